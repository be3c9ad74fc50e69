/** The map of U(x, y), with its contours, the walls, the committor's contours and a few sampled paths. */
import { systemOf } from '../../dynamics/index.ts';
import { InputError } from '../../errors.ts';
import { thermalEnergy, type Model, type Plane } from '../../model/index.ts';
import { extent, linearSpace } from '../../numerics/index.ts';
import type { SampledPath } from '../../sampling/index.ts';
import type { Distribution } from '../../theory/index.ts';
import type { Panel, Series } from '../figure.ts';
import type { ModelPlot } from '../plot.ts';
import type { PanelSpec } from '../spec.ts';
import { axis, THERMAL_UNIT, wallGuides } from './axes.ts';
import type { Input } from './inputs.ts';
import { contours, fieldOf, type Field } from './surface-contours.ts';

type Span = [number, number];

const POINTS = 101;
/** The colours reach at least this far above the barrier, in kT. */
const HEADROOM = 5;
const MOST_LEVELS = 8;
const LEVEL_COLOUR = '#404040';
const PATH_COLOURS = ['#ff5a36', '#ff9ecf', '#ffb000'];
const COMMITTOR_LEVELS = [0.1, 0.3, 0.7, 0.9];

function sample(value: (x: number, y: number) => number, alongX: Span, alongY: Span): Field {
  return fieldOf(linearSpace(...alongX, POINTS), linearSpace(...alongY, POINTS), value);
}

/** The energies worth a colour, in kT, and the part of y that has them. */
function overview({ a, b, yRange, energy }: Plane): { colours: Span; alongY: Span } {
  const { y, values } = fieldOf(linearSpace(a, b, POINTS), linearSpace(...yRange, 4 * POINTS), energy);
  const [lowest, barrier] = extent(values.map((line) => extent(line)[0]).filter(Number.isFinite));
  const highest = extent(values.flat().filter(Number.isFinite))[1];
  const top = Math.min(highest, barrier + Math.max(HEADROOM, (barrier - lowest) / 2));
  const [low, high] = extent(y.filter((_, j) => values.some((line) => line[j] <= top)));
  const margin = 0.1 * (high - low) + (y[1] - y[0]);
  return {
    colours: [lowest, top > lowest ? top : lowest + 1],
    alongY: [Math.max(yRange[0], low - margin), Math.min(yRange[1], high + margin)],
  };
}

/** The walls with a margin, as far as a table reaches. */
function surroundings({ a, b, domain }: Model): Span {
  const margin = 0.25 * (b - a);
  return [Math.max(domain[0], a - margin), Math.min(domain[1], b + margin)];
}

/** Multiples of 1, 2 or 5 times a power of ten. */
function roundLevels([low, high]: Span): number[] {
  const least = (high - low) / MOST_LEVELS;
  const power = 10 ** Math.floor(Math.log10(least));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10);
  const first = Math.ceil(low / step + 0.1);
  return Array.from({ length: Math.floor(high / step) - first + 1 }, (_, k) => (first + k) * step);
}

/** It is drawn only as high as the colours go, since it is resolved only where paths can be. */
function committorSeries(exact: Distribution | undefined, plane: Plane, alongY: Span, top: number): Series[] {
  if (!exact?.committor) return [];
  const committor = exact.committor.bind(exact);
  const field = sample((x, y) => (plane.energy(x, y) <= top ? committor(x, y) : NaN), [plane.a, plane.b], alongY);
  const style = { kind: 'line', colour: 0 } as const;
  return [
    {
      ...style,
      key: 'half',
      label: '',
      name: 'Committor 0.5',
      listedAs: ['committor'],
      weight: 1.5,
      ...contours(field, [0.5]),
    },
    {
      ...style,
      key: 'committor',
      label: 'Committor 0.1, 0.3, … 0.9',
      weight: 0.6,
      ...contours(field, COMMITTOR_LEVELS),
    },
  ];
}

/** The line is broken where y wraps round. */
function pathSeries({ positions, y = [] }: SampledPath, index: number, { periodic, yRange }: Plane): Series {
  const line: Pick<Series, 'x' | 'y'> = { x: [], y: [] };
  y.forEach((position, k) => {
    if (periodic && Math.abs(position - y[k - 1]) > (yRange[1] - yRange[0]) / 2) {
      line.x.push(positions[k]);
      line.y.push(null);
    }
    line.x.push(positions[k]);
    line.y.push(position);
  });
  const listing = index ? { label: '', name: `Path ${index + 1}`, listedAs: ['path-0'] } : { label: 'Sampled paths' };
  return { key: `path-${index}`, kind: 'line', ...listing, colour: PATH_COLOURS[index], weight: 0.45, ...line };
}

export function surfacePanel(input: Input<'model' | 'run'>, edits?: PanelSpec<ModelPlot>): Panel {
  const { spec } = input;
  const { model, solution } = systemOf(spec);
  const plane = model.dynamics;
  if (plane?.kind !== 'plane') throw new InputError('A map needs a model of two coordinates.');
  const { colours, alongY: usualY } = overview(plane);
  const usualX = surroundings(model);
  const alongX: Span = [edits?.x?.min ?? usualX[0], edits?.x?.max ?? usualX[1]];
  const alongY: Span = [edits?.y?.min ?? usualY[0], edits?.y?.max ?? usualY[1]];
  const inOwnUnit = edits?.plot.ownEnergyUnit && spec.energyUnit !== 'kT';
  const kT = inOwnUnit ? thermalEnergy(spec.energyUnit, spec.temperature) : 1;
  const energy = sample((x, y) => kT * plane.energy(x, y), alongX, alongY);
  const shown: Span = [kT * colours[0], kT * colours[1]];
  const paths = (input.kind === 'run' && input.sample?.paths.slice(0, PATH_COLOURS.length)) || [];
  const exact = typeof solution === 'string' ? undefined : solution;
  const levels = contours(energy, roundLevels(shown));
  const yUnit = spec.surface?.yUnit && (spec.lengthUnit ?? spec.surface.lengthUnit ?? spec.surface.yUnit);
  return {
    x: axis('$x$', spec.lengthUnit, { min: alongX[0], max: alongX[1] }),
    y: axis('$y$', yUnit, { min: alongY[0], max: alongY[1] }),
    series: [
      {
        key: 'levels',
        kind: 'line',
        label: '',
        name: 'Contours of $U$',
        colour: LEVEL_COLOUR,
        weight: 0.2,
        faint: true,
        ...levels,
      },
      ...paths.map((path, index) => pathSeries(path, index, plane)),
      ...committorSeries(exact, plane, alongY, colours[1]),
    ],
    guides: model.reversed ? wallGuides('x', plane.b, plane.a) : wallGuides('x', plane.a, plane.b),
    map: {
      x: energy.x.flatMap((x) => energy.y.map(() => x)),
      y: energy.x.flatMap(() => energy.y),
      values: energy.values.flat().map((value) => (Number.isFinite(value) ? value : null)),
      colour: axis('$U$', inOwnUnit ? spec.energyUnit : THERMAL_UNIT, { min: shown[0], max: shown[1] }),
    },
    notes: typeof solution === 'string' ? [`The committor is not shown. ${solution}`] : [],
  };
}
