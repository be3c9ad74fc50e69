/** Sizes and colours, for the screen in pixels and for print in points. */
import { InputError } from '../errors.ts';
import type { Figure } from './figure.ts';
import type { Page } from './spec.ts';

export interface Style {
  width: number;
  height: number;
  fontSize: number;
  lineWidth: number;
  frameWidth: number;
  background: string;
  /** Entry 0 is the ink of text and frames. */
  palette: string[];
  /** Letters the panels (a), (b), … */
  lettered: boolean;
}

/** Okabe and Ito's colours, without the yellow that vanishes on white. */
export const LIGHT_PALETTE = ['#000000', '#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#7f7f7f'];
export const DARK_PALETTE = ['#e4e7ec', '#56b4e9', '#f5894a', '#2fc89b', '#e09ac2', '#f0c040', '#8f9bff', '#9aa0a6'];
export const COLOUR_NAMES = ['Ink', 'Blue', 'Vermilion', 'Green', 'Pink', 'Orange', 'Sky', 'Grey'];

export const BAND_OPACITY = 0.25;

export const POINTS_PER_MM = 72 / 25.4;
const PAGE_RANGE = [30, 500];

export const PAGES = {
  aps: { title: 'APS', widths: [85, 170], fontSize: 10, lineWidth: 1, frameWidth: 0.6, aspect: 0.76 },
  aip: { title: 'AIP', widths: [85, 170], fontSize: 10, lineWidth: 1, frameWidth: 0.6, aspect: 0.76 },
  nature: { title: 'Nature', widths: [89, 183], fontSize: 7, lineWidth: 0.9, frameWidth: 0.5, aspect: 0.72 },
  slide: { title: 'Slide', widths: [254, 338.7], fontSize: 20, lineWidth: 2.5, frameWidth: 1.4, aspect: 0.5625 },
};

export function printStyle({ preset = 'aps', wide, width, height }: Page, { panels, columns }: Figure): Style {
  const { widths, aspect, fontSize, lineWidth, frameWidth } = PAGES[preset];
  const across = width ?? widths[Number(wide ?? columns > 1)];
  const rows = Math.ceil(panels.length / columns);
  const row = Math.min(across / columns, 1.3 * widths[0]) * aspect * (panels.some((panel) => panel.strip) ? 1.2 : 1);
  const down = height ?? (preset === 'slide' ? across * aspect : Math.max(row, 45) * rows);
  for (const [name, size] of Object.entries({ width: across, height: down })) {
    if (!(size >= PAGE_RANGE[0] && size <= PAGE_RANGE[1])) {
      throw new InputError(`The ${name} must be from ${PAGE_RANGE.join(' to ')} mm, not ${size}.`, name);
    }
  }
  const size = { width: across * POINTS_PER_MM, height: down * POINTS_PER_MM };
  return {
    ...size,
    fontSize,
    lineWidth,
    frameWidth,
    background: '#ffffff',
    palette: LIGHT_PALETTE,
    lettered: panels.length > 1,
  };
}

const VIRIDIS = [
  [68, 1, 84],
  [71, 45, 123],
  [59, 82, 139],
  [44, 114, 142],
  [33, 145, 140],
  [40, 174, 128],
  [94, 201, 98],
  [173, 220, 48],
  [253, 231, 37],
];

/** A colour scale whose lightness rises steadily, so that it reads in greyscale. */
export function heatColour(share: number): string {
  const position = share * (VIRIDIS.length - 1);
  const low = Math.min(VIRIDIS.length - 2, Math.floor(position));
  return `rgb(${VIRIDIS[low].map((value, i) => Math.round(value + (position - low) * (VIRIDIS[low + 1][i] - value))).join(',')})`;
}
