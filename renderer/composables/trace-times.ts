import { computed, type Ref } from 'vue';
import { useRemembered } from './remembered.ts';

/** Times in a trace, remembered in frames, so that they pick out the same frames after its frame time is corrected. */
export function useTraceTimes<Times extends (number | undefined)[] | undefined>(
  id: number,
  name: string,
  frameTime: () => number,
  initial: Times,
): Ref<Times> {
  const scaled = (times: Times, scale: (time: number) => number): Times =>
    times?.map((time) => (time === undefined ? time : scale(time))) as Times;
  const inFrames = (times: Times): Times => scaled(times, (time) => time / frameTime());
  const frames = useRemembered(id, name, inFrames(initial));
  return computed({
    get: () => scaled(frames.value, (frame) => Number((frame * frameTime()).toPrecision(15))),
    set: (times) => (frames.value = inFrames(times)),
  });
}
