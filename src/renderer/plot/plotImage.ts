import { loadPlotly } from './loadPlotly.ts';

export type ImageFormat = 'svg' | 'png';

/** About 300 dots an inch at the size on screen. */
const PNG_SCALE = 3;

/** The plot as it stands, zoom included. A 3-D scene is a bitmap within its SVG. */
export async function plotImage(plot: HTMLElement, format: ImageFormat): Promise<Uint8Array | string> {
  const size = { width: plot.clientWidth, height: plot.clientHeight, scale: format === 'png' ? PNG_SCALE : 1 };
  const url = await (await loadPlotly()).toImage(plot, { format, ...size });
  const payload = url.slice(url.indexOf(',') + 1);
  return format === 'svg' ? decodeURIComponent(payload) : Uint8Array.from(atob(payload), (byte) => byte.charCodeAt(0));
}
