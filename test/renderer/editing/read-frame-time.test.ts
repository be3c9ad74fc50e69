import { expect, test } from 'vitest';
import { frameTimeReadings } from '../../../renderer/editing/read-frame-time.ts';

test.each([
  ['1e-4', undefined, 1e-4, undefined],
  ['1/10000', 's', 1e-4, 's'],
  ['1 / 10,000 s', undefined, 1e-4, 's'],
  ['10 kHz', undefined, 1e-4, 's'],
  ['10khz', 'ms', 0.1, 'ms'],
  ['78125 Hz', 'us', 12.8, 'us'],
  ['2 MHz', 's', 5e-7, 's'],
  ['2 mHz', 's', 500, 's'],
  ['0,1 ms', 's', 1e-4, 's'],
  ['20 µs', undefined, 20, 'us'],
])('%s in %s is %d %s', (typed, unit, frameTime, timeUnit) => {
  expect(frameTimeReadings(typed, unit)).toEqual([{ frameTime, timeUnit }]);
});

test.each(['', '0', '-1', '1/0', '0 Hz', '3 nm', '1/2/3', '1/10 kHz', 'kHz', '2 constructor'])(
  '"%s" is no frame time',
  (typed) => {
    expect(frameTimeReadings(typed, 's')).toEqual([]);
  },
);

test('a number in doubt gives both readings', () => {
  expect(frameTimeReadings('1,250 ms').map(({ frameTime }) => frameTime)).toEqual([1.25, 1250]);
});
