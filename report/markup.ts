/** HTML or SVG that is safe as it stands. Any other value that meets a template is escaped. */
export class Markup {
  constructor(readonly source: string) {}
}

/** Lists are joined, and a value that does not apply leaves nothing. */
export type Content = Markup | string | number | null | undefined | false | readonly Content[];

const entities: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&#39;' };

/** XML has no way to write most control characters. */
const escaped = (text: string): string =>
  text.replace(/[&<>"']/g, (sign) => entities[sign]).replace(/(?![\n\t])[\p{Cc}\uFFFE\uFFFF]/gu, ' ');

function sourceOf(content: Content): string {
  if (content instanceof Markup) return content.source;
  if (content === null || content === undefined || content === false) return '';
  return typeof content === 'object' ? content.map(sourceOf).join('') : escaped(String(content));
}

export const markup = (parts: TemplateStringsArray, ...contents: Content[]): Markup =>
  new Markup(parts.reduce((source, part, k) => source + sourceOf(contents[k - 1]) + part));

/** A message of ours, in which `backticks` mark names. */
export const prose = (text: string): Content =>
  text
    .split('`')
    .map((part, k, all) => (k % 2 === 0 ? part : k < all.length - 1 ? markup`<code>${part}</code>` : `\`${part}`));

/** Data for the page's script. With no `<` in it, no text can end the element. */
export const dataScript = (data: unknown): Markup =>
  markup`<script type="application/json">${new Markup(JSON.stringify(data).replaceAll('<', '\\u003c'))}</script>`;
