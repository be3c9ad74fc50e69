/** A drawing as SVG at its physical size, in points, with live text. */
import type { EChartsOption } from 'echarts';
import { createChart } from '../../core/figures/drawing/echarts.ts';
import { MIDDLE_ABOVE_BASELINE } from '../../core/figures/drawing/sketch.ts';
import { POINTS_PER_MM, type Style } from '../../core/figures/style.ts';

interface SvgNode {
  tag: string;
  attrs: Record<string, string | number | boolean>;
  children?: SvgNode[];
  text?: string;
}

function escaped(text: string): string {
  return text
    .replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, ' ')
    .replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** Fonts as attributes and text on its baseline, since drawing programs ignore CSS and `dominant-baseline`. */
function textAttributes({ style, fill, transform }: SvgNode['attrs']): SvgNode['attrs'] {
  const font = Object.fromEntries(
    [...String(style).matchAll(/(font-[a-z]+):([^;]+)/g)].map(([, name, value]) => [name, value]),
  );
  const size = parseFloat(font['font-size']);
  return {
    transform,
    y: (MIDDLE_ABOVE_BASELINE * size).toFixed(3),
    fill,
    ...font,
    'font-size': size,
    'xml:space': 'preserve',
  };
}

/** ECharts' own serialiser rounds to a tenth of a unit, which shows in points, and leaves attributes unescaped. */
function serialise({ tag, attrs, children = [], text = '' }: SvgNode): string {
  const kept = Object.entries(tag === 'text' ? textAttributes(attrs) : attrs).filter(
    ([name, value]) => value !== undefined && !/^(ecmeta_|class|pointer-events)/.test(name),
  );
  const opening = [tag, ...kept.map(([name, value]) => `${name}="${escaped(String(value))}"`)].join(' ');
  return `<${opening}>${escaped(text)}${children.map(serialise).join('\n')}</${tag}>`;
}

export function toSvg(option: EChartsOption, { width, height }: Style, description: string): string {
  const chart = createChart(null, { ssr: true, width, height });
  try {
    chart.setOption(option);
    const painter = chart.getZr().painter as unknown as { renderToVNode(options: object): SvgNode };
    const { children = [] } = painter.renderToVNode({ compress: false });
    const [across, down] = [width, height].map((points) => `${Number((points / POINTS_PER_MM).toFixed(3))}mm`);
    const attrs = {
      xmlns: 'http://www.w3.org/2000/svg',
      width: across,
      height: down,
      viewBox: `0 0 ${width.toFixed(3)} ${height.toFixed(3)}`,
    };
    return `<?xml version="1.0" encoding="UTF-8"?>\n${serialise({ tag: 'svg', attrs, children: [{ tag: 'desc', attrs: {}, text: description }, ...children] })}\n`;
  } finally {
    chart.dispose();
  }
}
