import { type Beat, type Beats, Flag, listBeats } from '../../beats/beats.ts';
import { InputError } from '../../InputError.ts';
import { type BeatMarks, beatNote, beatWithNote } from '../beatMarks.ts';
import { viewOf } from '../byteSource.ts';

// An annotation is a 16-bit word: a code in the high 6 bits, and the samples since the last one in the low 10.
const INTERVAL_BITS = 10;
const LONGEST_INTERVAL = 2 ** INTERVAL_BITS - 1;
const LONGEST_SKIP = 2 ** 31 - 1;
const Code = { Nothing: 0, Normal: 1, Unclassifiable: 13, Note: 22, Skip: 59, Text: 63 } as const;

/** The codes of N L R a V F J A S E j / Q, then B ? e n f r: what PhysioNet lists as beat annotations. */
const BEAT_CODES = new Set([1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 25, 30, 34, 35, 38, 41]);
const RATE_NOTE = '## time resolution: ';

/** The beats of a binary annotation file. Rhythm, noise and wave marks are left out. */
export function readWfdbAnnotations(file: string, bytes: Uint8Array): BeatMarks {
  const view = viewOf(bytes);
  const decoder = new TextDecoder();
  const marks: Beat[] = [];
  let [at, sample, lastCode] = [0, 0, 0];
  let rate: number | undefined;
  const take = (count: number): number => {
    if (at + count > bytes.length) throw notAnnotations(file, 'it has no end mark');
    return (at += count) - count;
  };

  for (let word = view.getUint16(take(2), true); word !== 0; word = view.getUint16(take(2), true)) {
    const [code, value] = [word >> INTERVAL_BITS, word & LONGEST_INTERVAL];
    if (code === Code.Skip) {
      sample += view.getInt16(take(2), true) * 0x10000 + view.getUint16(take(2), true);
    } else if (code === Code.Text) {
      const start = take(value + (value & 1));
      const text = decoder.decode(bytes.subarray(start, start + value)).replaceAll('\0', '');
      if (BEAT_CODES.has(lastCode)) marks[marks.length - 1] = beatWithNote(marks[marks.length - 1].sample, text);
      else if (text.startsWith(RATE_NOTE)) rate ??= parseFloat(text.slice(RATE_NOTE.length));
    } else if (code < Code.Skip) {
      sample += value;
      lastCode = code;
      if (BEAT_CODES.has(code)) marks.push({ sample, confidence: 1, flag: Flag.Unreviewed });
    }
  }
  if (bytes.subarray(at).some((byte) => byte !== 0)) throw notAnnotations(file, 'it goes on after its end mark');
  if (rate !== undefined && !(rate > 0 && rate < Infinity))
    throw notAnnotations(file, 'its time resolution is no rate');
  return { marks, inSeconds: false, rate, warnings: [] };
}

function notAnnotations(file: string, cause: string): InputError {
  return new InputError(
    `${file} is cut short, or is no WFDB annotation file: ${cause}. Copy it again, or choose a file of beats.`,
  );
}

/** Every beat is `N`, or `Q` if unverifiable. Its flag and confidence go into its text field. */
export function encodeWfdbAnnotations(beats: Beats): Uint8Array {
  const bytes: number[] = [];
  const encoder = new TextEncoder();
  const put = (word: number): number => bytes.push(word & 0xff, (word >> 8) & 0xff);
  const annotate = (code: number, interval: number, text = ''): void => {
    let left = interval;
    while (left > LONGEST_INTERVAL) left -= skip(Math.min(left, LONGEST_SKIP));
    put((code << INTERVAL_BITS) | left);
    if (text === '') return;
    put((Code.Text << INTERVAL_BITS) | text.length);
    bytes.push(...encoder.encode(text.length % 2 ? `${text}\0` : text));
  };
  const skip = (samples: number): number => {
    [Code.Skip << INTERVAL_BITS, samples >> 16, samples].forEach(put);
    return samples;
  };

  annotate(Code.Note, 0, RATE_NOTE + beats.rate);
  // A step back and an empty annotation close the notes at the head of a file.
  skip(-1);
  annotate(Code.Nothing, 1);
  let last = 0;
  for (const beat of listBeats(beats)) {
    annotate(beat.flag === Flag.Unverifiable ? Code.Unclassifiable : Code.Normal, beat.sample - last, beatNote(beat));
    last = beat.sample;
  }
  put(0);
  return Uint8Array.from(bytes);
}
