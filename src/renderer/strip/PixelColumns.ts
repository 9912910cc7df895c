import type { Surface } from './Surface.ts';

/** Which columns of a surface hold something. A day has far more beats than columns, so neighbours are filled as one. */
export class PixelColumns {
  readonly #surface: Surface;
  readonly #isMarked: Uint8Array;

  constructor(surface: Surface) {
    this.#surface = surface;
    this.#isMarked = new Uint8Array(Math.ceil(surface.width));
  }

  mark(x: number, width = 1): void {
    const left = Math.round(x);
    const right = Math.min(this.#isMarked.length, left + Math.round(width));
    for (let column = Math.max(0, left); column < right; column++) this.#isMarked[column] = 1;
  }

  /** In the surface's current colour. */
  fill(top: number, height: number): void {
    for (let left = this.#isMarked.indexOf(1); left >= 0;) {
      const gap = this.#isMarked.indexOf(0, left);
      const right = gap < 0 ? this.#isMarked.length : gap;
      this.#surface.fill(left, top, right - left, height);
      left = this.#isMarked.indexOf(1, right);
    }
  }
}
