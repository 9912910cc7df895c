import { type Beat, type Beats, beatsFromList, Flag } from '../beats/beats.ts';

/** The beats of a file, before it is settled at which rate they count. */
export interface BeatMarks {
  /** In any order. Where `inSeconds` is set, `sample` holds a time. */
  readonly marks: readonly Beat[];
  readonly inSeconds: boolean;
  /** The rate that the file states or implies. */
  readonly rate?: number;
  readonly warnings: readonly string[];
}

/** The marks as beats that count at `rate`. */
export function beatsOfMarks({ marks, inSeconds }: BeatMarks, rate: number): Beats {
  const scale = inSeconds ? rate : 1;
  return beatsFromList(
    marks.map((mark) => ({ ...mark, sample: Math.round(mark.sample * scale) })),
    rate,
  );
}

/** The words for the flags in every file that Pinard writes, in the order of their numbers. */
export const FLAG_WORDS = ['unreviewed', 'verified', 'unverifiable', 'accepted'] as const;

export function flagOfWord(word: string): Flag | undefined {
  const index = FLAG_WORDS.findIndex((known) => known === word);
  return index < 0 ? undefined : (index as Flag);
}

/** A beat's flag and confidence as annotation text, such as `verified` or `p=0.87`. It is '' for a plain beat. */
export function beatNote({ flag, confidence }: Beat): string {
  const words: string[] = flag === Flag.Unreviewed ? [] : [FLAG_WORDS[flag]];
  if (confidence < 1) words.push(`p=${Number(confidence.toFixed(4))}`);
  return words.join(' ');
}

/** The reverse of `beatNote`. Any other text leaves the beat unreviewed. */
export function beatWithNote(sample: number, note: string): Beat {
  const [, word = '', confidence = '1'] = /^([a-z]+\b(?!=))? ?(?:p=(0(?:\.\d+)?|1))?$/.exec(note) ?? [];
  return { sample, confidence: Number(confidence), flag: flagOfWord(word) ?? Flag.Unreviewed };
}
