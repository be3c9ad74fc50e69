import { basename } from 'node:path';
import {
  INFERENCE,
  placePreset,
  profileText,
  wallsInUnitOf,
  type InferenceRequest,
} from '../../../core/analyses/index.ts';
import { boltzmannInversion, type Trace } from '../../../core/data/index.ts';
import { InputError } from '../../../core/errors.ts';
import { proposeWalls, requireUnit, type ModelSpec } from '../../../core/model/index.ts';
import { writeWhole } from '../../files/write.ts';
import { VERSION } from '../../installation.ts';
import { keepAnalysis, runAnalysis } from '../../workbench/analyses.ts';
import { addTrace } from '../../workbench/import.ts';
import { reportText } from '../../workbench/report-text.ts';
import { modelFrom } from '../model.ts';
import type { ModelFlags, Output } from '../options.ts';
import { namesIn, namesSet } from '../parameter-names.ts';
import { note, print } from '../print.ts';
import { showProgress } from '../progress.ts';
import { checkOutput, readTraceFile, type TraceFlags } from '../trace-file.ts';
import { keptInProject, withScratchWorkbench } from '../workbench.ts';

type Flags = Output &
  TraceFlags &
  Pick<
    ModelFlags,
    'potential' | 'model' | 'set' | 'diffusion' | 'energyUnit' | 'temperature' | 'lengthUnit' | 'timeUnit'
  > &
  Omit<InferenceRequest, 'model' | 'free'> & { free?: string; profileOut?: string; threads?: number };

const FORMULA_FLAGS = {
  set: '--set',
  diffusion: '--diffusion',
  energyUnit: '--energy-unit',
  temperature: '--temperature',
};

/** The flags name the units of a file that has none. They convert nothing. */
function withUnits(trace: Trace, flags: Flags): Trace {
  const unitOf = (dimension: 'length' | 'time'): string | undefined => {
    const key = `${dimension}Unit` as const;
    const stated = flags[key] && requireUnit(dimension, flags[key]);
    if (stated && trace[key] && stated !== trace[key])
      throw new InputError(
        `The file’s ${dimension}s are in ${trace[key]}, not ${stated}. Leave out --${dimension}-unit.`,
      );
    return stated ?? trace[key];
  };
  return { ...trace, lengthUnit: unitOf('length'), timeUnit: unitOf('time') };
}

async function formulaOf(flags: Flags): Promise<ModelSpec | undefined> {
  const { potential, model, set, diffusion, energyUnit, temperature } = flags;
  if (potential !== undefined || model !== undefined)
    return modelFrom({ potential, model, set, diffusion, energyUnit, temperature }, ['from', 'to']);
  for (const [key, flag] of Object.entries(FORMULA_FLAGS)) {
    if (key in flags) throw new InputError(`${flag} belongs to a formula. Give one with --potential.`);
  }
  return undefined;
}

/**
 * A preset is carried to where the trace lies, and the parameters that this sets are fitted too.
 * A formula has the trace's wells for walls, unless told.
 */
function settingsOf(flags: Flags, formula: ModelSpec | undefined, trace: Trace): InferenceRequest {
  const { from, to, diffusionShape, noise, response, exposure, start, end } = flags;
  const { drift, hum, noiseShape, stride, average } = flags;
  const free = flags.free === undefined ? undefined : namesIn(flags.free);
  const settings = {
    from,
    to,
    diffusionShape,
    noise,
    response,
    exposure,
    drift,
    hum,
    noiseShape,
    stride,
    average,
    start,
    end,
    free,
  };
  if (!formula) return settings;
  const wells = proposeWalls(boltzmannInversion(trace, 'The trace'));
  const walls: [number, number] = [from ?? wells[0], to ?? wells[1]];
  const { model, placed } = placePreset(formula, wallsInUnitOf(formula, walls, trace), namesSet(flags));
  const added = placed.filter((name) => !free?.includes(name));
  if (added.length) note([`The preset is not at the trace’s scale, so ${added.join(' and ')} will be fitted too.`]);
  const hasWalls = formula.from !== formula.to;
  return {
    ...settings,
    ...(hasWalls ? {} : { from: walls[0], to: walls[1] }),
    model,
    free: [...(free ?? ['D']), ...added],
  };
}

export default async function infer(path: string, flags: Flags): Promise<void> {
  checkOutput('--profile-out', flags.profileOut, path);
  const formula = await formulaOf(flags);
  const source = basename(path);
  await withScratchWorkbench(flags, async (scratch) => {
    const read = await readTraceFile(scratch, path, flags).finally(showProgress(scratch.jobs));
    const trace = withUnits(read.trace, flags);
    const settings = settingsOf(flags, formula, trace);
    const finished = await runAnalysis(scratch, 'inference', source, trace, settings).finally(
      showProgress(scratch.jobs),
    );
    const { fitted: _, ...result } = finished.result;
    if (flags.profileOut) writeWhole(flags.profileOut, [profileText(finished)]);
    const walls: [number, number] = [result.from, result.to];
    const kept = await keptInProject(flags, async (workbench) => {
      const traceId = await addTrace(workbench, source, { ...read, trace }, { walls });
      return { traceId, inferenceId: await keepAnalysis(workbench, 'inference', source, traceId, finished) };
    });
    const { traceId, inferenceId } = kept ?? { traceId: null, inferenceId: null };
    const units = { lengthUnit: trace.lengthUnit ?? null, timeUnit: trace.timeUnit ?? null };
    print(flags, { inferenceId, traceId, ...units, ...result }, () => [
      reportText(INFERENCE.report(finished), INFERENCE.methods?.(finished, VERSION)),
      flags.profileOut && `Wrote ${flags.profileOut}`,
      flags.project && `Kept as inference ${inferenceId}, of trace ${traceId}, in ${flags.project}`,
    ]);
  });
}
