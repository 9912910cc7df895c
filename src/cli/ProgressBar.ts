import { printable } from './output.ts';

const WIDTH = 24;
const REDRAW_MS = 100;
/** The gap between two lines of a log doubles up to the longest, which keeps a night's log short. */
const FIRST_LOG_GAP_MS = 1000;
const LONGEST_LOG_GAP_MS = 60_000;
const CLEAR_LINE = '\r\x1b[K';

/** A bar with the time left, on standard error. Where that is no terminal, it is silent, or logs a line now and then. */
export class ProgressBar {
  readonly #label: string;
  readonly #startMs = performance.now();
  readonly #firstShare: number;
  #drawnMs = -Infinity;
  #logGapMs = FIRST_LOG_GAP_MS;
  #nextLogMs: number;

  /** `from` is the share that was done before the bar's clock started. */
  constructor(label: string, { logs = false, from = 0 } = {}) {
    this.#firstShare = from;
    this.#label = printable(label);
    this.#nextLogMs = logs ? this.#startMs + FIRST_LOG_GAP_MS : Infinity;
  }

  /** `share` runs from 0 to 1. */
  update(share: number, detail = ''): void {
    const nowMs = performance.now();
    const { isTTY, columns } = process.stderr;
    if (isTTY ? nowMs - this.#drawnMs < REDRAW_MS : nowMs < this.#nextLogMs || share === 0) return;
    const elapsedS = (nowMs - this.#startMs) / 1000;
    const gained = share - this.#firstShare;
    const left = elapsedS > 1 && gained > 0 ? `${roughly((elapsedS * Math.max(0, 1 - share)) / gained)} left` : '';
    const figures = [`${Math.floor(100 * share)}%`, printable(detail), left].filter(Boolean).join('  ');
    if (isTTY) {
      this.#drawnMs = nowMs;
      const bar = '#'.repeat(Math.round(Math.min(1, share) * WIDTH)).padEnd(WIDTH, '-');
      process.stderr.write(CLEAR_LINE + `${this.#label} [${bar}] ${figures}`.slice(0, (columns || 80) - 1));
    } else {
      this.#logGapMs = Math.min(LONGEST_LOG_GAP_MS, 2 * this.#logGapMs);
      this.#nextLogMs = nowMs + this.#logGapMs;
      process.stderr.write(`${this.#label} ${figures}\n`);
    }
  }

  /** Call it before printing anything else. The next update brings the bar back. */
  clear(): void {
    if (this.#drawnMs > -Infinity) process.stderr.write(CLEAR_LINE);
    this.#drawnMs = -Infinity;
  }
}

/** Such as `40 s`, `12 min` or `7 h 5 min`. */
export function roughly(seconds: number): string {
  const minutes = Math.round(seconds / 60);
  if (seconds < 90) return `${Math.ceil(seconds)} s`;
  return minutes < 90 ? `${minutes} min` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}
