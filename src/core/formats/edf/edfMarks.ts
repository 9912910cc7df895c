import { type Beat, type Beats, type Heart, listBeats } from '../../beats/beats.ts';
import { type Segment, SEGMENT_KINDS } from '../../beats/segments.ts';
import { beatNote, beatWithNote } from '../beatMarks.ts';
import type { EdfAnnotation } from './edfAnnotations.ts';

/** What an EDF+ file can carry besides its signals. Segments count at the recording's rate. */
export interface Marks {
  readonly fetal?: Beats;
  readonly maternal?: Beats;
  readonly segments?: readonly Segment[];
}

const BEAT_TEXT = /^(?:(f|fo?etal|m|maternal)[ _-]?)?(?:qrs|r[ _-]?(?:peak|wave)|beat)(?: (.*))?$|^[NR]$/i;
const SEGMENT_TEXT = /^Segment ([a-z-]+)(?:: (.*))?$/s;

export function annotationsOfMarks({ fetal, maternal, segments = [] }: Marks, rate: number): EdfAnnotation[] {
  const ofBeats = (word: string, beats?: Beats): EdfAnnotation[] =>
    beats
      ? listBeats(beats).map((beat) => ({ onsetS: beat.sample / beats.rate, text: `${word} ${beatNote(beat)}`.trim() }))
      : [];
  const ofSegments = segments.map(({ start, end, kind, note }) => ({
    onsetS: start / rate,
    durationS: (end - start) / rate,
    text: note === '' ? `Segment ${kind}` : `Segment ${kind}: ${note}`,
  }));
  return [...ofBeats('Fetal QRS', fetal), ...ofBeats('Maternal QRS', maternal), ...ofSegments];
}

/** The annotations that mark beats, with times in seconds, by the heart that their text names. */
export function beatsOfAnnotations(annotations: readonly EdfAnnotation[]): Record<Heart | 'unnamed', Beat[]> {
  const found: Record<Heart | 'unnamed', Beat[]> = { fetal: [], maternal: [], unnamed: [] };
  for (const { onsetS, text } of annotations) {
    const match = BEAT_TEXT.exec(text.trim());
    if (!match) continue;
    const heart = match[1] === undefined ? 'unnamed' : /^f/i.test(match[1]) ? 'fetal' : 'maternal';
    found[heart].push(beatWithNote(onsetS, match[2] ?? ''));
  }
  return found;
}

export function segmentsOfAnnotations(annotations: readonly EdfAnnotation[], rate: number): Segment[] {
  return annotations.flatMap(({ onsetS, durationS = 0, text }) => {
    const [, word, note = ''] = SEGMENT_TEXT.exec(text) ?? [];
    const kind = SEGMENT_KINDS.find((known) => known === word);
    const [start, end] = [Math.round(onsetS * rate), Math.round((onsetS + durationS) * rate)];
    return kind && start >= 0 && end > start ? [{ start, end, kind, note }] : [];
  });
}
