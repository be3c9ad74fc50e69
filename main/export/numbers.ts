/** The plotted numbers, as CSV and as JSON. */
import { panelNames, plainText, type Axis, type Figure, type Panel, type Series } from '../../core/figures/index.ts';

/** A panel's visible series. The strip's have "residual-" before their keys. */
export function seriesOf({ series, strip }: Panel): Series[] {
  const residuals = (strip?.series ?? []).map((own) => ({ ...own, key: `residual-${own.key}` }));
  return [...series, ...residuals].filter(({ hidden }) => !hidden);
}

function notesOf({ notes = [], remarks = [] }: Panel): string[] {
  return [...remarks.map((remark) => `${plainText(remark)}.`), ...notes];
}

function axisText({ label, unit }: Axis): { label: string; unit: string | null } {
  return { label: plainText(label), unit: unit ? plainText(unit) : null };
}

/** A leading apostrophe keeps a spreadsheet from reading the text as a formula. */
export function textCell(text: string): string {
  const safe = /^\s*[=+\-@]/.test(text) ? `'${text}` : text;
  return /[",;#\r\n]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

export function numberCell(value: number | null | undefined): string {
  return Number.isFinite(value) ? String(value) : '';
}

/** A spreadsheet splits a comment into cells too, so none of its parts may start like a formula. */
export function comment(text: string): string {
  return `# ${text.replace(/[\p{Cc}\u2028\u2029]/gu, ' ').replace(/([,;]\s*)(?=[=+\-@"])/g, "$1'")}`;
}

export function toCsv({ panels, provenance }: Figure): string {
  const names = panelNames(panels);
  const comments = panels.flatMap((panel, p) => {
    const { x, y, map, series, strip } = panel;
    const axes = Object.entries({ x, y, value: map?.colour }).flatMap(([name, axis]) => {
      const { label, unit } = axis ? axisText(axis) : { label: '', unit: null };
      return axis ? [`${name} is ${label} in ${unit ?? 'the model’s units'}`] : [];
    });
    return [
      `Panel ${names[p]}: ${[...axes, ...(strip ? ['residuals are in standard errors'] : [])].join('; ')}.`,
      ...(series.some(({ upper }) => upper) ? ['A band reaches from y up to value.'] : []),
      ...notesOf(panel),
    ];
  });
  const rows = panels.flatMap((panel, p) => [
    ...seriesOf(panel).flatMap(({ key, label, x, y, error, upper }) => {
      const start = [names[p], textCell(key), textCell(plainText(label))];
      return x.map((at, i) =>
        [...start, numberCell(at), numberCell(y[i]), numberCell(error?.[i]), numberCell(upper?.[i])].join(','),
      );
    }),
    ...(panel.map?.values.map((value, i) =>
      [names[p], 'map', '', numberCell(panel.map?.x[i]), numberCell(panel.map?.y[i]), '', numberCell(value)].join(','),
    ) ?? []),
  ]);
  return [...[...provenance, ...comments].map(comment), 'panel,series,label,x,y,error,value', ...rows, ''].join('\n');
}

export function toJson({ panels, provenance }: Figure): string {
  const described = panels.map((panel) => ({
    x: axisText(panel.x),
    y: axisText(panel.y),
    notes: notesOf(panel),
    series: seriesOf(panel).map(({ key, label, kind, x, y, error, upper }) => ({
      key,
      label: plainText(label),
      kind,
      x,
      y,
      error,
      upper,
    })),
    map: panel.map && { ...axisText(panel.map.colour), x: panel.map.x, y: panel.map.y, values: panel.map.values },
  }));
  return `${JSON.stringify({ provenance, panels: described })}\n`;
}
