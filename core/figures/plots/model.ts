/** Plots of a model itself: its potential, and the results that depend on position or on the order of a moment. */
import { systemOf } from '../../dynamics/index.ts';
import { formatNumber } from '../../format.ts';
import { sampledStretches, thermalEnergy, unitSymbol, type ModelSpec } from '../../model/index.ts';
import { clamp, extent, linearSpace } from '../../numerics/index.ts';
import {
  effectivePotentialProfile,
  EIGENFUNCTIONS,
  momentProfiles,
  momentRatios,
  spectrum,
  splittingProbability,
  type ExactDistribution,
} from '../../theory/index.ts';
import type { Panel, Series } from '../figure.ts';
import type { ModelPlot } from '../plot.ts';
import type { PanelSpec } from '../spec.ts';
import { axis, inverseUnit, nthStyle, THERMAL_UNIT, wallGuides } from './axes.ts';
import { inputOf, type Inputs } from './inputs.ts';
import { surfacePanel } from './surface.ts';

interface Scene {
  spec: ModelSpec;
  /** Of the model's projection, where it has more than one overdamped coordinate. */
  exact: ExactDistribution;
  panel: PanelSpec<ModelPlot>;
  /** Positions between the walls. */
  inside: number[];
}

type View = (scene: Scene) => Omit<Panel, 'x'> & Partial<Pick<Panel, 'x'>>;

const POINTS = 401;
const MOST_ROWS_SHOWN = { plain: 200, smoothed: 5000 };

function line(key: string, label: string, x: number[], y: number[], more: Partial<Series> = {}): Series {
  return { key, kind: 'line', label, colour: 1, x, y, ...more };
}

function isTable({ potential, surface }: ModelSpec): boolean {
  return typeof potential !== 'string' || surface !== undefined;
}

/** The walls with a margin; for a table, all of it that is within reach. */
function surroundings({ exact, panel, spec }: Scene): [number, number] {
  const { a, b, domain } = exact.mesh.model;
  const margin = (b - a) * (isTable(spec) ? 1 : 0.25);
  return [panel.x?.min ?? Math.max(domain[0], a - margin), panel.x?.max ?? Math.min(domain[1], b + margin)];
}

function tableRows({ spec }: Scene, toEnergy: (value: number) => number): Series[] {
  if (typeof spec.potential === 'string') return [];
  const rows = sampledStretches(spec.potential, spec.lengthUnit, 'potential');
  const x = rows.flatMap((stretch) => stretch.x);
  if (x.length > MOST_ROWS_SHOWN[spec.potential.smoothing ? 'smoothed' : 'plain']) return [];
  const y = rows.flatMap((stretch) => stretch.values.map(toEnergy));
  return [
    {
      key: 'rows',
      kind: 'points',
      label: spec.potential.smoothing ? 'Table' : '',
      colour: 7,
      weight: 0.55,
      x,
      y,
      unframed: true,
    },
  ];
}

/** Steep ground beyond the walls may not flatten the barrier. A table is cut only where it would do so badly. */
function energyRange(spec: ModelSpec, inside: number[], shown: number[], absorbing: boolean): [number, number] {
  const [low, high] = extent(inside);
  const [lowest, highest] = extent(shown.filter(Number.isFinite));
  const height = high - low || 1;
  const reach = (isTable(spec) ? 4 : 0.6) * height;
  const top = Math.min(highest, high + reach);
  const bottom = absorbing ? low - 0.6 * height : Math.max(lowest, low - reach);
  const margin = 0.08 * (isTable(spec) ? top - bottom || 1 : height);
  return [bottom - margin, top + margin];
}

const energy: View = (scene) => {
  const { exact, spec, inside, panel } = scene;
  const { model } = exact.mesh;
  const { walls: wallStyle = 'marked', ownEnergyUnit } = panel.plot;
  const absorbing = wallStyle === 'absorbing';
  const kT = thermalEnergy(spec.energyUnit, spec.temperature);
  const inOwnUnit = ownEnergyUnit && spec.energyUnit !== 'kT';
  const scale = inOwnUnit ? kT : 1;
  const at = (x: number): number =>
    x < model.domain[0] || x > model.domain[1] ? NaN : scale * (model.energy(x) + model.offset);

  const [min, max] = surroundings(scene);
  const x = absorbing ? inside : linearSpace(min, max, clamp(6 * exact.mesh.cells.length, POINTS, 4000));
  const y = x.map(at);
  const [bottom, top] = energyRange(spec, inside.map(at), y, absorbing);
  const smoothed = typeof spec.potential !== 'string' && spec.potential.smoothing;
  const curve = absorbing
    ? line('energy', '', [model.a, ...x, model.b], [bottom, ...y, bottom])
    : line('energy', smoothed ? 'Smoothed' : '', x, y);
  const from = model.reversed ? model.b : model.a;
  const to = model.reversed ? model.a : model.b;
  const isProjection = model.dynamics?.kind === 'plane';
  const range = panel.y?.scale === 'log' ? {} : { min: bottom, max: top };
  return {
    x: axis('$x$', spec.lengthUnit, { min, max }),
    y: axis(isProjection ? '$F(x)$' : '$U$', inOwnUnit ? spec.energyUnit : THERMAL_UNIT, range),
    series: [...tableRows(scene, (value) => (scale * value) / kT), curve],
    guides: wallStyle === 'open' ? [] : wallGuides('x', from, to),
    notes: isProjection ? ['F is the free energy along x, with y integrated out.'] : undefined,
  };
};

const diffusion: View = ({ exact, spec, inside }) => ({
  y: axis('$D$', spec.lengthUnit && spec.timeUnit && `${unitSymbol(spec.lengthUnit)}²/${unitSymbol(spec.timeUnit)}`),
  series: [line('diffusion', '', inside, inside.map(exact.mesh.model.diffusion))],
});

const splitting: View = ({ exact, inside }) => ({
  y: axis('Splitting probability'),
  series: (['b', 'a'] as const).map((wall, i) =>
    line(wall, `$Π_${wall}$`, inside, splittingProbability(exact, wall, inside), nthStyle(i)),
  ),
});

const moments: View = ({ exact, spec, inside }) => ({
  y: axis('$T_n(b, x)^{1/n}$', spec.timeUnit),
  series: momentProfiles(exact, 3, inside).map((values, i) =>
    line(
      `moment-${i + 1}`,
      `$n = ${i + 1}$`,
      inside,
      values.map((value) => Math.abs(value) ** (1 / (i + 1))),
      nthStyle(i),
    ),
  ),
});

const schrodinger: View = ({ exact, spec, inside }) => {
  const potential = effectivePotentialProfile(exact, inside);
  const { eigenvalues, eigenfunctions, x } = spectrum(exact.mesh, exact.lambda1, EIGENFUNCTIONS);
  const height = (eigenvalues[EIGENFUNCTIONS - 1] - eigenvalues[0]) / 3;
  const stride = Math.ceil(x.length / POINTS);
  const thinned = (values: number[]): number[] => values.filter((_, i) => i % stride === 0 || i === values.length - 1);
  const levels = eigenfunctions.map((values, n) =>
    line(
      `level-${n + 1}`,
      `$φ_${n + 1}$, $λ_${n + 1}$ = ${formatNumber(eigenvalues[n])}`,
      thinned(x),
      thinned(values).map((value) => eigenvalues[n] + height * value),
      nthStyle(n),
    ),
  );
  return {
    y: axis('$V_s$', inverseUnit(spec.timeUnit)),
    series: [line('potential', '$V_s$', inside, potential, { colour: 0, weight: 1.2 }), ...levels],
    notes: ['Each eigenfunction is drawn about its eigenvalue.'],
  };
};

const ratios: View = ({ exact }) => {
  const { lambda1, c1 } = momentRatios(exact, 99);
  const x = lambda1.map((_, i) => i + 1);
  const points = (key: string, label: string, values: number[], limit: number, i: number): Series => {
    const y = values.map((value) => Math.abs(value / limit - 1));
    return { key, kind: 'points', label, x, y, weight: 0.7, ...nthStyle(i) };
  };
  return {
    x: axis('Order $n$'),
    y: axis('Relative error', undefined, { scale: 'log' }),
    series: [
      points('lambda1', '$λ_1$', lambda1, exact.lambda1, 0),
      points('c1', '$C_1$', c1, Math.exp(exact.logC1), 1),
    ],
  };
};

const VIEWS: Record<Exclude<ModelPlot['view'], 'surface'>, View> = {
  energy,
  diffusion,
  splitting,
  moments,
  schrodinger,
  ratios,
};

export function modelPanel(panel: PanelSpec<ModelPlot>, inputs: Inputs): Panel {
  const input = inputOf(inputs, panel.plot.source, 'model', 'run');
  if (panel.plot.view === 'surface') return surfacePanel(input, panel);
  const { spec } = input;
  const system = systemOf(spec);
  const isOfAnyModel = panel.plot.view === 'energy' || panel.plot.view === 'diffusion';
  const exact = isOfAnyModel ? system.projection : system.requireOverdamped('This result');
  const inside = linearSpace(exact.mesh.model.a, exact.mesh.model.b, POINTS);
  return { x: axis('$x$', spec.lengthUnit), ...VIEWS[panel.plot.view]({ spec, exact, panel, inside }) };
}
