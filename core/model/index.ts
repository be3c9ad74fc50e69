/** Formulas, tables, units and presets, made into one Model. */
export { formulaModel, surfaceModel, withCheckedValues, withFields } from './assemble.ts';
export { checkSpec } from './check-spec.ts';
export { convertUnits } from './convert-units.ts';
export { FIELD_ENTRIES, type Field, type MemoryMode, type ModelSpec } from './fields.ts';
export type { RealFunction } from './formula.ts';
export type { Friction } from './friction.ts';
export type { Interval } from './intervals-arithmetic.ts';
export { applied, boundFormula, constant, quotient, running, type Bounds } from './intervals.ts';
export { buildModel, diffusionAt, notFinite, notPositive, wallPosition, type Model } from './model.ts';
export type { Plane } from './plane.ts';
export { findPreset, presetModel, PRESETS, type Preset } from './presets.ts';
export { sampledStretches } from './profile.ts';
export { proposeWalls } from './proposed-walls.ts';
export { isListOf, isRecord, isText } from './shapes.ts';
export {
  dynamicsKind,
  parameterNames,
  requireVariable,
  variableNames,
  withValues,
  type DynamicsKind,
  type Profile,
  type Values,
} from './spec.ts';
export { checkSurface, MOST_SURFACE_POINTS, type Surface } from './surface.ts';
export {
  conversion,
  findUnit,
  requireUnit,
  splitDiffusionUnit,
  thermalEnergy,
  unitNames,
  unitSymbol,
  type Dimension,
} from './units.ts';
