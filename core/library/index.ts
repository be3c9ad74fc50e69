/** The package's public interface. It loads no native module and touches no file, so it runs in a browser too. */
export { InputError } from '../errors.ts';
export { infer, type Inference, type InferenceOptions } from './infer.ts';
export type { Model } from './model.ts';
export { simulate, type Simulation, type SimulationOptions } from './simulate.ts';
export { theory, type Theory } from './theory.ts';
