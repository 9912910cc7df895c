import type { PlotlyHTMLElement } from 'plotly.js';
import { loadPlotly } from './loadPlotly.ts';

export type ImageFormat = 'svg' | 'png';

/** About 300 dots an inch at the size on screen. */
const PNG_SCALE = 3;

/** Room at the right for a legend that the screen does without. */
const LEGEND_WIDTH = 220;

/** The plot as it stands, zoom included. A 3-D scene is a bitmap within its SVG. */
export async function plotImage(
  plot: HTMLElement,
  format: ImageFormat,
  addLegend: boolean,
): Promise<Uint8Array | string> {
  const { data, layout } = plot as PlotlyHTMLElement;
  const url = await (
    await loadPlotly()
  ).toImage(addLegend ? { data, layout: { ...layout, showlegend: true } } : plot, {
    format,
    width: plot.clientWidth + (addLegend ? LEGEND_WIDTH : 0),
    height: plot.clientHeight,
    scale: format === 'png' ? PNG_SCALE : 1,
  });
  const payload = url.slice(url.indexOf(',') + 1);
  return format === 'svg' ? decodeURIComponent(payload) : Uint8Array.from(atob(payload), (byte) => byte.charCodeAt(0));
}
