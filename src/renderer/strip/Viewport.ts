import { createStore, type StoreApi } from 'zustand/vanilla';

export interface Stretch {
  readonly startS: number;
  readonly endS: number;
}

export interface View {
  readonly startS: number;
  readonly spanS: number;
}

/** At the closest zoom, this many samples fill the strip. */
const FEWEST_SAMPLES = 30;
/** A time that is stepped to keeps this share of the page between it and the edge. */
const EDGE_SHARE = 0.04;

/** The stretch of a recording that is on screen. It lives outside React, so that scrolling renders no component. */
export class Viewport {
  readonly durationS: number;
  readonly store: StoreApi<View>;
  readonly #shortestS: number;

  constructor(durationS: number, rate: number, view: View) {
    this.durationS = durationS;
    this.#shortestS = FEWEST_SAMPLES / rate;
    this.store = createStore(() => view);
    this.show(view.startS, view.spanS);
  }

  get startS(): number {
    return this.store.getState().startS;
  }

  get spanS(): number {
    return this.store.getState().spanS;
  }

  get endS(): number {
    return this.startS + this.spanS;
  }

  get middleS(): number {
    return this.startS + this.spanS / 2;
  }

  contains(timeS: number): boolean {
    return timeS >= this.startS && timeS <= this.endS;
  }

  show(startS: number, spanS = this.spanS): void {
    const span = this.#allowedSpan(spanS);
    const start = Math.max(0, Math.min(this.durationS - span, startS));
    if (start !== this.startS || span !== this.spanS) this.store.setState({ startS: start, spanS: span });
  }

  centre(timeS: number, spanS = this.spanS): void {
    this.show(timeS - this.#allowedSpan(spanS) / 2, spanS);
  }

  scrollBy(pages: number): void {
    this.show(this.startS + pages * this.spanS);
  }

  /** `fixedS` stays where it is on screen. A factor above 1 zooms in. */
  zoom(factor: number, fixedS: number): void {
    const spanS = this.#allowedSpan(this.spanS / factor);
    this.show(fixedS - ((fixedS - this.startS) * spanS) / this.spanS, spanS);
  }

  /** Moves only if the time is off screen or at its edge, and then far, so that the next steps need no move. */
  reveal(timeS: number): void {
    const share = (timeS - this.startS) / this.spanS;
    if (share < -1 || share > 2) this.centre(timeS);
    else if (share < EDGE_SHARE) this.show(timeS - 0.8 * this.spanS);
    else if (share > 1 - EDGE_SHARE) this.show(timeS - 0.2 * this.spanS);
  }

  #allowedSpan(spanS: number): number {
    return Math.min(this.durationS, Math.max(this.#shortestS, spanS));
  }
}
