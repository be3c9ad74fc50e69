/** The command line is a contract: these flags and JSON keys must keep working. */
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { linearSpace } from '../../../core/numerics/arrays.ts';
import { BIN, json, launch, rhob, ROOT, scratchFolder, served } from '../../support/cli.ts';
import { reference, relativeError, worstError } from '../../support/models.ts';
import { batchCountIn, resultsOf } from '../../support/projects.ts';

const at = scratchFolder();
afterAll(at.remove);
const WELL = '--potential H*(1-(x/W)^2)^2 --set H=10 --set W=1 --from=-W --to W';
const numbersIn = (path) => readFileSync(path, 'utf8').trimEnd().split('\n').map(Number);

describe('theory', () => {
  const row = reference('double-well-10');

  test('gives the reference values under the promised keys', async () => {
    const result = await json('theory', WELL, '--moments 4 --times', row.times.join());
    expect(
      worstError(
        [result.mean, ...result.moments, result.lambda1, result.c1],
        [row.moments[0], ...row.moments.slice(0, 4), row.lambda1, row.c1],
      ),
    ).toBeLessThan(1e-9);
    expect(worstError([...result.density, ...result.cdf], [...row.density, ...row.cdf])).toBeLessThan(1e-9);
    expect(result.sd).toBeCloseTo(Math.sqrt(row.moments[1] - row.moments[0] ** 2), 12);
    expect(result.times).toEqual(row.times);
    for (const key of ['shortTime', 'longTime', 'reconstruction', 'parabola'])
      expect(result.approximations[key]).toHaveLength(6);
    expect((await json('theory --potential free --times 0,1')).approximations).toMatchObject({
      parabola: null,
      shortTime: [0, expect.any(Number)],
    });
  });

  test('prints tables, with the functions of position when asked', async () => {
    const { stdout } = await rhob('theory --potential free --positions 3 --path-duration 0.25');
    expect(stdout).toMatch(/mean +0\.1666667/);
    expect(stdout).toMatch(/eigenvalues +9\.869604 +39\.47842/);
    expect(stdout).toMatch(/0\.5 +0 +0\.5 +0\.125/);
    expect(stdout).toMatch(/optimal path’s E +8\n/);
  });

  test('converts a profile in kcal/mol and a descending D(x) in cm²/s', async () => {
    const { potential, moments } = reference('varying-diffusion');
    expect(potential).toBe('5*(1-x^2)^2');
    const profile = at.write(
      'u.dat',
      linearSpace(-1.2, 1.2, 481)
        .map((x) => `${x} ${0.59616128 * 5 * (1 - x * x) ** 2}`)
        .join('\n'),
    );
    const diffusion = at.write(
      'd.dat',
      linearSpace(1.1, -1.1, 111)
        .map((x) => `${x} ${1e-7 * (1 + 0.5 * x + 0.3 * x * x)}`)
        .join('\n'),
    );
    const units =
      '--energy-unit kcal/mol --temperature 300 --diffusion-unit cm^2/s --length-unit angstrom --time-unit ns';
    const result = await json('theory --profile', [profile], '--diffusion-profile', [diffusion], units);
    expect([result.from, result.to]).toEqual([-1, 1]);
    expect(relativeError(result.mean, moments[0])).toBeLessThan(1e-4);
  });

  test('reads a workbook', async () => {
    const { profiles, units } = await json('theory --positions 5 --profile', [
      join(ROOT, 'test/fixtures/profile.xlsx'),
    ]);
    expect([profiles.energy, units.length]).toEqual([[0, 1.6875, 3, 1.6875, 0], 'nm']);
  });
});

describe('simulate', () => {
  test.each([
    ['conditioned', 200_000],
    ['metropolis', 9000],
    ['brute-force', 1500],
  ])('%s gives the same durations on any number of threads', async (method, events) => {
    const run = (threads) =>
      json(
        `simulate --potential double-well --set H=3 --method ${method} --events ${events} --seed 5 --threads ${threads} --durations`,
        [at(`${threads}.txt`)],
      );
    const [one, three] = [await run(1), await run(3)];
    expect({ ...three, seconds: 0 }).toEqual({ ...one, seconds: 0 });
    const durations = numbersIn(at('1.txt'));
    expect(readFileSync(at('3.txt')).equals(readFileSync(at('1.txt')))).toBe(true);
    expect(durations).toHaveLength(events);
    expect(durations.reduce((a, b) => a + b) / events).toBeCloseTo(one.mean, 8);
    expect(one.exact.mean).toBeCloseTo(reference('double-well-3').moments[0], 12);
    expect(Object.keys(one)).toEqual(
      expect.arrayContaining([
        'runId',
        'events',
        'effectiveEvents',
        'dt',
        'steps',
        'seconds',
        'meanError',
        'pValue',
        'verdict',
      ]),
    );
  });

  test('keeps a run in a project that is one file', async () => {
    const { runId, mean } = await json('simulate', WELL, '--events 1000 --project', [at('kept.rhob')]);
    expect((await json('list --project', [at('kept.rhob')])).runs).toMatchObject([
      { id: runId, mean, status: 'done', events: 1000 },
    ]);
    expect(readdirSync(at()).filter((name) => /kept|tmp/.test(name))).toEqual(['kept.rhob']);
  });
});

describe('sweep', () => {
  const sweep = (vary, file) => json(`sweep --potential double-well --events 2000 ${vary} --project`, [at(file)]);

  test('repeats nothing, and widening computes only the new points', async () => {
    const first = await sweep('--vary H=3,10', 'wide.rhob');
    expect(first.points[1]).toMatchObject({ parameters: { H: 10 }, status: 'done', simulated: { events: 2000 } });
    expect(relativeError(first.points[1].exact.lambda1, reference('double-well-10').lambda1)).toBeLessThan(1e-9);
    expect(await sweep('--vary H=3,10', 'wide.rhob')).toEqual(first);
    const wider = await sweep('--vary H=1,3,10', 'wide.rhob');
    expect([wider.sweepId, wider.points.slice(1)]).toEqual([first.sweepId, first.points]);
    expect(batchCountIn(at('wide.rhob'))).toBe(3);
    expect(resultsOf(await sweep('--vary H=10,3,1', 'reversed.rhob')).reverse()).toEqual(resultsOf(wider));
  });

  test('marks bad points and goes on', async () => {
    const { points } = await json(
      'sweep --potential double-well --method brute-force --events 100 --vary D=0,1 --vary H=2,30',
    );
    expect(points.map(({ status }) => status)).toEqual(['failed', 'failed', 'done', 'failed']);
    expect(points[0].reason).toMatch(/D must be above zero/);
    expect(points[3]).toMatchObject({ reason: expect.stringMatching(/years/), exact: { mean: expect.any(Number) } });
  });

  test('varies the walls, D and the temperature', async () => {
    const { points } = await json('sweep --potential 0 --from 0 --theory-only --vary to=1,3 --vary D=1,4');
    expect(
      worstError(
        points.map(({ exact }) => exact.mean),
        [1 / 6, 1 / 24, 9 / 6, 9 / 24],
      ),
    ).toBeLessThan(1e-12);
    const heated = await json(
      'sweep --potential double-well --set H=24.94338785445972 --energy-unit kJ/mol --theory-only --vary temperature=300,1000',
    );
    expect(
      worstError(
        heated.points.map(({ exact }) => exact.mean),
        ['double-well-10', 'double-well-3'].map((name) => reference(name).moments[0]),
      ),
    ).toBeLessThan(1e-9);
  });

  test('over Δt shows plain walls converging as √Δt', async () => {
    const { points } = await json(
      'sweep --potential double-well --set H=3 --method brute-force --walls plain --events 4e4 --vary dt=0.016,0.004',
    );
    const [coarse, fine] = points.map(({ simulated, exact }) => simulated.mean / exact.mean - 1);
    expect(coarse / fine).toBeGreaterThan(1.7);
    expect(coarse / fine).toBeLessThan(2.5);
  });
});

test('trace, events and fit recover D with no flag for the frame time', async () => {
  await json('trace --potential double-well --set H=3 --diffusion 2 --frame-time 0.0085 --frames 2e6 --out', [
    at('trace.csv'),
  ]);
  const found = await json('events', [at('trace.csv')], '--from -1 --to 1 --durations', [at('events.txt')]);
  expect(found).toMatchObject({ frames: 2e6, segments: 1, frameTime: 0.0085 });
  expect(found.mean / (reference('double-well-3').moments[0] / 2)).toBeGreaterThan(1.19);
  const fit = await json('fit', [at('events.txt')], '--potential double-well --set H=3 --free D');
  expect(fit).toMatchObject({
    events: found.events,
    verdict: 'agrees',
    pValue: expect.any(Number),
    checks: { symmetry: { differs: false } },
  });
  expect(relativeError(fit.parameters.D.value, 2)).toBeLessThan(0.03);
});

test.each([
  ['simulate --potential H*(1-x --from 0 --to 1', /position 3/],
  ['simulate --potential H*x --from 0 --to 1', /Unknown name "H"/],
  ['simulate --potential duble-well', /presets.*double-well/],
  ['simulate --potential free --set K=1', /no parameter "K"/],
  ['simulate --potential free --from 1', /walls are equal/],
  ['simulate --potential 1/x --from -1 --to 1', /not finite/],
  ['simulate --potential free --diffusion -1', /D must be positive/],
  ['simulate --profile TABLE', /names no energy unit/],
  ['simulate --profile TABLE --energy-unit kT --from 0 --to 9', /outside the table/],
  ['simulate --profile nowhere.dat', /no such file/],
  ['simulate --potential double-well --set H=30 --method brute-force', /years.*--method conditioned/],
  ['simulate --potential free --events 1e12', /100,000,000/],
  ['simulate --potential free --events many', /--events must be a number/],
  ['simulate --potential free --threads 0', /threads/],
  ['simulate --potential free --method magic', /conditioned/],
  ['simulate --potential free --durations no/such/folder.txt', /no such file/],
  ['sweep --potential A*B*x --from 0 --to 1 --vary A=1,2', /Unknown name "B"/],
  ['sweep --potential free --vary L=1:2:1e9', /100,000/],
  ['sweep --potential free --vary L=1,2 --shard 2/2', /--shard takes/],
  ['fit TABLE --potential free --free D --column 2', /Too few durations/],
  ['events TABLE --from 1 --to 1', /walls are equal/],
  ['infer TABLE', /needs 200 frames/],
  ['list', /no such file/],
])('`%s` exits with 2, names the cause and makes no project', async (command, message) => {
  const table = at.write('table.dat', '0 1.5\n1 3.5\n2 0.5\n');
  const { status, stderr } = await rhob(
    command.split(' ').map((word) => word.replace('TABLE', table)),
    '--project',
    [at('never.rhob')],
  );
  expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
  expect(stderr).not.toMatch(/\n +at /);
  expect(existsSync(at('never.rhob'))).toBe(false);
});

test('every command’s help has an example', async () => {
  const { stdout } = await rhob('--help');
  const commands = [...stdout.split('Commands:')[1].matchAll(/^ {2}(?!rhob)([a-z]+) /gm)].map(([, name]) => name);
  expect(commands).toHaveLength(14);
  for (const name of commands) expect((await rhob(name, '--help')).stdout).toContain(`Example:\n  rhob ${name}`);
});

test.runIf(process.platform === 'linux')('with no window to open, `rhob` says so in one line and serves', async () => {
  const server = await served(
    launch(process.execPath, [BIN], { env: { RHOB_HOME: at('home'), DISPLAY: '', WAYLAND_DISPLAY: '' } }),
  );
  expect((await server.call('project')).items).toMatchObject([{ kind: 'model', name: 'Double well' }]);
  expect((await server.stop()).stderr).toMatch(/^[^\n]*serving its window to a browser instead\.\n$/);
});
