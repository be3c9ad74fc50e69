/** How often each of inference's tests may cry wolf. */

/** The verdict rejects a right model at most this often. */
export const LEVEL = 0.01;
/** Each effect of the instrument is found in a trace that lacks it at most this often. */
export const FINDING_LEVEL = LEVEL / 10;
/** The three model-free checks together wrongly fail less often than the verdict does. */
export const CHECK_LEVEL = LEVEL / 5;
/** Memory is a claim about the molecule, and takes more evidence than a failed fit. */
export const MEMORY_LEVEL = LEVEL ** 2;
