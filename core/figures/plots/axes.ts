/** Axis labels and series styles that several plots share. */
import { unitSymbol } from '../../model/index.ts';
import { DASHES, MARKERS, type Axis, type Guide, type SeriesStyle } from '../figure.ts';
import { literal } from '../markup.ts';

export const THERMAL_UNIT = '$k_{\\mathrm{B}}T$';

export function axis(label: string, unit?: string, more: Partial<Axis> = {}): Axis {
  return { label, unit: unitSymbol(unit) || undefined, scale: 'linear', ...more };
}

export function inverseUnit(unit: string | undefined): string | undefined {
  return unit && `${unitSymbol(unit)}⁻¹`;
}

/** A parameter's name as a symbol. */
export function symbolOf(name: string): string {
  const special = new Map([
    ['dt', '$Δt$'],
    ['temperature', '$T$'],
    ['diffusionY', '$D_y$'],
    ['memoryShare', 'Memory share'],
    ['memoryTime', 'Memory time'],
    ['inertia', 'Inertia $m/γ$'],
    ['from', 'Starting wall'],
    ['to', 'Far wall'],
  ]);
  const [, letter, index] = /^(\p{L})_?(\d*)$/u.exec(name) ?? [];
  return special.get(name) ?? (letter ? `$${letter}${index && `_{${index}}`}$` : literal(name));
}

/** The n-th of several series, told apart by shape as well as by colour. */
export function nthStyle(index: number): Required<Pick<SeriesStyle, 'colour' | 'dash' | 'marker'>> {
  return { colour: 1 + (index % 7), dash: DASHES[index % DASHES.length], marker: MARKERS[index % MARKERS.length] };
}

export function wallGuides(along: 'x' | 'y', from: number, to: number): Guide[] {
  return [
    { axis: along, at: from, label: from < to ? '$a$' : '$b$', handle: 'from' },
    { axis: along, at: to, label: from < to ? '$b$' : '$a$', handle: 'to' },
  ];
}
