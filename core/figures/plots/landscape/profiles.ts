/** The plots that every landscape has, whatever its evidence: U and D with their bands. */
import { diffusionUnitOf, type Finished } from '../../../analyses/index.ts';
import type { Estimate, LandscapeResult } from '../../../inference/index.ts';
import { clamp, extent } from '../../../numerics/index.ts';
import type { Guide, Panel, Series } from '../../figure.ts';
import type { AnalysisPlot } from '../../plot.ts';
import type { PanelSpec } from '../../spec.ts';
import { axis, THERMAL_UNIT, wallGuides } from '../axes.ts';

type Found = Finished<unknown, LandscapeResult>;

/** In kT. */
const LEAST_HEIGHT = 3;
export const BAND = '95% band';

export function walls(along: 'x' | 'y', { from, to }: LandscapeResult): Guide[] {
  return wallGuides(along, from, to).map((guide) => ({ ...guide, handle: undefined }));
}

/** There is no band where the data leave a telling estimate open on both sides. */
function bandOf(x: number[], y: number[], upper: number[], { low, high }: Estimate): Series[] {
  if (low === null && high === null) return [];
  return [{ key: 'band', kind: 'band', label: BAND, colour: 1, x, y, upper, unframed: true }];
}

/** What a printed figure must say of itself. */
export function caveats({ verdict, adequacy }: LandscapeResult, name: string, { low, high }: Estimate): string[] {
  const open = low === null && high === null ? 'not fixed' : `not bounded ${low === null ? 'below' : 'above'}`;
  const graded = adequacy && adequacy.grade !== 'unknown';
  const rejected = verdict === 'disagrees' ? ['Model rejected'] : [];
  const misfit = graded ? (adequacy.grade === 'good' ? [] : [`Grade: ${adequacy.grade}`]) : rejected;
  return [
    ...(verdict === 'unconverged' ? ['Unconverged'] : misfit),
    ...(low === null || high === null ? [`${name} ${open}`] : []),
  ];
}

/** Axes follow this, since the steep and poorly known sides would dwarf the barrier. */
function extentBetweenWalls({ profile: { x }, from, to }: LandscapeResult, values: number[]): [number, number] {
  const between = values.filter((_, i) => (x[i] - from) * (x[i] - to) <= 0);
  return extent(between.length ? between : values);
}

/** Its walls can be dragged where the result can follow them. */
function energyPanel({ result, lengthUnit }: Found, { plot }: PanelSpec<AnalysisPlot>): Panel {
  const { x, energy, energyLow, energyHigh, naiveEnergy } = result.profile;
  const barrier = result.barrier?.forward ?? result.barrierHeight;
  const lowest = Math.min(extent(energy)[0], extentBetweenWalls(result, energyLow)[0]);
  const height = Math.max(extentBetweenWalls(result, energyHigh)[1] - lowest, LEAST_HEIGHT);
  return {
    x: axis('$x$', lengthUnit),
    y: axis('$U(x)$', THERMAL_UNIT, { min: lowest - 0.08 * height, max: lowest + 1.7 * height }),
    series: [
      { key: 'energy', kind: 'line', label: 'Inferred', colour: 1, x, y: energy },
      ...bandOf(x, energyLow, energyHigh, barrier),
      { key: 'naive', kind: 'line', label: 'Raw $−\\mathrm{ln} P$', colour: 2, dash: 'dashed', x, y: naiveEnergy },
    ],
    guides: plot.walls ? wallGuides('x', ...plot.walls) : walls('x', result),
    remarks: caveats(result, 'Barrier', barrier),
  };
}

function diffusionPanel(inferred: Found): Panel {
  const { result, lengthUnit } = inferred;
  const { x, diffusion, diffusionLow, diffusionHigh } = result.profile;
  const estimate = result.parameters.D ?? result.mean;
  const largest = extentBetweenWalls(result, diffusion)[1];
  const top = 1.4 * clamp(extentBetweenWalls(result, diffusionHigh)[1], largest, 2 * largest);
  return {
    x: axis('$x$', lengthUnit),
    y: axis('$D(x)$', diffusionUnitOf(inferred), { min: 0, max: top }),
    series: [
      { key: 'diffusion', kind: 'line', label: 'Inferred', colour: 1, x, y: diffusion },
      ...bandOf(x, diffusionLow, diffusionHigh, estimate),
    ],
    guides: walls('x', result),
    remarks: caveats(result, '$D$', estimate),
  };
}

export const LANDSCAPE_PLOTS = { energy: energyPanel, diffusion: diffusionPanel };
