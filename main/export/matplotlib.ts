/** A short Python script that redraws a figure from its CSV. Users' text reaches it only as string literals. */
import type { Frame } from '../../core/figures/drawing/frame.ts';
import type { Axis, Chart, Figure, Panel, Series } from '../../core/figures/figure.ts';
import { parseMarkup } from '../../core/figures/markup.ts';
import { BAND_OPACITY, type Style } from '../../core/figures/style.ts';
import { panelLetter } from './numbers.ts';

const MARKERS = { circle: 'o', square: 's', triangle: '^', diamond: 'D' };
const DASHES = { solid: '-', dashed: '--', dotted: ':', 'dash-dot': '-.', 'long-dash': '--' };

/** JSON's string syntax is a subset of Python's. */
const python = (text: string): string => JSON.stringify(text);

function label(markup: string): string {
  const parts = parseMarkup(markup).map(({ text, italic, shift }) => {
    if (!italic && !shift) return text.replaceAll('$', '\\$');
    const safe = text.replace(/[\\^~"'`&]/g, '').replace(/[{}_$%# ]/g, '\\$&');
    return safe && `$${shift > 0 ? '^' : shift < 0 ? '_' : ''}{\\math${italic ? 'it' : 'rm'}{${safe}}}$`;
  });
  return python(parts.join('').replace(/^_/, ' _'));
}

function axisLabel({ label: text, unit }: Axis): string {
  return label(unit ? `${text} (${unit})` : text);
}

function seriesLine(axes: string, data: string, series: Series, { palette, lineWidth }: Style): string {
  const colour = python(palette[series.colour % palette.length]);
  const shared = `color=${colour}, label=${label(series.label)}`;
  if (series.kind === 'band') {
    return `${axes}.fill_between(*${data}[:2], ${data}[3], alpha=${BAND_OPACITY}, lw=0, ${shared})`;
  }
  if (series.kind === 'line') {
    return `${axes}.plot(*${data}[:2], ${python(DASHES[series.dash ?? 'solid'])}, lw=${lineWidth * (series.weight ?? 1)}, alpha=${series.faint ? 0.45 : 1}, ${shared})`;
  }
  const face = series.filled ? colour : '"none"';
  return `${axes}.errorbar(*${data}[:${series.error ? 3 : 2}], fmt=${python(MARKERS[series.marker ?? 'circle'])}, mfc=${face}, lw=0.7, ${shared})`;
}

function chartLines(
  axes: string,
  letter: string,
  prefix: string,
  { series, guides = [] }: Chart,
  style: Style,
): string[] {
  return [
    ...series
      .filter(({ hidden }) => !hidden)
      .map((own) => seriesLine(axes, `series("${letter}", ${python(prefix + own.key)})`, own, style)),
    ...guides.map(({ axis, at }) => `${axes}.ax${axis === 'x' ? 'v' : 'h'}line(${at}, color="grey", ls="--", lw=0.6)`),
  ];
}

function panelLines(panel: Panel, index: number, { x, y }: Frame, style: Style): string[] {
  const letter = panelLetter(index);
  const { strip, map } = panel;
  const listed = panel.legend !== 'none' && panel.series.some((series) => series.label && !series.hidden);
  return [
    '',
    strip
      ? `ax, strip = grid[${index}].subgridspec(2, 1, height_ratios=[4, 1]).subplots(sharex=True)`
      : `ax = figure.add_subplot(grid[${index}])`,
    ...(map
      ? [`heat_map(ax, *series("${letter}", "map"), ${python(map.colour.scale)}, ${axisLabel(map.colour)})`]
      : []),
    ...chartLines('ax', letter, '', panel, style),
    `ax.set(xscale=${python(panel.x.scale)}, yscale=${python(panel.y.scale)}, xlim=(${x.min}, ${x.max}), ylim=(${y.min}, ${y.max}), ylabel=${axisLabel(panel.y)})`,
    ...(strip
      ? [...chartLines('strip', letter, 'residual-', strip, style), `strip.set_ylabel(${axisLabel(strip.y)})`]
      : []),
    `${strip ? 'strip' : 'ax'}.set_xlabel(${axisLabel(panel.x)})`,
    ...(listed ? ['ax.legend(frameon=False)'] : []),
    ...(style.lettered || panel.title
      ? [`ax.set_title(${label(`${style.lettered ? `(${letter}) ` : ''}${panel.title ?? ''}`)}, loc="left")`]
      : []),
  ];
}

const HEAT_MAP = `

def heat_map(ax, x, y, _, values, norm, label):
    cells = dict(zip(zip(x, y), values))
    xs, ys = sorted(set(x)), sorted(set(y))
    mesh = ax.pcolormesh(xs, ys, [[cells.get((a, b), float("nan")) for a in xs] for b in ys], norm=norm)
    figure.colorbar(mesh, label=label)
`;

export function toMatplotlib({ panels, columns }: Figure, frames: Frame[], style: Style): string {
  const inches = [style.width, style.height].map((points) => (points / 72).toFixed(3)).join(', ');
  return `"""Redraws a Rhob figure from the CSV file of the same name, and saves it as NAME-matplotlib.pdf."""
import csv
from pathlib import Path

import matplotlib.pyplot as plt

script = Path(__file__)
with open(script.with_suffix(".csv"), encoding="utf-8", newline="") as file:
    rows = list(csv.DictReader(line for line in file if not line.startswith("#")))


def series(panel, key):
    own = [row for row in rows if (row["panel"], row["series"]) == (panel, key)]
    return [[float(row[name] or "nan") for row in own] for name in ("x", "y", "error", "value")]
${panels.some(({ map }) => map) ? HEAT_MAP : ''}

plt.rcParams.update({"font.size": ${style.fontSize}, "axes.titlesize": "medium", "lines.markersize": ${0.4 * style.fontSize}})
for ticks in ("xtick", "ytick"):
    plt.rcParams.update({ticks + ".direction": "in", ticks + ".minor.visible": True})
plt.rcParams.update({"xtick.top": True, "ytick.right": True, "pdf.fonttype": 42})
figure = plt.figure(figsize=(${inches}), layout="constrained")
grid = figure.add_gridspec(${Math.ceil(panels.length / columns)}, ${columns})
${panels.flatMap((panel, index) => panelLines(panel, index, frames[index], style)).join('\n')}

figure.savefig(script.with_name(script.stem + "-matplotlib.pdf"))
`;
}
