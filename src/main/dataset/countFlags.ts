import { FLAG_WORDS } from '../../core/formats/beatMarks.ts';
import type { Study } from '../study/Study.ts';
import type { Stretch } from './curatedStretches.ts';

export type FlagCounts = Readonly<Record<(typeof FLAG_WORDS)[number] | 'beats', number>>;

const COUNTS = FLAG_WORDS.map((word, flag) => `count(*) FILTER (WHERE flag = ${flag}) AS ${word}`).join(', ');

/** Counted by the database, so that a preview of a large study loads no beats. */
export function countFlags(study: Study, setId: number, { start, end }: Stretch): FlagCounts {
  const sql = `SELECT count(*) AS beats, ${COUNTS} FROM beats WHERE beat_set_id = ? AND sample >= ? AND sample < ?`;
  return study.db.all<FlagCounts>(sql, setId, start, end)[0];
}

export function sumCounts(all: readonly FlagCounts[]): FlagCounts {
  const sum = (key: keyof FlagCounts): number => all.reduce((total, counts) => total + counts[key], 0);
  return {
    beats: sum('beats'),
    verified: sum('verified'),
    unverifiable: sum('unverifiable'),
    accepted: sum('accepted'),
    unreviewed: sum('unreviewed'),
  };
}
