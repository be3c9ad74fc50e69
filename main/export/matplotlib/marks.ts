/** The lines of a script that draw what lies inside a frame. */
import {
  arrowTip,
  BAND_OPACITY,
  colourOf,
  DASH_PATTERNS,
  FAINT_OPACITY,
  lineWidthOf,
  markerSize,
  styleFor,
  visibleGuides,
  type Annotation,
  type Frame,
  type Guide,
  type Series,
  type Style,
} from '../../../core/figures/index.ts';
import { label, python } from './text.ts';

const MARKERS = { circle: 'o', square: 's', triangle: '^', diamond: 'D' };

export function short(value: number): number {
  return Number(value.toPrecision(3));
}

function casing({ casing: colour, frameWidth }: Style, width: number): string {
  return colour
    ? `, path_effects=[withStroke(linewidth=${short(width + 1.4 * frameWidth)}, foreground="${colour}")]`
    : '';
}

/** `data` is the call that gives the series' columns. */
export function seriesLine(axes: string, data: string, series: Series, page: Style): string {
  const style = styleFor(page, series.colour);
  const colour = python(colourOf(style, series.colour));
  const shared = `color=${colour}, label=${label(series.label)}`;
  if (series.kind === 'band') {
    return `${axes}.fill_between(*${data}[:2], ${data}[3], alpha=${BAND_OPACITY}, lw=0, ${shared})`;
  }
  if (series.kind === 'line') {
    const width = lineWidthOf(style, series);
    const dashes = DASH_PATTERNS[series.dash ?? 'solid'];
    const options =
      (dashes ? `, dashes=(${dashes.join(', ')})` : '') +
      (series.faint && !style.casing ? `, alpha=${FAINT_OPACITY}` : '');
    return `${axes}.plot(*${data}[:2], lw=${short(width)}${options}, ${shared}${casing(style, width)})`;
  }
  const width = short(1.1 * style.frameWidth);
  const marker = `fmt="${MARKERS[series.marker ?? 'circle']}", ms=${short(markerSize(style, series))}`;
  const look = `${marker}, mfc=${series.filled ? colour : '"none"'}, mew=${width}, lw=${width}`;
  return `${axes}.errorbar(*${data}[:${series.error ? 3 : 2}], ${look}, ${shared}${casing(style, width)})`;
}

export function guideLines(axes: string, guides: Guide[], style: Style): string[] {
  const look = `color="${style.palette[style.casing ? 0 : 7]}", dashes=(5, 3), lw=${style.frameWidth}`;
  return guides.map(
    ({ axis, at }) => `${axes}.ax${axis === 'x' ? 'v' : 'h'}line(${at}, ${look}${casing(style, style.frameWidth)})`,
  );
}

export function guideLabelLines(axes: string, frame: Frame, guides: Guide[] | undefined): string[] {
  return visibleGuides(frame, guides).flatMap(({ axis, at, label: text }) => {
    if (!text) return [];
    const place =
      axis === 'x'
        ? `${at}, 1.01, ${label(text)}, ha="center", va="bottom"`
        : `1.015, ${at}, ${label(text)}, ha="left", va="center"`;
    return `${axes}.text(${place}, transform=${axes}.get_${axis}axis_transform())`;
  });
}

export function annotationLine(axes: string, frame: Frame, annotation: Annotation, page: Style): string {
  const style = styleFor(page, annotation.colour);
  const { text, at, arrowTo } = annotation;
  const colour = python(colourOf(style, annotation.colour ?? 0));
  const look = `ha="center", va="center", color=${colour}${casing(style, 0.15 * style.fontSize)}`;
  if (!arrowTo || !arrowTip(frame, annotation)) {
    return `${axes}.text(${at.join(', ')}, ${label(text)}, transform=${axes}.transAxes, ${look})`;
  }
  const arrow = `dict(arrowstyle="-|>", color=${colour}, lw=${short(1.2 * style.frameWidth)}, shrinkB=0)`;
  const places = `(${arrowTo.join(', ')}), (${at.join(', ')}), textcoords="axes fraction"`;
  return `${axes}.annotate(${label(text)}, ${places}, arrowprops=${arrow}, ${look})`;
}
