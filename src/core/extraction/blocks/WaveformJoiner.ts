/** Passes the waveforms of overlapping blocks on as one, fading from each into the next. */
export class WaveformJoiner {
  readonly #emit: (piece: Float32Array) => void;
  #tail: Float32Array = new Float32Array(0);

  constructor(emit: (piece: Float32Array) => void) {
    this.#emit = emit;
  }

  /** The last `overlap` samples are held back until the next block comes. */
  add(waveform: Float32Array, overlap: number): void {
    const tail = this.#tail;
    for (let i = 0; i < tail.length; i++) {
      // The fade takes the middle half of the overlap, clear of both blocks' edges.
      const share = Math.min(1, Math.max(0, (2 * i) / tail.length - 0.5));
      waveform[i] = share === 0 ? tail[i] : share === 1 ? waveform[i] : share * waveform[i] + (1 - share) * tail[i];
    }
    this.#tail = waveform.slice(waveform.length - overlap);
    this.#emit(waveform.subarray(0, waveform.length - overlap));
  }
}
