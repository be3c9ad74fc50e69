/** A drawing as SVG at its physical size, in points, with live text. */
import { POINTS_PER_MM, type Shape, type Style } from '../../core/figures/index.ts';

function escaped(text: string): string {
  return text
    .replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, ' ')
    .replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** `content` is markup. Fonts are attributes, since drawing programs ignore CSS. */
function element(tag: string, attributes: Shape['attributes'], content = ''): string {
  const given = Object.entries(attributes).filter(([, value]) => value !== undefined);
  const opening = [tag, ...given.map(([name, value]) => `${name}="${escaped(String(value))}"`)].join(' ');
  return `<${opening}>${content}</${tag}>`;
}

function shapeElement({ tag, attributes, text = '' }: Shape): string {
  return element(tag, { ...attributes, 'xml:space': tag === 'text' ? 'preserve' : undefined }, escaped(text));
}

export function toSvg(shapes: Shape[], { width, height, background }: Style, description: string): string {
  const millimetres = (points: number): string => `${Number((points / POINTS_PER_MM).toFixed(3))}mm`;
  const page = { width: width.toFixed(3), height: height.toFixed(3) };
  const attributes = {
    xmlns: 'http://www.w3.org/2000/svg',
    width: millimetres(width),
    height: millimetres(height),
    viewBox: `0 0 ${page.width} ${page.height}`,
  };
  const children = [
    element('desc', {}, escaped(description)),
    element('rect', { ...page, fill: background }),
    ...shapes.map(shapeElement),
  ];
  return `<?xml version="1.0" encoding="UTF-8"?>\n${element('svg', attributes, children.join('\n'))}\n`;
}
