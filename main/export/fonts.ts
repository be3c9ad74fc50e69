/** The fonts of exported figures: Arimo, which has Arial's widths, and DejaVu Sans for the glyphs that it lacks. */
import { readFileSync } from 'node:fs';
import { create, type Font } from 'fontkit';
import type { Typeface } from '../../core/figures/index.ts';
import { installed } from '../installation.ts';

const FAMILIES = { main: 'Arimo, Arial, Helvetica, sans-serif', fallback: 'DejaVu Sans, sans-serif' };

export function fontFile(family: string, italic: boolean): string {
  const name = family.includes('DejaVu') ? 'DejaVuSans' : italic ? 'Arimo-Italic' : 'Arimo';
  return installed('out', 'renderer', 'fonts', `${name}.ttf`);
}

export const FONT_FILES = [
  fontFile(FAMILIES.main, false),
  fontFile(FAMILIES.main, true),
  fontFile(FAMILIES.fallback, false),
];

const opened = new Map<string, Font>();

function fontOf(family: string, italic: boolean): Font {
  const file = fontFile(family, italic);
  if (!opened.has(file)) opened.set(file, create(readFileSync(file)) as Font);
  return opened.get(file) as Font;
}

/** `missing` collects the characters that neither font has. */
export function exportTypeface(missing: Set<string>): Typeface {
  return {
    shape(whole, italic) {
      const parts: { text: string; family: string }[] = [];
      for (const character of whole) {
        const has = (family: string): boolean =>
          fontOf(family, italic).hasGlyphForCodePoint(character.codePointAt(0) ?? 0);
        const family = has(FAMILIES.main) ? FAMILIES.main : FAMILIES.fallback;
        if (!has(family)) missing.add(character);
        if (parts.at(-1)?.family === family) parts[parts.length - 1].text += character;
        else parts.push({ text: character, family });
      }
      return parts.map(({ text, family }) => {
        const font = fontOf(family, italic);
        return { text, family, width: font.layout(text).advanceWidth / font.unitsPerEm };
      });
    },
  };
}
