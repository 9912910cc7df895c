import { printable } from './output.ts';

const WIDTH = 24;
const REDRAW_MS = 100;
const CLEAR_LINE = '\r\x1b[K';

/** A bar with the time left, on standard error. It stays silent unless that is a terminal. */
export class ProgressBar {
  readonly #label: string;
  readonly #startMs = performance.now();
  #drawnMs = -Infinity;

  constructor(label: string) {
    this.#label = printable(label);
  }

  /** `share` runs from 0 to 1. */
  update(share: number, detail = ''): void {
    const nowMs = performance.now();
    if (!process.stderr.isTTY || nowMs - this.#drawnMs < REDRAW_MS) return;
    this.#drawnMs = nowMs;
    const bar = '#'.repeat(Math.round(Math.min(1, share) * WIDTH)).padEnd(WIDTH, '-');
    const elapsedS = (nowMs - this.#startMs) / 1000;
    const left = elapsedS > 1 && share > 0 ? `${roughly((elapsedS * (1 - share)) / share)} left` : '';
    const line = [`${this.#label} [${bar}] ${Math.floor(100 * share)}%`, printable(detail), left].filter(Boolean);
    process.stderr.write(CLEAR_LINE + line.join('  ').slice(0, (process.stderr.columns || 80) - 1));
  }

  /** Call it before printing anything else. The next update brings the bar back. */
  clear(): void {
    if (this.#drawnMs > -Infinity) process.stderr.write(CLEAR_LINE);
    this.#drawnMs = -Infinity;
  }
}

function roughly(seconds: number): string {
  return seconds < 90 ? `${Math.ceil(seconds)} s` : `${Math.round(seconds / 60)} min`;
}
