/** Sizes and colours, for the screen in pixels and for print in points. */
import { InputError } from '../errors.ts';
import type { Colour, Figure } from './figure.ts';
import { groupPanels } from './panels.ts';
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
  /** The colour of an edge around lines, markers and text. */
  casing?: string;
  /** Letters the panels (a), (b), … */
  lettered: boolean;
}

/** Okabe and Ito's colours, without the yellow that vanishes on white. */
export const LIGHT_PALETTE = ['#000000', '#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#7f7f7f'];
export const DARK_PALETTE = ['#e4e7ec', '#56b4e9', '#f5894a', '#2fc89b', '#e09ac2', '#f0c040', '#8f9bff', '#9aa0a6'];
export const COLOUR_NAMES = ['Ink', 'Blue', 'Vermilion', 'Green', 'Pink', 'Orange', 'Sky', 'Grey'];

export const BAND_OPACITY = 0.25;
export const FAINT_OPACITY = 0.45;
/** The size of an inset's text, over the page's. */
export const INSET_TEXT = 0.8;

export const POINTS_PER_MM = 72 / 25.4;
const PAGE_RANGE = [30, 500];
const FONT_RANGE = [4, 48];

export const PAGES = {
  aps: { title: 'APS', widths: [85, 170], fontSize: 10, lineWidth: 1, frameWidth: 0.6, aspect: 0.76 },
  aip: { title: 'AIP', widths: [85, 170], fontSize: 10, lineWidth: 1, frameWidth: 0.6, aspect: 0.76 },
  nature: { title: 'Nature', widths: [89, 183], fontSize: 7, lineWidth: 0.9, frameWidth: 0.5, aspect: 0.72 },
  slide: { title: 'Slide', widths: [254, 338.7], fontSize: 20, lineWidth: 2.5, frameWidth: 1.4, aspect: 0.5625 },
};

function requireWithin(value: number, [least, most]: number[], name: string, unit: string, field = name): void {
  if (!(value >= least && value <= most)) {
    throw new InputError(`The ${name} must be from ${least} to ${most} ${unit}, not ${value}.`, field);
  }
}

export function printStyle(page: Page, { panels, columns }: Figure): Style {
  const { preset = 'aps', wide = columns > 1 } = page;
  const { widths, aspect, lineWidth, frameWidth } = PAGES[preset];
  const { fontSize = PAGES[preset].fontSize, width = widths[Number(wide)] } = page;
  const mains = groupPanels(panels).map(({ main }) => main);
  const rows = Math.ceil(mains.length / columns);
  const row = Math.min(width / columns, 1.3 * widths[0]) * aspect * (mains.some((panel) => panel.strip) ? 1.2 : 1);
  const height = page.height ?? (preset === 'slide' ? width * aspect : Math.max(row, 45) * rows);
  requireWithin(width, PAGE_RANGE, 'width', 'mm');
  requireWithin(height, PAGE_RANGE, 'height', 'mm');
  requireWithin(fontSize, FONT_RANGE, 'font size', 'pt', 'fontSize');
  return {
    width: width * POINTS_PER_MM,
    height: height * POINTS_PER_MM,
    fontSize,
    lineWidth,
    frameWidth,
    background: '#ffffff',
    palette: LIGHT_PALETTE,
    lettered: mains.length > 1,
  };
}

export function insetStyle(style: Style): Style {
  return { ...style, fontSize: INSET_TEXT * style.fontSize };
}

/** Light marks in a dark casing can be seen on every colour of a heat map. */
export const OVER_MAP = { palette: ['#ffffff', ...DARK_PALETTE.slice(1)], casing: '#1a1a1a' };

/** A colour from outside the palette may be dark, so it is drawn as it is, with no casing. */
export function styleFor(style: Style, colour: Colour | undefined): Style {
  return typeof colour === 'string' ? { ...style, casing: undefined } : style;
}

export function colourOf({ palette }: Pick<Style, 'palette'>, colour: Colour): string {
  return typeof colour === 'string' ? colour : palette[colour % palette.length];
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
