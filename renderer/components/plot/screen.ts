/** How figures look on the screen, in light and dark. */
import { ref } from 'vue';
import { DARK_PALETTE, LIGHT_PALETTE, type Style, type Typeface } from '../../../core/figures/index.ts';

export const FONT_FAMILY = 'Arimo, "DejaVu Sans", sans-serif';
const query = matchMedia('(prefers-color-scheme: dark)');
const dark = ref(query.matches);
query.addEventListener('change', ({ matches }) => (dark.value = matches));

// A canvas, unlike the page, neither asks for a font nor draws again when it comes.
await Promise.allSettled(['', 'italic '].map((slant) => document.fonts.load(`${slant}1em Arimo`)));

const ruler = new OffscreenCanvas(1, 1).getContext('2d') as OffscreenCanvasRenderingContext2D;

export const screenTypeface: Typeface = {
  shape(text, italic) {
    ruler.font = `${italic ? 'italic ' : ''}100px ${FONT_FAMILY}`;
    return [{ text, family: FONT_FAMILY, width: ruler.measureText(text).width / 100 }];
  },
};

export function screenStyle(width: number, height: number): Style {
  const palette = dark.value ? DARK_PALETTE : LIGHT_PALETTE;
  return {
    width,
    height,
    fontSize: width > 900 ? 14 : 13,
    lineWidth: 1.6,
    frameWidth: 1,
    background: 'transparent',
    palette,
    lettered: false,
  };
}
