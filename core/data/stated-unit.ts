/** Units as files spell them. */
import { findUnit, splitDiffusionUnit } from '../model/index.ts';

const PREFIXES = new Map(Object.entries({ centi: 'c', milli: 'm', micro: 'u', nano: 'n', pico: 'p', femto: 'f' }));
const SPELLED_OUT = /^(centi|milli|micro|nano|pico|femto|[munµ])?(?:(s)ec(?:ond)?|(m)et(?:er|re))s?$/i;

/** "milliseconds since 2020" gives "ms". Any other text is left as it is. */
export function unitSymbolIn(text: string): string {
  const unit = text.replace(/\s+since\s.*/is, '').trim();
  if (/^microns?$/i.test(unit)) return 'um';
  const parts = SPELLED_OUT.exec(unit.toLowerCase());
  return parts ? (PREFIXES.get(parts[1]) ?? parts[1] ?? '') + (parts[2] ?? parts[3]) : unit;
}

/** Whether the text is a unit of energy, length, time or diffusion that Rhob knows. */
export function isUnit(text: string): boolean {
  const unit = unitSymbolIn(text);
  return Boolean(
    findUnit('energy', unit) ?? findUnit('length', unit) ?? findUnit('time', unit) ?? splitDiffusionUnit(unit),
  );
}
