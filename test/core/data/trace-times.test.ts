import { expect, test } from 'vitest';
import { toTrace, traceColumns } from '../../../core/data/to-trace.ts';
import { tableOf } from '../../support/tables.ts';

const x = (i) => Number((Math.sin(i / 7) + 0.3 * Math.sin(i * i)).toFixed(4));
const range = (from, to) => Array.from({ length: to - from }, (_, i) => from + i);
const lines = (from, to, format = (i) => `${i / 2} ${x(i)}`) =>
  range(from, to)
    .map((i) => `${format(i)}\n`)
    .join('');
const HEADER = '#! FIELDS time q\n';

async function read(content, choice = {}) {
  const { trace, notes } = toTrace(await tableOf(content, { keep: traceColumns(choice) }, 4099), choice);
  return { ...trace, values: [...trace.values], notes: notes.join('\n') };
}
const whole = (frames, more = {}) => ({ values: range(0, frames).map(x), starts: [0], frameTime: 0.5, ...more });

test.each([
  ['its last frame, under a new header', HEADER + lines(0, 50) + HEADER + lines(49, 100)],
  ['its last frame, with no header', lines(0, 50) + lines(49, 100)],
  [
    'frames from a checkpoint, with more columns',
    `${HEADER}${lines(0, 50)}#! FIELDS time q e\n${lines(30, 100, (i) => `${i / 2} ${x(i)} 0`)}`,
  ],
  ['everything from the start', HEADER + lines(0, 50) + HEADER + lines(0, 100)],
  ['frames twice over, once not as far as before', lines(0, 60) + lines(20, 40) + lines(30, 100)],
  ['frames at the end of the file', lines(0, 100) + lines(80, 90)],
  ['a frame whose line was ended early', `${HEADER}${lines(0, 50)}25\n${HEADER}${lines(40, 100)}`],
  ['a frame that was cut in mid-line', `${HEADER}${lines(0, 50)}25 0.${HEADER}${lines(40, 100)}`],
])('a continued run that repeats %s counts each frame once', async (_, content) => {
  expect(await read(content)).toMatchObject(whole(100, { notes: expect.stringMatching(/repeated frames? once/) }));
});

test('a replay that takes another course is a segment of its own, from where they part', async () => {
  const { values, starts } = await read(lines(0, 50) + lines(20, 30) + lines(30, 60, (i) => `${i / 2} ${-x(i)}`));
  expect(starts).toEqual([0, 50]);
  expect(values.slice(49, 52)).toEqual([x(49), x(29), -x(30)]);
});

test.each([
  ['runs from one starting point', lines(0, 50) + lines(0, 50, (i) => `${i / 2} ${i ? -x(i) : x(0)}`)],
  [
    'another job on the same frames',
    `${HEADER}${lines(0, 50)}#! FIELDS time q e\n${lines(0, 50, (i) => `${i / 2} ${x(i)} 0`)}`,
  ],
])('%s are two segments', async (_, content) => {
  const { values, starts } = await read(content);
  expect([values.length, starts]).toEqual([100, [0, 50]]);
});

test.each([
  ['five decimals at 78 kHz', 1.28e-5, (t) => t.toFixed(5)],
  ['four decimals at 78 kHz', 1.28e-5, (t) => t.toFixed(4)],
  ['three decimals at 78 kHz', 1.28e-5, (t) => t.toFixed(3)],
  ['milliseconds at 1050 Hz', 1 / 1050, (t) => t.toFixed(3)],
  ['milliseconds at 30 Hz', 1 / 30, (t) => t.toFixed(3)],
  ['six digits, passing 10 s', 1.28e-5, (t) => Number((9.95 + t).toPrecision(6))],
  ['32-bit floats', 0.002, (t) => Math.fround(50_000 + t)],
  ['32-bit floats with six decimals', 0.002, (t) => Math.fround(50_000 + t).toFixed(6)],
])('times rounded to %s are one segment', async (_, step, print) => {
  const trace = await read(`time,q\n${lines(0, 10_000, (i) => `${print(i * step)},${x(i)}`)}`);
  expect([trace.values.length, trace.starts]).toEqual([10_000, [0]]);
  // The last digit is at most 1/128 of the span, and a line through 128 ticks does far better.
  expect(Math.abs(trace.frameTime / step - 1)).toBeLessThan(1e-3);
});

test('a gap still shows among rounded times', async () => {
  const row = (i) => `${(i * 1.28e-5).toFixed(5)} ${x(i)}`;
  expect((await read(lines(0, 1500, row) + lines(1510, 3000, row))).starts).toEqual([0, 1500]);
});

test('frames lost at random are gaps, not rounding', async () => {
  const kept = range(0, 3000).filter((i) => Math.sin(i * i) < 0.99);
  const trace = await read(`time q\n${kept.map((i) => `${i / 1000} ${x(i)}\n`).join('')}`);
  expect(trace.frameTime).toBe(0.001);
  expect(trace.starts.length).toBe(kept.filter((i, k) => kept[k - 1] !== i - 1).length);
});

test('a jittery clock is one segment', async () => {
  const trace = await read(lines(0, 2000, (i) => `${(i / 2 + 0.1 * Math.sin(i * i)).toFixed(4)} ${x(i)}`));
  expect(trace).toMatchObject({ starts: [0], frameTime: expect.closeTo(0.5, 3) });
});

test.each([
  [1, 2],
  [2, 1],
  [0.2, 0.3],
  [10, 1],
  [4, 5],
  [1.28, 6.4],
])('a change of stride from %s to %s is refused, by its line', async (first, second) => {
  const time = (i) => (i < 200 ? i * first : 199 * first + (i - 199) * second);
  const digits = first === 1.28 ? 0 : 1;
  await expect(read(lines(0, 500, (i) => `${time(i).toFixed(digits)} ${x(i)}`))).rejects.toThrow(
    /stride.*line 20[01]\b/,
  );
});

test('several molecules in one column are refused', async () => {
  await expect(read(`frame,x\n${lines(0, 100, (i) => `${i >> 1},${x(i)}`)}`)).rejects.toThrow(/many rows share a time/);
});

test.each([
  ['index,seconds,q', { timeUnit: 's' }],
  [',elapsed,q'],
  ['Unnamed: 0,t_ms,q', { timeUnit: 'ms' }],
  ['frame,Zeit [µs],q', { timeUnit: 'us' }],
  ['step,sim_time,q'],
  [',aika,signal'],
  [',0,1'],
])('the time is the second column under %j, and a note says so', async (header, more) => {
  const trace = await read(`${header}\n${lines(0, 50, (i) => `${i},${(i / 2).toFixed(1)},${x(i)}`)}`);
  expect(trace).toMatchObject(whole(50, more));
  expect(trace.notes).toMatch(/times.*column 2/i);
});

test('a row index is no clock, but shows where rows were dropped', async () => {
  const content = `,q\n${[...range(0, 20), ...range(25, 50)].map((i) => `${i},${x(i)}\n`).join('')}`;
  await expect(read(content)).rejects.toThrow(/column 1 only numbers the rows/);
  expect((await read(content, { frameTime: 2 })).starts).toEqual([0, 20]);
});

test('a temperature and a lifetime are no clocks', async () => {
  const content = `T,lifetime (ns),x\n${lines(0, 50, (i) => `${300 + x(i + 9)},${3 + x(i + 5)},${x(i)}`)}`;
  await expect(read(content)).rejects.toThrow(/no column of times/);
});

test.each([
  ['0,1\n', (i) => `${(i / 2).toFixed(1)},${x(i).toFixed(4)}`],
  ['0,1,2\n', (i) => `${(i / 2).toFixed(1)},${x(i).toFixed(4)},7.5`],
])('pandas’ header %j is no frame', async (header, format) => {
  expect(await read(header + lines(0, 50, format))).toMatchObject(whole(50));
});

test.each([
  ['nan', (i) => `${i / 2},${i === 20 ? 'NaN' : x(i)}`],
  ['an empty cell', (i) => `${i / 2},${i === 20 ? '' : x(i)}`],
  ['an empty time', (i) => `${i === 20 ? '' : i / 2},${x(i)}`],
  ['nan in a lone column', (i) => (i === 20 ? 'nan' : x(i))],
  ['an empty cell in a lone column', (i) => (i === 20 ? '""' : x(i))],
])('%s is a lost frame', async (_, format) => {
  const trace = await read(lines(0, 50, format), { frameTime: 0.5 });
  expect(trace).toMatchObject({ values: range(0, 50).map(x).toSpliced(20, 1), starts: [0, 20] });
  expect(trace.notes).toMatch(/missing.* 1 row/);
});

test.each([
  ['25.0', (i) => `${(i / 2).toFixed(1)} ${x(i)}`],
  ['25.0\n', (i) => `${(i / 2).toFixed(1)} ${x(i)}`],
  ['25.0,', (i) => `${(i / 2).toFixed(1)},${x(i)}`],
  ['25.0 -', (i) => `${(i / 2).toFixed(1)} ${x(i)}`],
  ['25.0 0.41', (i) => `${(i / 2).toFixed(1)} ${x(i).toFixed(4)}`],
  ['25.0;0,41', (i) => `${(i / 2).toFixed(1)};${x(i).toFixed(4)}`.replaceAll('.', ',')],
  ['25.0 4.1000e-', (i) => `${(i / 2).toFixed(1)} ${x(i).toExponential(4)}`],
  ['25.0 4.1000', (i) => `${(i / 2).toFixed(1)} ${x(i).toExponential(4)}`],
])('the unfinished last line %j is dropped, with a note', async (last, format) => {
  expect(await read(lines(0, 50, format) + last)).toMatchObject(
    whole(50, { notes: expect.stringMatching(/unfinished/) }),
  );
});

test('a whole last line needs no line end', async () => {
  for (const print of [String, (value) => value.toFixed(4), (value) => value.toExponential(4)])
    expect(await read(lines(0, 50, (i) => `${i / 2} ${print(x(i))}`).trim())).toMatchObject(whole(50));
});

test('a vector is one column, and its components can be chosen', async () => {
  const content = `# step axis d\n${lines(0, 1200, (i) => `${i / 2} ( 1.0e+00 , ${x(i)} , 3 ) ${-x(i)}`)}`;
  expect(await read(content, { column: 'axis[2]' })).toMatchObject(whole(1200));
  expect((await read(content, { column: '3' })).values[1]).toBe(-x(1));
  await expect(read(content, { column: 'axis' })).rejects.toThrow(/vector.*axis\[1\]/);
});

test('each block of LAMMPS’s fix ave/time is a frame', async () => {
  const header = '# Time-averaged data for fix 1\n# TimeStep Number-of-rows\n# Row c_a c_b\n';
  const content = `${header}${lines(0, 50, (i) => `${100 * i} 2\n1 7 8\n2 ${x(i)} 9`)}5000 2\n1 7 8\n`;
  expect(await read(content, { column: 'c_a[2]' })).toMatchObject(
    whole(50, { frameTime: 100, notes: expect.stringMatching(/unfinished block/) }),
  );
  const scalars = `# Time-averaged data for fix 1\n# TimeStep v_x\n${lines(0, 50, (i) => `${100 * i} ${x(i)}`)}`;
  expect(await read(scalars)).toMatchObject(whole(50, { frameTime: 100 }));
});

test.each([
  [360, -180],
  [360, 0],
  [2 * Math.PI, -Math.PI],
])('an angle of period %s from %s is known by its jumps', async (period, start) => {
  const angle = (i) => start + ((period + (period / 20) * x(i)) % period);
  expect(await read(lines(0, 300, (i) => `${i} ${angle(i).toFixed(3)}`))).toMatchObject({
    period,
    notes: expect.stringMatching(/period/),
  });
});

test('fast switching between ±3 is no angle, and the jumps of a periodic box are pointed out', async () => {
  const switching = await read(lines(0, 300, (i) => `${i} ${(i % 40 < 20 ? 3 : -3) + 0.03 * Math.sin(i * i)}`));
  expect(switching.period).toBeUndefined();
  const boxed = await read(lines(0, 300, (i) => `${i} ${(25 + x(i)) % 25}`));
  expect(boxed).toMatchObject({ period: undefined, notes: expect.stringMatching(/give its period/) });
});
