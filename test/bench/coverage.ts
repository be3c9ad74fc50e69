/** How often 95% intervals hold the truth, over seeds 0, 1, 2, … */
import { fitDurations } from '../../core/statistics/fit.ts';
import { exactOf, exactOfRow, reference, simulate, specOf } from '../support/models.ts';

const share = (items, test) => `${((100 * items.filter(test).length) / items.length).toFixed(1)}%`;

export default function coverage(_, report) {
  for (const [method, model, events, seeds] of [
    ['conditioned', 'double-well-10', 1e4, 1000],
    ['brute-force', 'double-well-3', 500, 1000],
    ['metropolis', 'double-well-3', 2e4, 300],
    ['metropolis', 'double-well-10', 2e4, 200],
  ]) {
    const row = reference(model);
    const exact = exactOfRow(row);
    const runs = Array.from({ length: seeds }, (_item, seed) =>
      (({ mean, meanError, verdict }) => ({ mean, meanError, verdict }))(simulate(exact, { method, events, seed })),
    );
    const verdicts = ['disagrees', 'unconverged'].map(
      (name) => `${share(runs, ({ verdict }) => verdict === name)} ${name}`,
    );
    report(
      `${method}, ${model}, ${events} events, ${seeds} seeds`,
      `${share(runs, ({ mean, meanError }) => Math.abs(mean - row.moments[0]) < 1.96 * meanError)} covered, ${verdicts.join(', ')}`,
    );
  }
  const truth = exactOf('6*(1-x^2)^2', -1, 1, { diffusion: '2' });
  const start = specOf('H*(1-x^2)^2', -1, 1, { parameters: { H: 10 } });
  const fits = Array.from({ length: 400 }, (_item, seed) =>
    fitDurations(start, { values: simulate(truth, { events: 2000, seed }).durations() }, { free: ['D', 'H'] }),
  );
  const covered = Object.entries({ D: 2, H: 6 }).map(
    ([name, value]) =>
      `${name} ${share(fits, ({ parameters }) => parameters[name].low < value && parameters[name].high > value)}`,
  );
  report(
    'Fit of D and H, 2,000 durations, 400 seeds',
    `${covered.join(', ')} covered; p < 0.05 in ${share(fits, ({ pValue }) => pValue < 0.05)}`,
  );
}
