/** Matches samplers to models. */
import { InputError, valueOrReason } from '../errors.ts';
import { plainNumber } from '../format.ts';
import { dynamicsKind, withValues, type ModelSpec, type Values } from '../model/index.ts';
import { METHOD_GUIDE, planRun, takes, type Method, type RunPlan, type RunSettings } from '../sampling/index.ts';
import { DYNAMICS } from './kinds.ts';
import { systemOf, type ModelSystem } from './system.ts';

/** Another sampler is worth a mention, or worth leaving the default for, when it is this many times as fast. */
const FAR_FASTER = 10;
/** No sampler is far faster than one that takes this many seconds an event. */
const FAST_ENOUGH = 2e-6;
const MOST_POINTS_TRIED = 2000;

function requireServed({ kind, projection }: ModelSystem, method: Method): void {
  const { title, samplers, forRoughModels } = DYNAMICS[kind];
  if (!samplers.includes(method)) {
    const cure = { action: `Use ${samplers.join(' or ')}`, setting: 'method', value: samplers[0] };
    throw new InputError(`The method ${method} cannot simulate ${title.toLowerCase()}.`, 'method', cure);
  }
  const [jump] = projection.mesh.jumps;
  if (jump === undefined || !forRoughModels || METHOD_GUIDE[method].acceptsJumps) return;
  throw new InputError(
    `${METHOD_GUIDE[method].title} needs a finite force, but the model jumps at x = ${plainNumber(jump)}.`,
    'method',
    { action: `Round the step off, or use the method ${forRoughModels}`, setting: 'method', value: forRoughModels },
  );
}

/** Refuses a sampler that cannot serve the model. */
export function planFor(system: ModelSystem, settings: RunSettings): RunPlan {
  requireServed(system, settings.method);
  return planRun(system, settings);
}

function withDefaults(method: Method, given: Partial<RunSettings>, defaultSeed: number): RunSettings {
  const { events = METHOD_GUIDE[method].events, seed = defaultSeed, walls = 'corrected', dt, maxDuration } = given;
  return { method, events, seed, walls, dt, maxDuration };
}

function planOrReason(spec: ModelSpec, settings: RunSettings): RunPlan | string {
  return valueOrReason(() => planFor(systemOf(spec), settings));
}

/**
 * Fills in what the user left open. The method is the dynamics' first, so that a seed keeps its durations.
 * Only where that refuses the model, at every one of a sweep's `points`, does the one for rough models take over.
 */
export function completeSettings(
  spec: ModelSpec,
  given: Partial<RunSettings>,
  defaultSeed: number,
  points: Values[] = [{}],
): RunSettings {
  if (given.method) return withDefaults(given.method, given, defaultSeed);
  const { samplers, forRoughModels } = DYNAMICS[dynamicsKind(withValues(spec, points[0]))];
  const usual = withDefaults(samplers[0], given, defaultSeed);
  if (!forRoughModels || ('dt' in points[0] && !takes(forRoughModels, 'dt'))) return usual;
  const servesAny = (settings: RunSettings): boolean =>
    points
      .slice(0, MOST_POINTS_TRIED)
      .some((values) => typeof planOrReason(withValues(spec, values), settings) !== 'string');
  if (servesAny(usual)) return usual;
  const fallback = withDefaults(forRoughModels, given, defaultSeed);
  return servesAny(fallback) ? fallback : usual;
}

/** The plan of the same run by the sampler for rough models, if that is far faster. */
export function farFasterPlan(
  spec: ModelSpec,
  { method, events, seed, secondsPerEvent }: RunPlan,
): RunPlan | undefined {
  const { samplers, forRoughModels } = DYNAMICS[dynamicsKind(spec)];
  if (!forRoughModels || method !== samplers[0] || secondsPerEvent < FAST_ENOUGH) return undefined;
  const other = planOrReason(spec, withDefaults(forRoughModels, { events }, seed));
  return typeof other !== 'string' && FAR_FASTER * other.secondsPerEvent < secondsPerEvent ? other : undefined;
}

/** The samplers that serve a model, and the one to offer first: the default, unless another is far faster. */
export function samplerChoices(spec: ModelSpec): { methods: Method[]; fastest: Method } {
  const { samplers, forRoughModels } = DYNAMICS[dynamicsKind(spec)];
  if (!forRoughModels) return { methods: samplers, fastest: samplers[0] };
  const settings = completeSettings(spec, {}, 0);
  const plan = planOrReason(spec, settings);
  const faster = typeof plan === 'string' ? undefined : farFasterPlan(spec, plan);
  return { methods: samplers, fastest: faster?.method ?? settings.method };
}
