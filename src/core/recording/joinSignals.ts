import { firstAtOrAfter } from '../beats/beats.ts';
import type { Signal } from './recording.ts';

/** A stretch of a longer signal, which begins at its sample `start`. */
export interface SignalPiece extends Pick<Signal, 'length' | 'read'> {
  readonly start: number;
}

/** One signal from pieces in rising order. What no piece covers is missing. */
export function joinSignals(pieces: readonly SignalPiece[], rate: number, length: number): Signal {
  const ends = pieces.map((piece) => piece.start + piece.length);
  return {
    rate,
    length,
    read(start, end) {
      const out = new Float64Array(end - start).fill(NaN);
      for (let i = firstAtOrAfter(ends, start + 1); i < pieces.length && pieces[i].start < end; i++) {
        const piece = pieces[i];
        const from = Math.max(start, piece.start);
        const to = Math.min(end, ends[i]);
        if (to > from) out.set(piece.read(from - piece.start, to - piece.start), from - start);
      }
      return out;
    },
  };
}
