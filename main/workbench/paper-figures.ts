/**
 * The ten data figures of Zhang, Jasnow and Zuckerman, J. Chem. Phys. 126, 074504 (2007), as ordinary figures of
 * ordinary models, runs and sweeps. Each caption says what the paper left open and what was chosen here.
 */
import type { DistributionPlot, FigureSpec, PanelSpec } from '../../core/figures/index.ts';
import type { Preset, Values } from '../../core/model/index.ts';
import type { RunSettings } from '../../core/sampling/index.ts';

/** Each gives an item's id, making the item the first time that it is asked for. */
export interface Ingredients {
  model(preset: string | Preset, values: Values): number;
  /** Metropolis path sampling unless the settings say otherwise. */
  run(preset: string | Preset, values: Values, settings?: Partial<RunSettings>): number;
  /** Of theory alone, unless there are settings. */
  sweep(name: string, preset: string | Preset, values: Values, vary: string, settings?: Partial<RunSettings>): number;
}

export interface PaperFigure {
  label: string;
  title: string;
  caption: string;
  spec(make: Ingredients): FigureSpec;
}

const LOG = { scale: 'log' } as const;
/** In a figure of two heights, this one's first panel has the legend. */
const FIRST_HEIGHT = 5;
const trajectory = (make: Ingredients): number =>
  make.run('double-well', { H: 5 }, { method: 'brute-force', events: 640 });

function distribution(
  sources: number[],
  options: Partial<DistributionPlot>,
  edits: Partial<PanelSpec> = {},
): PanelSpec {
  return { plot: { kind: 'distribution', sources, ...options }, ...edits };
}

function linearAndLog(run: number, height: number, options: Partial<DistributionPlot>): PanelSpec[] {
  const title = `$H = ${height}$`;
  const legend = height === FIRST_HEIGHT ? 'auto' : 'none';
  return [
    distribution([run], options, { title, legend }),
    distribution([run], options, { title, y: LOG, legend: 'none' }),
  ];
}

function labelled(labels: string[]): Pick<PanelSpec, 'series'> {
  return { series: Object.fromEntries(labels.map((label, i) => [`run-${i}`, { label }])) };
}

const SLOPES = [
  [4, 2],
  [8, 1],
  [9, 2],
  [18, 1],
];

export const PAPER_FIGURES: PaperFigure[] = [
  {
    label: 'figINT1',
    title: 'A trajectory and one event',
    caption:
      'A brute-force trajectory in a double well, and one transition event cut from it. Chosen here: H = 5, W = 1.',
    spec: (make) => ({
      panels: (['trajectory', 'event'] as const).map((view) => ({
        plot: { kind: 'paths', source: trajectory(make), view },
      })),
    }),
  },
  {
    label: 'figINT2',
    title: 'What a duration is',
    caption: 'The walls a and b, and an event from its last passage of a to its first of b. Chosen here: H = 5, W = 1.',
    spec: (make) => ({
      panels: [
        { plot: { kind: 'model', source: make.model('double-well', { H: 5 }), view: 'energy' } },
        { plot: { kind: 'paths', source: trajectory(make), view: 'event', event: 2 } },
      ],
    }),
  },
  {
    label: 'figSFLP',
    title: 'Free diffusion and linear potentials',
    caption: 'On scaled axes the density depends on kL alone. The exact curves equal the eigenfunction series.',
    spec: (make) => ({
      panels: [
        distribution(
          [1, 2].map((L) => make.run('free', { L })),
          { timeAxis: 'diffusive', bins: 30 },
          { title: '$U = 0$', ...labelled(['$L = 1$', '$L = 2$']) },
        ),
        distribution(
          SLOPES.map(([k, L]) => make.run('linear', { k, L })),
          { timeAxis: 'diffusive', bins: 36 },
          { x: { max: 0.25 }, ...labelled(SLOPES.map(([k, L]) => `$U = ${k}x$, $L = ${L}$`)) },
        ),
      ],
    }),
  },
  {
    label: 'figIPP1',
    title: 'Open and absorbing boundaries',
    caption:
      'U = 20(1 − x²) with open boundaries, and with absorbing walls at ±1. The printed caption has the wrong sign.',
    spec: (make) => ({
      panels: (['open', 'absorbing'] as const).map((walls) => ({
        plot: { kind: 'model', source: make.model('parabola', { H: 20 }), view: 'energy', walls },
        y: { min: -14, max: 22 },
      })),
    }),
  },
  {
    label: 'figSIPP',
    title: 'The open-boundary parabola',
    caption: 'The open-boundary formula improves with the height H = α/2; W = 1. Chosen here: H = 2, 5, 10 and 15.',
    spec: (make) => ({
      panels: [2, 5, 10, 15].map((H, i) =>
        distribution(
          [make.run('parabola', { H })],
          { approximations: ['parabola'], bins: 36 },
          { title: `$H = ${H}$`, legend: i ? 'none' : 'auto', series: { 'parabola-0': { label: 'Open boundaries' } } },
        ),
      ),
    }),
  },
  {
    label: 'figM2D',
    title: 'Reconstruction from five moments',
    caption: 'Double wells with W = 1, on linear and logarithmic axes. Chosen here: H = 5 and 10.',
    spec: (make) => ({
      panels: [5, 10].flatMap((H) =>
        linearAndLog(make.run('double-well', { H }), H, { approximations: ['reconstruction'], bins: 32 }),
      ),
    }),
  },
  {
    label: 'figSSB',
    title: 'The short-time law',
    caption:
      'The fastest events in double wells with W = 1, sampled up to a maximum duration. Chosen here: H = 5 and 10, up to t = 0.1 and 0.06. The printed potential lacks its square.',
    spec: (make) => ({
      panels: [
        [5, 0.1],
        [10, 0.06],
      ].flatMap(([H, maxDuration]) =>
        linearAndLog(make.run('double-well', { H }, { maxDuration }), H, { approximations: ['shortTime'], bins: 26 }),
      ),
    }),
  },
  {
    label: 'figLTB1',
    title: 'The Schrödinger analogue',
    caption: 'A double well with H = 8 and W = 1, and its effective potential with the lowest eigenfunction.',
    spec: (make) => {
      const source = make.model('double-well', { H: 8 });
      const series = Object.fromEntries([2, 3, 4].map((n) => [`level-${n}`, { hidden: true }]));
      return {
        panels: [
          { plot: { kind: 'model', source, view: 'energy' } },
          { plot: { kind: 'model', source, view: 'schrodinger' }, series },
        ],
      };
    },
  },
  {
    label: 'figSME',
    title: 'The long-time tail',
    caption: 'C₁ exp(−λ₁t) against path sampling, for a double well with H = 10 and W = 1.',
    spec: (make) => ({
      panels: [
        distribution(
          [make.run('double-well', { H: 10 })],
          { approximations: ['longTime'], bins: 32 },
          { y: LOG, series: { 'longTime-0': { label: '$C_1 \\mathrm{exp}(−λ_1t)$' } } },
        ),
      ],
    }),
  },
  {
    label: 'figLTS',
    title: 'λ₁ at high barriers',
    caption: 'λ₁/Dα tends to 1 as the curvature αW² grows. Filled symbols mark H = 10. The two double wells coincide.',
    spec: (make) => {
      const sweeps = [
        make.sweep('Double well, W² = 1', 'double-well', { W: 1 }, 'H=2.5:25:10'),
        make.sweep('Double well, W² = 3', 'double-well', { W: Math.sqrt(3) }, 'H=3.75:23.75:9,10'),
        make.sweep('Parabola, W² = 1', 'parabola', { W: 1 }, 'H=5:50:10'),
      ];
      const labels = ['Double well, $W^2 = 1$', 'Double well, $W^2 = 3$', 'Parabola, $W^2 = 1$'];
      const series = Object.fromEntries(labels.map((label, i) => [`points-${i}`, { label }]));
      return {
        panels: [
          {
            plot: {
              kind: 'sweep',
              sweeps,
              view: 'curve',
              quantity: 'scaledRate',
              x: 'H',
              against: 'curvature',
              mark: 10,
            },
            series,
          },
        ],
      };
    },
  },
];
