/** What a sweep can show at each point. */
import type { Comparison } from '../statistics/index.ts';
import type { PointTheory } from './point.ts';

export interface Quantity {
  title: string;
  /** In figure markup. */
  symbol: string;
  unit: 'time' | 'rate' | '%' | '$k_{\\mathrm{B}}T$' | '';
  exact(theory: PointTheory): number | undefined;
  estimate?(theory: PointTheory): number | undefined;
  estimateLabel?: string;
  /** A value and its error. */
  simulated?(run: Comparison): [number, number] | undefined;
}

function errorOf(title: string, pair: (theory: PointTheory) => (number | undefined)[]): Quantity {
  return {
    title,
    symbol: title,
    unit: '%',
    exact(theory) {
      const [estimate, truth] = pair(theory);
      return estimate === undefined || truth === undefined ? undefined : 100 * (estimate / truth - 1);
    },
  };
}

export const QUANTITIES = {
  mean: {
    title: 'Mean duration',
    symbol: '$⟨t⟩_b$',
    unit: 'time',
    exact: (theory) => theory.mean,
    estimate: (theory) => theory.parabolaMean,
    estimateLabel: '$(1.27 + \\mathrm{ln} H)/Dα$',
    simulated: (run) => [run.mean, run.meanError],
  },
  sd: {
    title: 'Standard deviation',
    symbol: 'Standard deviation',
    unit: 'time',
    exact: (theory) => theory.sd,
    simulated: (run) => [run.sd, run.sdError],
  },
  variation: {
    title: 'sd / mean',
    symbol: 'sd / mean',
    unit: '',
    exact: (theory) => theory.sd / theory.mean,
    simulated: (run) => [run.sd / run.mean, run.sdError / run.mean],
  },
  lambda1: {
    title: 'λ₁',
    symbol: '$λ_1$',
    unit: 'rate',
    exact: (theory) => theory.lambda1,
    estimate: (theory) => theory.highBarrierLambda1,
    estimateLabel: 'High-barrier limit',
  },
  firstPassage: {
    title: 'First-passage time',
    symbol: 'Mean first-passage time',
    unit: 'time',
    exact: (theory) => theory.firstPassage,
    estimate: (theory) => theory.kramers,
    estimateLabel: 'Kramers',
    simulated: ({ forward }) => forward && [forward.firstPassage.mean, forward.firstPassage.error],
  },
  offset: {
    title: 'Error of the simulated mean',
    symbol: 'Error of the mean',
    unit: '%',
    exact: () => 0,
    simulated: ({ mean, meanError, exact }) =>
      exact ? [100 * (mean / exact.mean - 1), (100 * meanError) / exact.mean] : undefined,
  },
  parabolaError: {
    title: 'Error of the open-boundary curve',
    symbol: 'Open-boundary error, of the peak',
    unit: '%',
    exact: ({ parabolaError }) => parabolaError && 100 * parabolaError,
  },
  parabolaMeanError: errorOf('Error of the parabola’s mean', (theory) => [theory.parabolaMean, theory.mean]),
  lambda1Error: errorOf('Error of the high-barrier λ₁', (theory) => [theory.highBarrierLambda1, theory.lambda1]),
  kramersError: errorOf('Error of Kramers’ time', (theory) => [theory.kramers, theory.firstPassage]),
  height: {
    title: 'Barrier height',
    symbol: 'Barrier height',
    unit: '$k_{\\mathrm{B}}T$',
    exact: (theory) => theory.height,
  },
  curvature: { title: 'Curvature αW²', symbol: '$αW^2$', unit: '', exact: (theory) => theory.curvature },
  scaledRate: { title: 'λ₁ / Dα', symbol: '$λ_1/Dα$', unit: '', exact: ({ lambda1, rate }) => rate && lambda1 / rate },
} satisfies Record<string, Quantity>;

export type QuantityKey = keyof typeof QUANTITIES;
export const QUANTITY_KEYS = Object.keys(QUANTITIES) as QuantityKey[];
