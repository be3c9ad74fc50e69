/** Numbers with their units and explanations, as the views list them. */
import { diffusionUnitOf, withUnit } from '../core/analyses/index.ts';
import { literal, symbolOf } from '../core/figures/index.ts';
import { formatCount, formatNumber, formatPercent, formatWithError } from '../core/format.ts';
import { dynamicsKind, unitSymbol, type ModelSpec, type Profile } from '../core/model/index.ts';
import type { Comparison } from '../core/statistics/index.ts';

/** A label in markup, a value, and what the label means. */
export type Fact = [string, string, string?];

function dynamicsFacts(spec: ModelSpec): Fact[] {
  const time = (value: number): string => withUnit(formatNumber(value, 6), spec.timeUnit);
  const facts = (spec.memory ?? []).map(([share, decay], i): Fact => [
    `Memory ${i + 1}`,
    `share ${formatNumber(share, 6)}, time ${time(decay)}`,
  ]);
  if (spec.inertia !== undefined) facts.push(['Mass over friction', time(spec.inertia)]);
  if (spec.yRange) facts.push(['Range of $y$', spec.yRange.map((end) => formatNumber(end, 6)).join(' to ')]);
  if (dynamicsKind(spec) === 'plane') facts.push(['$D_y$', formatNumber(spec.diffusionY ?? 1, 6)]);
  return facts;
}

const text = (part: string | Profile): string => (typeof part === 'string' ? part : part.source);

/** D as it acts, with the factor that a fit or a sweep has put on it. */
function diffusionText({ diffusion, diffusionFactor: factor }: ModelSpec): string {
  if (factor === undefined) return text(diffusion);
  return Number(diffusion) > 0
    ? formatNumber(factor * Number(diffusion), 5)
    : `${formatNumber(factor, 5)} × (${text(diffusion)})`;
}

export function modelFacts(spec: ModelSpec): Fact[] {
  const added = spec.potential === '0' ? '' : ` + ${text(spec.potential)}`;
  const potential = spec.surface ? spec.surface.source + added : text(spec.potential);
  return [
    [`$U$ (${literal(unitSymbol(spec.energyUnit))})`, potential],
    ...Object.entries(spec.parameters).map(([name, value]): Fact => [symbolOf(name), formatNumber(value, 6)]),
    ['Walls', withUnit(`${spec.from} to ${spec.to}`, spec.lengthUnit)],
    ['$D$', withUnit(diffusionText(spec), spec.diffusionUnit || diffusionUnitOf(spec))],
    ...dynamicsFacts(spec),
    ...(spec.temperature ? [['Temperature', `${spec.temperature} K`] as Fact] : []),
    ...(spec.origin?.doubtful ? [['Made from', 'a doubtful result', spec.origin.caveats.join(' ')] as Fact] : []),
  ];
}

export function samplerFacts(
  { chains, forward, backward, effectiveEvents, openParabola }: Comparison,
  unit: string | undefined,
): Fact[] {
  if (chains) {
    return [
      [
        'Effective events',
        formatCount(effectiveEvents),
        'The number of independent events that would give the same error',
      ],
      ['Accepted', formatPercent(chains.acceptance), 'The share of trial paths that replaced the current one'],
      [
        'Autocorrelation time',
        `${formatNumber(chains.autocorrelationTime, 2)} events`,
        'How many events it takes a chain to forget its path',
      ],
      [
        `Agreement of ${chains.count} chains`,
        formatNumber(chains.rHat),
        'Gelman and Rubin’s ratio: 1 is perfect, above 1.05 is stuck',
      ],
    ];
  }
  const facts = Object.entries(forward && backward ? { Forward: forward, Backward: backward } : {}).flatMap(
    ([way, { duration, firstPassage }]): Fact[] => [
      [`${way} mean`, withUnit(formatWithError(duration.mean, duration.error), unit)],
      [
        `${way} first passage`,
        withUnit(formatWithError(firstPassage.mean, firstPassage.error), unit),
        'From arriving at one wall to arriving at the other',
      ],
      ...(firstPassage.exact === null
        ? []
        : [[`${way}, exact`, withUnit(formatNumber(firstPassage.exact), unit)] as Fact]),
    ],
  );
  if (openParabola) {
    const about = 'The mean for a parabolic barrier whose paths may recross the walls';
    facts.push(['Open parabola (approximate)', withUnit(formatNumber(openParabola.mean), unit), about]);
  }
  return facts;
}
