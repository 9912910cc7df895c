import { Flag } from '../../core/beats/beats.ts';
import { FLAG_WORDS } from '../../core/formats/beatMarks.ts';
import type { Study } from '../study/Study.ts';
import type { Stretch } from './curatedStretches.ts';
import type { PlannedBeats } from './planDataset.ts';

export type FlagCounts = Readonly<Record<(typeof FLAG_WORDS)[number] | 'beats' | 'modelLabelled', number>>;

/**
 * A beat is model-labelled if no person has checked it, and a machine placed it: its set goes back to a method, or it
 * has a confidence below 1, as re-tracked beats do.
 */
const COUNT = `
  SELECT count(*) AS beats, ${FLAG_WORDS.map((word, flag) => `count(*) FILTER (WHERE flag = ${flag}) AS ${word}`).join(', ')},
    count(*) FILTER (WHERE flag IN (${Flag.Unreviewed}, ${Flag.Accepted}) AND (? OR confidence < 1)) AS modelLabelled
  FROM beats WHERE beat_set_id = ? AND sample >= ? AND sample < ?`;

/** Counted by the database, so that a preview of a large study loads no beats. */
export function countFlags(study: Study, set: Omit<PlannedBeats, 'counts'>, { start, end }: Stretch): FlagCounts {
  return study.db.all<FlagCounts>(COUNT, set.methods.length, set.inStudy.id, start, end)[0];
}

export function sumCounts(sets: readonly PlannedBeats[]): FlagCounts {
  const sum = (key: keyof FlagCounts): number => sets.reduce((total, { counts }) => total + counts[key], 0);
  return {
    beats: sum('beats'),
    verified: sum('verified'),
    unverifiable: sum('unverifiable'),
    accepted: sum('accepted'),
    unreviewed: sum('unreviewed'),
    modelLabelled: sum('modelLabelled'),
  };
}
