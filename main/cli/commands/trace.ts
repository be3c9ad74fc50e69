import { systemOf } from '../../../core/dynamics/index.ts';
import { InputError } from '../../../core/errors.ts';
import { counted } from '../../../core/format.ts';
import type { ModelSpec } from '../../../core/model/index.ts';
import { recordTrajectory, type Flaws, type Instrument, type Recording } from '../../../core/sampling/index.ts';
import { parseDecimal } from '../../../core/sweep/index.ts';
import { writeWhole } from '../../files/write.ts';
import { modelFrom } from '../model.ts';
import type { ModelFlags, Output } from '../options.ts';
import { print } from '../print.ts';

function* lines(
  chunks: Iterable<Float64Array>,
  frameTime: number,
  { timeUnit, lengthUnit }: ModelSpec,
): Generator<string> {
  yield `time${timeUnit ? ` (${timeUnit})` : ''},x${lengthUnit ? ` (${lengthUnit})` : ''}\n`;
  let frame = 0;
  for (const chunk of chunks)
    yield Array.from(chunk, (x) => `${Number((frame++ * frameTime).toPrecision(12))},${x.toPrecision(9)}\n`).join('');
}

function lineOf(text: string): [number, number] {
  const parts = text.split(':');
  if (parts.length !== 2)
    throw new InputError(`--hum takes a frequency and an amplitude, as in 50:0.5, not "${text}".`);
  return [parseDecimal(parts[0], 'The frequency of --hum'), parseDecimal(parts[1], 'The amplitude of --hum')];
}

export default async function trace(
  flags: ModelFlags & Output & Recording & Instrument & Omit<Flaws, 'hum'> & { out: string; hum?: string[] },
): Promise<void> {
  const { out, frames, frameTime, seed, noise = 0, response = 0, exposure = 0 } = flags;
  const hum = flags.hum?.map(lineOf);
  const spec = await modelFrom(flags);
  writeWhole(out, lines(recordTrajectory(systemOf(spec), { ...flags, hum }), frameTime, spec));
  print(flags, { file: out, frames, frameTime, seed, noise, response, exposure }, () => [
    `Wrote ${counted(frames, 'frame')} to ${out}`,
  ]);
}
