/** A sweep's results: a quantity against a parameter, a heat map over two, or the family of densities. */
import { InputError } from '../../errors.ts';
import { counted } from '../../format.ts';
import { withValues } from '../../model/index.ts';
import { pointName, QUANTITIES, type Quantity } from '../../sweep/index.ts';
import type { Panel } from '../figure.ts';
import type { SweepPlot } from '../plot.ts';
import type { PanelSpec } from '../spec.ts';
import { subjectsPanel } from './distribution.ts';
import { inputOf, type Input, type Inputs } from './inputs.ts';
import { curvePanel } from './sweep-curve.ts';
import {
  describe,
  exactValue,
  parameterAxis,
  pointWarnings,
  quantityAxis,
  selected,
  simulatedValue,
  thinned,
  unsimulatedRemarks,
} from './sweep-points.ts';

/** Its colours are exact values, and simulated ones where there are no others. */
function mapPanel(sweep: Input<'sweep'>, plot: SweepPlot): Panel {
  const { x, y } = plot;
  if (!y || y === x || !(y in sweep.points[0].parameters))
    throw new InputError('A heat map needs two varied parameters.');
  const others = Object.entries(sweep.points[0].parameters).filter(([name]) => name !== x && name !== y);
  const fixed = Object.fromEntries(others.map(([name, first]) => [name, plot.fixed?.[name] ?? first]));
  const points = selected(sweep, { ...plot, fixed });
  const quantity: Quantity = QUANTITIES[plot.quantity];
  const exact = points.map((point) => (plot.quantity === 'offset' ? undefined : exactValue(quantity, point)));
  const values = points.map((point, i) => exact[i] ?? simulatedValue(quantity, point)?.[0] ?? null);
  const known = values.filter((value) => value !== null);
  const exactCount = exact.filter((value) => value !== undefined).length;
  const remarks = [];
  if (known.length > exactCount) {
    remarks.push(exactCount ? 'Simulated where there is no exact value' : 'Simulated', ...unsimulatedRemarks(points));
  } else if (sweep.settings && exactCount) remarks.push('Exact values');
  return {
    x: parameterAxis(x, sweep),
    y: parameterAxis(y, sweep),
    title: describe(fixed),
    series: [],
    map: {
      x: points.map(({ parameters }) => parameters[x]),
      y: points.map(({ parameters }) => parameters[y]),
      values,
      links: points.map(({ index }) => index),
      colour: quantityAxis(quantity, sweep.spec, known),
    },
    remarks,
  };
}

function familyPanel(sweep: Input<'sweep'>, panel: PanelSpec<SweepPlot>): Panel {
  const points = selected(sweep, panel.plot);
  const { shown, remarks } = thinned(points.filter(({ exact }) => exact));
  if (!shown.length && points.some(({ simulated }) => simulated)) {
    throw new InputError('These models have no exact densities.', undefined, { action: 'Open a point to see its run' });
  }
  if (!shown.length) throw new InputError('No point of this sweep has been computed yet.');
  const subjects = shown.map(({ parameters }) => ({
    input: { kind: 'model' as const, name: '', provenance: '', spec: withValues(sweep.spec, parameters) },
    label: describe(parameters),
  }));
  const lacking = points.filter(({ exact }) => !exact).length;
  if (lacking) remarks.push(`${counted(lacking, 'point')} with no exact density`);
  return { ...subjectsPanel(subjects, panel, { kind: 'distribution', sources: [] }), remarks };
}

export function sweepPanel(panel: PanelSpec<SweepPlot>, inputs: Inputs): Panel {
  const sweeps = panel.plot.sweeps.map((id) => inputOf(inputs, id, 'sweep'));
  const { plot } = panel;
  if (plot.view === 'family') return familyPanel(sweeps[0], panel);
  const built = plot.view === 'curve' ? curvePanel(sweeps, panel) : mapPanel(sweeps[0], plot);
  const warned = sweeps.flatMap((sweep) => selected(sweep, plot)).filter((point) => pointWarnings(point).length);
  if (!warned.length) return built;
  const note = `There are warnings at ${counted(warned.length, 'point')}. At ${pointName(warned[0].parameters)}: ${pointWarnings(warned[0])[0]}`;
  return { ...built, notes: [...(built.notes ?? []), note] };
}
