import type * as PlotlyModule from 'plotly.js';

export type Plotly = typeof PlotlyModule;

/** The ids of the style elements that Plotly adds unless it finds them: its own, and that of its map library. */
const STYLE_IDS = ['plotly.js-style-global', '9f215cf04c5486422605d13261cb87401f4e7763b6296af81e98efbc0130da53'];

/** Plotly is several times the size of all the screens together, so it loads when the first plot shows. */
export async function loadPlotly(): Promise<Plotly> {
  for (const id of STYLE_IDS) if (!document.getElementById(id)) standInForStyle(id);
  return (await import('plotly.js-strict-dist-min')).default;
}

/** The content security policy forbids style elements, so Plotly's rules go into a constructed sheet. */
function standInForStyle(id: string): void {
  const sheet = new CSSStyleSheet();
  document.adoptedStyleSheets.push(sheet);
  document.head.append(Object.assign(document.createElement('meta'), { id, sheet }));
}
