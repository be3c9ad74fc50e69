/** A warning as data. */
import type { Cure } from '../../errors.ts';

/** `grave`: the answer is not to be quoted. `caution`: it may be, with this said. `note`: worth knowing. */
const GRAVITIES = ['grave', 'caution', 'note'] as const;

export interface Caveat {
  kind: string;
  gravity: (typeof GRAVITIES)[number];
  text: string;
  cure?: Cure;
}

export function warningOf({ text, cure }: Caveat): string {
  return cure ? `${text} ${cure.action}.` : text;
}

/** The gravest first, and as warnings too. */
export function listed(found: Caveat[]): { caveats: Caveat[]; warnings: string[] } {
  const caveats = GRAVITIES.flatMap((gravity) => found.filter((caveat) => caveat.gravity === gravity));
  return { caveats, warnings: caveats.map(warningOf) };
}
