import { isReconstructed } from '../extraction/networkRecord.ts';
import { sum } from '../signal/statistics.ts';
import { PIECE_S } from './compareWaveforms.ts';
import type { ComparedRecording, Scoring } from './comparison.ts';
import { MEASURES } from './measures.ts';
import { findSet, type Table } from './tabulate.ts';
import { trainedOnNote } from './trainedOn.ts';

export const WAVEFORM_NOTE =
  `Waveforms are compared in pieces of up to ${PIECE_S} s, filtered alike and scaled to unit variance, ` +
  'with sign, lag and reference lead fitted.';

/** The tolerance, and what was left out. */
export function beatNote(recordings: readonly ComparedRecording[], scoring: Scoring): string {
  const { heart, toleranceMs, skipUnverifiable, skipUnusable } = scoring;
  const match = `${heart === 'fetal' ? 'Fetal' : 'Maternal'} beats match within ${toleranceMs} ms.`;
  if (!skipUnverifiable && !skipUnusable) return `${match} Nothing is left out.`;
  // What is left out of the reference is the same for every set of a recording.
  const leftOut = recordings.flatMap(({ sets }) => sets.find((set) => set.leftOut)?.leftOut ?? []);
  const unusableS = Number(sum(leftOut.map((each) => each.unusableS)).toFixed(1));
  const parts = [skipUnverifiable && 'unverifiable beats', skipUnusable && `unusable segments (${unusableS} s)`];
  const beatCount = sum(leftOut.map((each) => each.referenceBeats));
  return `${match} Left out: ${parts.filter(Boolean).join(' and ')}, ${beatCount} of the reference beats in all.`;
}

/** All that a reader needs in order to judge a table. Every form of the table carries these. */
export function tableNotes({ measure, recordings, columns, commonOnly }: Table, scoring: Scoring): string[] {
  const { group } = MEASURES[measure];
  const isUnscored = recordings.map((_, row) => {
    const present = columns.map(({ cells }) => cells[row]).filter((cell) => cell !== 'missing');
    return present.length > 0 && present.every((cell) => cell === 'no reference');
  });
  const unscoredCount = isUnscored.filter(Boolean).length;
  const gaps = columns.flatMap(({ name, cells }) => {
    const kinds = Map.groupBy(
      cells.filter((cell, row) => typeof cell === 'string' && !isUnscored[row]),
      (gap) => gap,
    );
    return kinds.size > 0 ? `${name} (${[...kinds].map(([gap, all]) => `${gap}: ${all.length}`).join(', ')})` : [];
  });
  const coverages = new Set(columns.filter(({ summary }) => summary).map(({ counted }) => counted.join()));
  const names = columns.map(({ name }) => name);
  const drawn = names.filter((name) =>
    recordings.some((recording) => isReconstructed(findSet(recording, name)?.networks)),
  );
  return [
    trainedOnNote(recordings, names, measure),
    group === 'Beats' && beatNote(recordings, scoring),
    measure === 'agreement' && beatNote([], { ...scoring, skipUnverifiable: false, skipUnusable: false }),
    group === 'Waveform' && `${WAVEFORM_NOTE}${scoring.skipUnusable ? ' Left out: unusable segments.' : ''}`,
    group === 'Waveform' && drawn.length > 0 && `Reconstructed by a network: ${drawn.join('; ')}.`,
    'A mean is over subjects, each with the mean of its recordings. Its interval is a bootstrap over subjects.',
    commonOnly && 'The means cover only the recordings in which every column has a value.',
    unscoredCount > 0 && `Without a reference, and in no mean: ${unscoredCount} of ${recordings.length} recordings.`,
    gaps.length > 0 && `Without a value, and in no mean: ${gaps.join('; ')}.`,
    coverages.size > 1 && 'The means cover different recordings, so they do not compare directly.',
  ].filter((note) => typeof note === 'string');
}
