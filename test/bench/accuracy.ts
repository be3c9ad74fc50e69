/** The exact curve against the reference table, and each sampler's mean at its default time step. */
import { json } from '../support/cli.ts';
import { exactOfRow, REFERENCE, reference, worstError } from '../support/models.ts';

const RUNS = [
  ...[
    ['free', 1e8],
    ['linear-uphill', 5e7],
    ['parabola-20', 3e7],
    ['double-well-10', 3e7],
    ['double-well-100', 1e7],
    ['tilted-well', 4e7],
    ['varying-diffusion', 4e7],
    ['cusp', 1e7],
    ['rough-well', 1e7],
  ].map((row) => ['conditioned', ...row]),
  ['metropolis', 'double-well-3', 3e6],
  ['metropolis', 'double-well-10', 2e6],
  ['metropolis', 'parabola-2', 3e6],
  ['metropolis', 'parabola-20', 2e6],
  ['brute-force', 'double-well-3', 8e5],
  ['metropolis', 'double-well-10', 4e6, '--walls plain --dt 1e-3'],
];

export default async function accuracy(_, report) {
  const errors = REFERENCE.map((row) => {
    const exact = exactOfRow(row);
    const found = [
      ...exact.logMoments(6).map(Math.exp),
      exact.lambda1,
      Math.exp(exact.logC1),
      ...row.times.flatMap((t) => [exact.density(t), exact.cdf(t)]),
    ];
    return [
      worstError(found, [
        ...row.moments,
        row.lambda1,
        row.c1,
        ...row.times.flatMap((_t, i) => [row.density[i], row.cdf[i]]),
      ]),
      row.name,
    ];
  });
  const [worst, name] = errors.sort((a, b) => b[0] - a[0])[0];
  report('Worst relative error in the reference table', `${worst.toExponential(1)} (${name})`);

  for (const [method, model, events, more] of RUNS) {
    const { potential, a, b, diffusion, moments } = reference(model);
    const flags = [
      `--method ${method} --events ${events} --seed 1 --potential ${potential} --from ${a} --to ${b} --diffusion ${diffusion}`,
      more,
    ].filter(Boolean);
    const { mean, meanError, dt, verdict } = await json('simulate', ...flags);
    report(
      `${method}, ${model} ${more ?? ''}`,
      `${(100 * (mean / moments[0] - 1)).toFixed(3)} ± ${((100 * meanError) / moments[0]).toFixed(3)}% at Δt = ${dt}, ${verdict}`,
    );
  }
}
