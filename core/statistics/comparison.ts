/** A run's mean with its error and, where there is an exact distribution, a p-value and a verdict with its reason. */
import { counted, formatNumber, formatPercent } from '../format.ts';
import { sum } from '../numerics/index.ts';
import { METHOD_GUIDE, takes, type RunPlan, type Tally } from '../sampling/index.ts';
import { warningsOf, meanFirstPassage, memoryParabolaMean, type Distribution, type System } from '../theory/index.ts';
import { Expectation, measure, sampleKurtosis, spreadError, type Measured, type RunData } from './run-data.ts';
import { chainShapeTails, shapeTail } from './shape-tests.ts';
import { smallestOf, studentTail } from './tails.ts';

export type Verdict = 'agrees' | 'disagrees' | 'unconverged';

export interface ChainStatistics {
  count: number;
  /** The share of all trial paths that were accepted, and the share of those that reached the far wall. */
  acceptance: number;
  acceptanceOfArrivals: number;
  /** In recorded events. */
  autocorrelationTime: number;
  /** Gelman and Rubin's ratio: near 1 when the chains agree. */
  rHat: number;
}

export interface Comparison {
  events: number;
  effectiveEvents: number;
  steps: number;
  mean: number;
  meanError: number;
  sd: number;
  /** From the fourth moment: the exact one, where there is one. */
  sdError: number;
  /** On the window up to the maximum duration, if the run has one. With no exact result, this and the next two are null. */
  exact: { mean: number } | null;
  pValue: number | null;
  verdict: Verdict | null;
  /** Of a model with more than one overdamped coordinate: what that one alone would give. */
  projection?: { mean: number };
  /** With memory or inertia and a single barrier: the open-boundary parabola's, which is only an approximation. */
  openParabola?: { mean: number };
  advice: string;
  /** The exact solver's, where it has any. */
  warnings?: string[];
  chains?: ChainStatistics;
  forward?: Direction;
  backward?: Direction;
}

interface Direction {
  duration: Measured;
  firstPassage: Measured & { exact: number | null };
}

/** One correct run in a thousand is said to disagree. */
const SIGNIFICANCE = 0.001;
const FEWEST_CHAINS = 4;
const FEWEST_EFFECTIVE = 20;

function chainStatistics({ summaries }: RunData, sd: number): ChainStatistics | undefined {
  const chains = summaries.flatMap(({ chain, durations }) => (chain ? [{ ...chain, ...measure([durations], 1) }] : []));
  if (!chains.length) return undefined;
  const total = (of: (chain: (typeof chains)[0]) => number): number => sum(chains.map(of));
  const events = total((chain) => chain.count);
  const within = total((chain) => chain.count * (chain.sd || 0) ** 2) / events;
  return {
    count: chains.length,
    acceptance: total((chain) => chain.accepted) / total((chain) => chain.trials),
    acceptanceOfArrivals: total((chain) => chain.accepted) / total((chain) => chain.arrivals),
    autocorrelationTime: total((chain) => chain.count * chain.autocorrelation) / events,
    rHat: sd / Math.sqrt(within),
  };
}

/** How many events are worth one independent one. A hidden coordinate may remember a trajectory's last crossing. */
function correlationOf({ summaries }: RunData): number {
  const weighted = sum(summaries.map(({ correlation = 1, durations }) => correlation * durations[0]));
  return Math.max(1, weighted / sum(summaries.map(({ durations }) => durations[0])));
}

function whyUnconverged(
  chains: ChainStatistics | undefined,
  effectiveEvents: number,
  plan: RunPlan,
): string | undefined {
  if (
    chains &&
    chains.count >= FEWEST_CHAINS &&
    !(chains.rHat < 1.05 && chains.autocorrelationTime < plan.batchSize / 50)
  ) {
    const signs = `${formatPercent(chains.acceptance)} of trials accepted, autocorrelation time ${formatNumber(chains.autocorrelationTime, 2)} events`;
    return `The chains are stuck (${signs}), so the mean and its error cannot be trusted. Use conditioned dynamics.`;
  }
  if (chains && chains.count < FEWEST_CHAINS) {
    return `Too few chains to judge their agreement. Ask for at least ${counted(FEWEST_CHAINS * plan.batchSize, 'event')}.`;
  }
  return effectiveEvents < FEWEST_EFFECTIVE ? 'Too few events to judge. Ask for more.' : undefined;
}

function whyDisagrees(plan: RunPlan, offset: number, deviations: number): string {
  const sign =
    Math.abs(deviations) > 3
      ? `The mean is ${formatPercent(Math.abs(offset))} too ${offset > 0 ? 'high' : 'low'}.`
      : 'The shape differs from the exact curve.';
  if (takes(plan.method, 'walls') && plan.walls === 'plain')
    return `${sign} Plain walls miss crossings between steps. Use corrected walls or a smaller Δt.`;
  return `${sign} ${METHOD_GUIDE[plan.method].ifDisagrees}`;
}

function directions(data: RunData, { model, projection }: System): Pick<Comparison, 'forward' | 'backward'> {
  const { summaries, plan } = data;
  if (!summaries[0].directions) return {};
  const measured = (tallies: Tally[]): Measured => {
    const asIfIndependent = measure(tallies, plan.dt);
    return { ...asIfIndependent, error: asIfIndependent.error * Math.sqrt(correlationOf(data)) };
  };
  const [forward, backward] = [0, 1].map((way): Direction => {
    const parts = summaries.flatMap((summary) => summary.directions?.[way] ?? []);
    const durations = parts.map((part) => part.durations);
    const passages = parts.map((part) => part.firstPassage);
    const rightward = model.reversed === (way === 1);
    const exact = model.dynamics ? null : meanFirstPassage(projection.mesh, rightward);
    return { duration: measured(durations), firstPassage: { ...measured(passages), exact } };
  });
  return { forward, backward };
}

function kurtosis(exact: Distribution): number {
  const [, second, third, fourth] = exact
    .logMoments(4)
    .map((value, n) => Math.exp(value - (n + 1) * Math.log(exact.mean)));
  return (fourth - 4 * third + 6 * second - 3) / (second - 1) ** 2;
}

type Sample = Pick<Comparison, 'events' | 'effectiveEvents' | 'mean' | 'meanError' | 'sd' | 'chains'>;
type Judgement = Pick<Comparison, 'exact' | 'pValue' | 'verdict' | 'advice'>;

function sampleOf(data: RunData): Sample {
  const { plan, summaries } = data;
  const tallies = summaries.map((summary) => summary.durations);
  const { count: events, mean, sd, error } = measure(tallies, plan.dt);
  const chains = chainStatistics(data, sd / plan.dt);
  if (!chains) {
    const correlation = correlationOf(data);
    return { events, effectiveEvents: events / correlation, mean, meanError: error * Math.sqrt(correlation), sd };
  }
  const counts = tallies.map((tally) => tally[0]);
  const totals = tallies.map((tally) => tally[1]);
  const between = plan.dt * spreadError(totals, counts);
  const meanError = Math.max(between || 0, error * Math.sqrt(chains.autocorrelationTime));
  return { events, effectiveEvents: events * ((error / meanError) ** 2 || 0), mean, meanError, sd, chains };
}

function judge(data: RunData, sample: Sample, exact: Distribution): Judgement {
  const { events, effectiveEvents, mean, meanError, chains } = sample;
  const expectation = new Expectation(exact, data.plan);
  const exactMean = expectation.mean();
  const deviations = (mean - exactMean) / Math.hypot(meanError, exactMean * (exact.error ?? 0));
  const pValue = smallestOf([
    studentTail(deviations, Math.max(1, (chains?.count ?? events) - 1)),
    ...(chains
      ? chainShapeTails(data, expectation, effectiveEvents)
      : shapeTail(data, expectation, events, correlationOf(data))),
  ]);
  const found = { exact: { mean: exactMean }, pValue };
  const unconverged = whyUnconverged(chains, effectiveEvents, data.plan);
  if (unconverged) return { ...found, verdict: 'unconverged', advice: unconverged };
  if (!(pValue < SIGNIFICANCE)) return { ...found, verdict: 'agrees', advice: '' };
  return { ...found, verdict: 'disagrees', advice: whyDisagrees(data.plan, mean / exactMean - 1, deviations) };
}

const UNJUDGED: Judgement = {
  exact: null,
  pValue: null,
  verdict: null,
  advice: 'There is no exact result to hold this against. The error is statistical; halve Δt to see the step’s own.',
};

/** Needs at least one batch. */
export function compareRun(system: System, data: RunData): Comparison {
  const { exact } = system;
  const sample = sampleOf(data);
  const warnings = warningsOf(system);
  const fourth = exact ? kurtosis(exact) : sampleKurtosis(data);
  return {
    ...sample,
    sdError: sample.sd * Math.sqrt((fourth - 1) / (4 * sample.effectiveEvents)),
    steps: sum(data.summaries.map((summary) => summary.steps)),
    ...(exact ? judge(data, sample, exact) : UNJUDGED),
    projection: system.isProjected ? { mean: system.projection.mean } : undefined,
    warnings: warnings.length ? warnings : undefined,
    openParabola: memoryParabolaMean(system.model),
    ...directions(data, system),
  };
}
