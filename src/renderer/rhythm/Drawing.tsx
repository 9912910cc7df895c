import type { ReactNode } from 'react';
import type { Markup } from '../../core/rhythm/figures/markup.ts';

/** Shows a figure of the report within an SVG. Its text is escaped already. */
export function Drawing({ markup }: { markup: Markup }): ReactNode {
  return <g dangerouslySetInnerHTML={{ __html: markup.html }} />;
}
