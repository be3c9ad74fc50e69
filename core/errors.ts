/** What mends a fault, as data, so that the window, the command line and the library can each word it their own way. */
export interface Cure {
  /** What to do, as a sentence with no full stop and no flag in it: "Give the time between frames". */
  action: string;
  /** The setting that does it, in camelCase: `frameTime` is the flag --frame-time and the library's key. */
  setting?: string;
  /** A value for that setting, or an example of one. */
  value?: string;
  /** The command that does it, such as `simulate`. */
  command?: string;
}

/** A fault in what the user gave. `problem` names the cause, and `field` says where to show it. */
export class InputError extends Error {
  override readonly name = 'InputError';
  readonly problem: string;
  readonly field: string | undefined;
  readonly cure: Cure | undefined;

  constructor(problem: string, field?: string, cure?: Cure) {
    super(cure ? `${problem} ${cure.action}.` : problem);
    this.problem = problem;
    this.field = field;
    this.cure = cure;
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Runs `compute`, and gives the reason as text if it refuses its input. */
export function valueOrReason<T extends object>(compute: () => T): T | string {
  try {
    return compute();
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
}
