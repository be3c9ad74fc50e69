/** Markdown's tokens as elements and text nodes. None of its text reaches the page as HTML. */
import type { MarkedToken, Token, Tokens } from 'marked';
import { h, type VNode, type VNodeChild } from 'vue';
import { imageAddress, linkTarget, sectionName } from './manual.ts';

const WRAPPERS = { paragraph: 'p', blockquote: 'blockquote', strong: 'strong', em: 'em', del: 'del', list_item: 'li' };

/** Markdown cannot give a picture a width, so the manual writes such a picture as a tag. */
function sizedImage(tag: string): VNode {
  const attribute = (name: string): string | undefined => new RegExp(` ${name}="([^"]*)"`).exec(tag)?.[1];
  return h(
    'p',
    h('img', { src: imageAddress(attribute('src') ?? ''), width: attribute('width'), alt: attribute('alt') }),
  );
}

export function markdownNodes(all: Token[], page: string, follow: (target: string) => void): VNodeChild[] {
  const nodes = (tokens: Token[]): VNodeChild[] => (tokens as MarkedToken[]).map(node);

  /** The page opens nothing outside Rhob, so a web address is written out to be copied. */
  function link({ href, tokens, text }: Tokens.Link): VNodeChild {
    const target = linkTarget(href, page);
    if (!target) return [nodes(tokens), /^https?:/.test(href) && text !== href ? ` (${href})` : ''];
    const onClick = (event: Event): void => {
      event.preventDefault();
      follow(target);
    };
    return h('a', { href: `#${target}`, onClick }, nodes(tokens));
  }

  function table({ header, rows }: Tokens.Table): VNode {
    const row = (cells: Tokens.TableCell[], tag: string): VNode =>
      h(
        'tr',
        cells.map((cell) => h(tag, { style: { textAlign: cell.align ?? 'left' } }, nodes(cell.tokens))),
      );
    const body = rows.map((cells) => row(cells, 'td'));
    return h('table', [h('thead', row(header, 'th')), h('tbody', body)]);
  }

  function node(token: MarkedToken): VNodeChild {
    switch (token.type) {
      case 'heading':
        return h(`h${token.depth + 1}`, { 'data-section': sectionName(token.tokens) }, nodes(token.tokens));
      case 'list':
        return h(token.ordered ? 'ol' : 'ul', { start: token.start || undefined }, nodes(token.items));
      case 'table':
        return table(token);
      case 'link':
        return link(token);
      case 'image':
        return h('img', { src: imageAddress(token.href), alt: token.text });
      case 'code':
        return h('pre', { class: 'code' }, token.text);
      case 'codespan':
        return h('code', { class: 'code' }, token.text);
      case 'br':
      case 'hr':
        return h(token.type);
      case 'text':
        return token.tokens ? nodes(token.tokens) : token.text;
      case 'escape':
        return token.text;
      case 'space':
      case 'def':
        return '';
      case 'html':
        return token.raw.startsWith('<img ') ? sizedImage(token.raw) : token.raw;
      case 'checkbox':
        return token.raw;
      default:
        return h(WRAPPERS[token.type], nodes(token.tokens));
    }
  }

  return nodes(all);
}
