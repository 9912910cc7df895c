/** HTML or SVG in which all text has been escaped. Only `tag` makes it, so a user's text cannot pass as markup. */
export interface Markup {
  readonly html: string;
}

export type Content = Markup | string | false | null | undefined | readonly Content[];

export function tag(name: string, attributes: Record<string, string | number> = {}, ...content: Content[]): Markup {
  const written = Object.entries(attributes).map(
    ([key, value]) => ` ${key}="${typeof value === 'number' ? rounded(value) : escaped(value)}"`,
  );
  return { html: `<${name}${written.join('')}>${htmlOf(content)}</${name}>` };
}

/** A hundredth of a pixel is finer than any printer. */
export function rounded(value: number): number {
  return Math.round(100 * value) / 100;
}

function htmlOf(content: Content): string {
  if (!content) return '';
  if (typeof content === 'string') return escaped(content);
  return 'html' in content ? content.html : content.map(htmlOf).join('');
}

function escaped(text: string): string {
  return text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}
