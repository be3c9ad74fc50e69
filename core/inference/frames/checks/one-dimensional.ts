/** The report on "is this one-dimensional diffusion?". */
import { counted, formatNumber } from '../../../format.ts';
import { MOST_TERMS } from '../instrument/instrument.ts';
import type { Fitted, RungRecord } from '../findings/fitted.ts';
import { LEVEL, MEMORY_LEVEL } from '../levels.ts';
import { faultsOf, type Fault } from './residuals.ts';
import type { Check, InferenceChecks } from '../types.ts';

/** Coloured noise that the ladder does not quite follow leaves a correlation out to about this many frames. */
const NOISE_LAGS = 2 * MOST_TERMS;

function describe(fault: Exclude<Fault, 'shape'>, { largest, longestFault }: RungRecord['residuals']): string {
  return {
    correlation: `they are correlated, by up to ${formatNumber(largest, 2)} standard errors and out to ${counted(longestFault, 'frame')}`,
    bursts: 'large ones come in bursts, as if D or the noise changed with time',
    force: 'their mean depends on the position, as if U had another shape',
    spread: 'their size depends on the position, as if D or the noise did',
  }[fault];
}

export function residualCheck(residuals: RungRecord['residuals']): InferenceChecks['residuals'] {
  const { passes, pValue, lags, correlation, standardError, largest } = residuals;
  const faults = faultsOf(residuals).map((fault) => describe(fault, residuals));
  const summary = passes
    ? `The residuals are uncorrelated, and alike at every position; the largest correlation is ${formatNumber(largest, 2)} standard errors.`
    : `The residuals reject the model at the ${100 * LEVEL}% level: ${faults.join('; ')}.`;
  return { passes, summary, pValue, lags, correlation, standardError, largest };
}

/** `doubt` is why the data cannot fix the landscape, if they cannot. */
export function oneDimensional(
  fitted: Fitted,
  doubt: string | undefined,
  others: Check[],
): InferenceChecks['oneDimensional'] {
  const chosen = fitted.rungs[fitted.chosen];
  const best = fitted.rungs[fitted.best];
  const { residuals } = chosen;
  const unsure = (reason: string): InferenceChecks['oneDimensional'] => ({
    answer: 'cannot tell',
    summary: `${reason[0].toUpperCase()}${reason.slice(1)}.`,
  });
  if (doubt) return unsure(doubt);
  if (!chosen.converged) return unsure('the fit did not converge');
  if (!residuals.passes) {
    if (best.residuals.passes) return unsure(`the instrument as given does not fit, though "${best.name}" does`);
    if (fitted.formula)
      return unsure('the formula does not fit, which may be the fault of its shape. Try a free-form potential');
    const { longestFault, tests } = best.residuals;
    if (longestFault && tests.correlation > MEMORY_LEVEL) {
      return unsure('the residuals are correlated, but so weakly that it may be chance. Record for longer');
    }
    if (longestFault > NOISE_LAGS && fitted.preparation.baseline) {
      return unsure(
        'the residuals remember their past, as they would from the part of the drift that is too fast to be taken out, or from a slow hidden coordinate',
      );
    }
    if (longestFault > NOISE_LAGS) {
      const finding = `As recorded, the signal remembers its past for up to ${counted(longestFault, 'frame')}`;
      const causes =
        'A slow hidden coordinate does that, and so does noise in the instrument that is as slow as the molecule';
      return { answer: 'no', summary: `${finding}, which no instrument on the ladder explains. ${causes}.` };
    }
    return unsure(
      longestFault
        ? 'the residuals are correlated over a few frames only, which noise of another colour would do as well as memory'
        : 'the residuals show no memory, but do not fit in other ways',
    );
  }
  if (others.some(({ passes }) => passes === false)) {
    return unsure('the residuals agree with one diffusing coordinate, but a model-free check does not');
  }
  const finding = 'The trace is consistent with diffusion along one coordinate';
  const caveat = `once "${chosen.name}" is put down to the instrument. A fast hidden motion of the molecule would look the same`;
  return { answer: 'consistent', summary: chosen.terms ? `${finding}, ${caveat}.` : `${finding}: it shows no memory.` };
}
