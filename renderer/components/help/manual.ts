/** The manual: the README and docs/, built into the page. */
import type { MarkedToken, Token } from 'marked';

export interface ManualPage {
  /** The file's name without its ending. */
  name: string;
  title: string;
  source: string;
}

const SOURCES = import.meta.glob<string>(['../../../README.md', '../../../docs/*.md'], {
  query: '?raw',
  import: 'default',
  eager: true,
});
const IMAGES = import.meta.glob<string>('../../../docs/images/*.png', {
  query: '?url',
  import: 'default',
  eager: true,
});
const README = SOURCES['../../../README.md'];

const fileName = (path: string): string => path.slice(path.lastIndexOf('/') + 1);

/** The README comes first, and then the pages in the order of its table. */
function rank({ name }: ManualPage): number {
  const place = README.lastIndexOf(`(docs/${name}.md)`);
  return name === 'README' ? -1 : place < 0 ? README.length : place;
}

export const PAGES: ManualPage[] = Object.entries(SOURCES)
  .map(([path, source]) => ({
    name: fileName(path).replace(/\.md$/, ''),
    title: /^# (.+)/m.exec(source)?.[1] ?? fileName(path),
    source,
  }))
  .sort((a, b) => rank(a) - rank(b));

/** Where a link on `page` leads within the manual, as `name#section`; undefined if it leads out of it. */
export function linkTarget(href: string, page: string): string | undefined {
  if (href.startsWith('#')) return page + href;
  const [, name, section = ''] = /^(?:docs\/|\.\.?\/)?([\w-]+)\.md(#.*)?$/.exec(href) ?? [];
  return PAGES.some((other) => other.name === name) ? name + section : undefined;
}

export function imageAddress(href: string): string | undefined {
  return IMAGES[`../../../docs/images/${fileName(href)}`];
}

function plainText(tokens: Token[]): string {
  return (tokens as MarkedToken[])
    .map((token) => ('tokens' in token && token.tokens ? plainText(token.tokens) : 'text' in token ? token.text : ''))
    .join('');
}

/** A heading's name in links, by GitHub's rule. */
export function sectionName(heading: Token[]): string {
  return plainText(heading)
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, '')
    .replaceAll(' ', '-');
}
