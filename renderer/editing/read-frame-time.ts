/** The time between frames as people state it: 0.0001, 1/10000, 0.1 ms or 10 kHz. */
import { conversion, findUnit } from '../../core/model/index.ts';
import { readings } from './read-number.ts';

export interface FrameTime {
  frameTime: number;
  timeUnit?: string;
}

/** In Hz. */
const RATES: Record<string, number> = { hz: 1, fps: 1, khz: 1e3, mhz: 1e6, ghz: 1e9 };
const WITH_UNIT = /^(.*?)\s*(\p{L}*)$/u;

/**
 * What the text can mean: nothing, one time, or several to ask about. It is given in `timeUnit`. Where there is none,
 * the text brings its own.
 */
export function frameTimeReadings(typed: string, timeUnit?: string): FrameTime[] {
  const [, amount = '', unit = ''] = WITH_UNIT.exec(typed.trim()) ?? [];
  const [above, below = '1', ...more] = amount.split('/');
  // The m of mHz is not the M of MHz.
  const rate = unit === 'mHz' ? 1e-3 : Object.hasOwn(RATES, unit.toLowerCase()) ? RATES[unit.toLowerCase()] : 0;
  const typedUnit = rate ? 's' : findUnit('time', unit);
  if (more.length || (unit && !typedUnit) || (rate && amount.includes('/'))) return [];
  const factor = typedUnit && timeUnit ? conversion('time', typedUnit, timeUnit) : 1;
  return readings(above)
    .flatMap((numerator) => readings(below).map((denominator) => numerator / denominator))
    .map((number) => Number((factor * (rate ? 1 / (number * rate) : number)).toPrecision(15)))
    .filter((frameTime) => frameTime > 0 && frameTime < Infinity)
    .map((frameTime) => ({ frameTime, timeUnit: timeUnit ?? typedUnit }));
}
