import type { Config, PlotDatum, PlotlyHTMLElement } from 'plotly.js';
import { type RefObject, useEffect, useRef, useState, useSyncExternalStore } from 'react';
import { messageOf } from '../ui/toasts.ts';
import { type Figure, prepareFigure } from './figure.ts';
import { loadPlotly, type Plotly } from './loadPlotly.ts';

const CONFIG: Partial<Config> = { displayModeBar: false, showTips: false, typesetMath: false };
const DARK = matchMedia('(prefers-color-scheme: dark)');

function onSchemeChange(listener: () => void): () => void {
  DARK.addEventListener('change', listener);
  return () => DARK.removeEventListener('change', listener);
}

/** Keeps a figure drawn in an element, through changes of data, size and colour scheme. */
export function usePlotly(
  host: RefObject<HTMLElement | null>,
  figure: Figure,
  onPick?: (point: PlotDatum) => void,
): { isDrawn: boolean; problem: string | null } {
  const [plotly, setPlotly] = useState<Plotly>();
  const [state, setState] = useState<{ isDrawn: boolean; problem: string | null }>({ isDrawn: false, problem: null });
  const isDark = useSyncExternalStore(onSchemeChange, () => DARK.matches);
  const pick = useRef(onPick);
  useEffect(() => {
    pick.current = onPick;
  });

  useEffect(() => {
    loadPlotly().then(setPlotly, (error) => setState({ isDrawn: false, problem: messageOf(error) }));
  }, []);

  useEffect(() => {
    const element = host.current;
    if (!plotly || !element) return;
    let isCurrent = true;
    const draw = async (): Promise<void> => {
      const style = getComputedStyle(element);
      const { data, layout } = prepareFigure(figure, (name) => style.getPropertyValue(name).trim());
      const size = { width: element.clientWidth, height: element.clientHeight };
      const plot: PlotlyHTMLElement = await plotly.react(element, data, { ...layout, ...size }, CONFIG);
      if (!isCurrent) return;
      plot.removeAllListeners('plotly_click');
      plot.on('plotly_click', ({ points }) => pick.current?.(points[0]));
      setState({ isDrawn: true, problem: null });
    };
    // An observer reports the first size too, which makes the first drawing.
    const observer = new ResizeObserver(() => {
      if (element.clientWidth === 0) return;
      draw().catch((error) => isCurrent && setState({ isDrawn: false, problem: messageOf(error) }));
    });
    observer.observe(element);
    return () => {
      isCurrent = false;
      observer.disconnect();
    };
  }, [plotly, host, figure, isDark]);

  useEffect(() => {
    const element = host.current;
    return () => {
      if (element) plotly?.purge(element);
    };
  }, [plotly, host]);

  return state;
}
