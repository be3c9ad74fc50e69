/** A short Python script that redraws a figure from its CSV. */
import {
  BAND_OPACITY,
  bandsFirst,
  colourOf,
  colourScale,
  groupPanels,
  hasGuideLabels,
  insetStyle,
  OVER_MAP,
  overflowOf,
  panelNames,
  shadedBand,
  sharesIn,
  type Axis,
  type Chart,
  type Figure,
  type HeatMap,
  type Layout,
  type Panel,
  type Scale,
  type Style,
} from '../../../core/figures/index.ts';
import { annotationLine, guideLabelLines, guideLines, seriesLine, short } from './marks.ts';
import { label, python } from './text.ts';

const HEAT_MAP = `

def heat_map(ax, x, y, _, values, extend, **scale):
    cells = dict(zip(zip(x, y), values))
    xs, ys = sorted(set(x)), sorted(set(y))
    grid = [[cells.get((a, b), float("nan")) for a in xs] for b in ys]
    mesh = ax.pcolormesh(xs, ys, grid, rasterized=True, **scale)
    ax.tick_params(which="both", direction="out", top=False, right=False)
    bar = figure.colorbar(mesh, ax=ax, extend=extend)
    bar.ax.tick_params(which="both", direction="out")
    return bar
`;

/** The title of an axis, and its ticks where the user's choices set them. `target` is a matplotlib Axis. */
function axisLines(target: string, axis: Axis, { title, major }: Scale): string[] {
  if (!axis.ownLabel && axis.power === undefined) {
    return [`${target}.set_label_text(${label(axis.unit ? `${axis.label} (${axis.unit})` : axis.label)})`];
  }
  const places = major.map(({ at }) => Number(at.toPrecision(15))).join(', ');
  const labels = major.map((tick) => label(tick.label)).join(', ');
  return [
    `${target}.set_label_text(${label(title)})`,
    `${target}.set_ticks([${places}], [${labels}])`,
    `${target}.set_minor_formatter("")`,
  ];
}

function heatMapLines(axes: string, name: string, map: HeatMap): string[] {
  const scale = colourScale(map);
  const { below, above } = overflowOf(map, scale);
  const extend = below ? (above ? 'both' : 'min') : above ? 'max' : 'neither';
  const range = `extend="${extend}", norm=${python(map.colour.scale)}, vmin=${scale.min}, vmax=${scale.max}`;
  return [
    `bar = heat_map(${axes}, *series("${name}", "map"), ${range})`,
    ...axisLines('bar.ax.yaxis', map.colour, scale),
  ];
}

function chartLines(
  axes: string,
  name: string,
  prefix: string,
  { series, guides = [] }: Chart,
  style: Style,
): string[] {
  const shown = bandsFirst(series.filter(({ hidden }) => !hidden));
  return [
    ...shown.map((own) => seriesLine(axes, `series("${name}", ${python(prefix + own.key)})`, own, style)),
    ...guideLines(axes, guides, style),
  ];
}

/** Where Rhob put the legend, in matplotlib's terms. */
function legendPlace({ frame, legend, legendAt: [left, top] }: Layout, lifted: boolean): string {
  if (top < frame.top) {
    const columns = Math.max(1, Math.floor((frame.right - frame.left) / legend.widestEntry));
    return `loc="lower left", bbox_to_anchor=(0, ${lifted ? 1.09 : 1.02}), ncols=${columns}, borderpad=0, borderaxespad=0`;
  }
  const nearer = (before: number, after: number, names: string[]): string =>
    Math.abs(before - after) < 0.01 ? 'center' : names[Number(before > after)];
  const down = nearer(top - frame.top, frame.bottom - top - legend.height, ['upper', 'lower']);
  const across = nearer(left - frame.left, frame.right - left - legend.width, ['left', 'right']);
  return `loc="${down} ${across}"`;
}

function legendLines(axes: string, panel: Panel, layout: Layout): string[] {
  const { entries } = layout.legend;
  if (!entries.length) return [];
  const title = entries.flatMap((entry) => (entry.series || entry.continues ? [] : entry.label)).map(label);
  const options = [
    entries.some(({ series }) => series) ? '' : 'handles=[]',
    title.length > 0 && `alignment="left", title=${title.join(' "\\n" ')}`,
    legendPlace(layout, hasGuideLabels(panel, 'x')),
  ];
  return [`${axes}.legend(${options.filter(Boolean).join(', ')})`];
}

/** Draws on the axes that the variable `axes` holds. */
function panelLines(axes: string, name: string, panel: Panel, layout: Layout, style: Style): string[] {
  const { strip, map, annotations = [] } = panel;
  const { frame } = layout;
  const { x, y } = frame;
  const marks = map ? { ...style, ...OVER_MAP } : style;
  const scales = `xscale=${python(panel.x.scale)}, yscale=${python(panel.y.scale)}`;
  return [
    ...(map ? heatMapLines(axes, name, map) : []),
    ...shadedBand(panel, frame).map(
      ({ x: ends, colour }) =>
        `${axes}.axvspan(${ends.join(', ')}, color="${colourOf(style, colour)}", alpha=${BAND_OPACITY}, lw=0)`,
    ),
    ...chartLines(axes, name, '', panel, marks),
    `${axes}.set(${scales}, xlim=(${x.min}, ${x.max}), ylim=(${y.min}, ${y.max}))`,
    ...axisLines(`${axes}.yaxis`, panel.y, y),
    ...(strip
      ? [
          ...chartLines('strip', name, 'residual-', strip, style),
          `strip.set(ylabel=${label(strip.y.label)}, ylim=(${layout.strip?.y.min}, ${layout.strip?.y.max}))`,
        ]
      : []),
    ...axisLines(`${strip ? 'strip' : axes}.xaxis`, panel.x, x),
    ...guideLabelLines(axes, frame, panel.guides),
    ...annotations.map((annotation) => annotationLine(axes, frame, annotation, marks)),
    ...legendLines(axes, panel, layout),
  ];
}

function figureLines({ panels }: Figure, layouts: Layout[], style: Style): string[] {
  const names = panelNames(panels);
  const small = insetStyle(style);
  let next = 0;
  return groupPanels(panels).flatMap(({ main, insets }, cell) => {
    const index = next;
    next += 1 + insets.length;
    const insetLines = insets.flatMap((panel, n) => {
      const own = layouts[index + 1 + n];
      const [left, bottom] = sharesIn(layouts[index].frame, [own.frame.left, own.frame.bottom]);
      const [right, top] = sharesIn(layouts[index].frame, [own.frame.right, own.frame.top]);
      const lines = [
        `inset = ax.inset_axes([${[left, bottom, right - left, top - bottom].map(short).join(', ')}])`,
        ...panelLines('inset', names[index + 1 + n], panel, own, small),
        `inset.tick_params(which="both", labelsize=${short(small.fontSize)})`,
      ];
      return [`with plt.rc_context({"font.size": ${short(small.fontSize)}}):`, ...lines.map((line) => `    ${line}`)];
    });
    return [
      '',
      main.strip
        ? `ax, strip = grid[${cell}].subgridspec(2, 1, height_ratios=[4, 1]).subplots(sharex=True)`
        : `ax = figure.add_subplot(grid[${cell}])`,
      ...panelLines('ax', names[index], main, layouts[index], style),
      ...(style.lettered ? [`ax.annotate("(${names[index]})", (0, 1.02), xycoords=(ax.yaxis.label, ax))`] : []),
      ...insetLines,
    ];
  });
}

export function toMatplotlib(figure: Figure, layouts: Layout[], style: Style): string {
  const { panels, columns } = figure;
  const inches = [style.width, style.height].map((points) => (points / 72).toFixed(3)).join(', ');
  const hasMap = panels.some(({ map }) => map);
  return `"""Redraws a Rhob figure from the CSV file of the same name, and saves it as NAME-matplotlib.pdf."""
import csv
from pathlib import Path

import matplotlib.pyplot as plt
${hasMap ? 'from matplotlib.patheffects import withStroke\n' : ''}
script = Path(__file__)
with open(script.with_suffix(".csv"), encoding="utf-8", newline="") as file:
    rows = list(csv.DictReader(line for line in file if not line.startswith("#")))


def series(panel, key):
    own = [row for row in rows if (row["panel"], row["series"]) == (panel, key)]
    return [[float(row[name] or "nan") for row in own] for name in ("x", "y", "error", "value")]
${hasMap ? HEAT_MAP : ''}

plt.rcParams.update({"font.size": ${style.fontSize}, "font.sans-serif": ["Arial", "Liberation Sans", "DejaVu Sans"]})
plt.rcParams.update({"legend.frameon": False, "legend.labelspacing": 0.3, "legend.handletextpad": 0.45})
plt.rcParams.update({"legend.columnspacing": 1, "legend.borderpad": 0.2, "savefig.dpi": 600})
for ticks in ("xtick", "ytick"):
    plt.rcParams.update({ticks + ".direction": "in", ticks + ".minor.visible": True})
plt.rcParams.update({"xtick.top": True, "ytick.right": True, "pdf.fonttype": 42})
figure = plt.figure(figsize=(${inches}), layout="constrained")
grid = figure.add_gridspec(${Math.ceil(groupPanels(panels).length / columns)}, ${columns})
${figureLines(figure, layouts, style).join('\n')}

figure.savefig(script.with_name(script.stem + "-matplotlib.pdf"))
`;
}
