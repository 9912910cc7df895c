import { planStretches } from '../../../neural/data/excerpts/planExcerpts.ts';
import { commonStretches, joinStretches, type Stretch, timesWithin } from '../../../neural/data/trainingRecord.ts';
import { abdominalCount, type StoredRecord } from './storedRecord.ts';
import type { Teaching } from './teachingBeats.ts';

/** Steps of this share of a circle stay evenly spread, however many are taken. */
const GOLDEN_SHARE = (Math.sqrt(5) - 1) / 2;

/** Keeps about so many minutes, counted over all channels: the subjects in turn, each spread over its recordings. */
export function thinOut<Taught extends StoredRecord & Teaching>(
  subjects: readonly (readonly Taught[])[],
  channelMinutes: number,
): Taught[] {
  const pieces = subjects.flatMap((records) =>
    records
      .flatMap((record) =>
        planStretches(record.teaches, record.length / record.rate).map((stretch) => ({ record, stretch })),
      )
      .map((piece, i) => ({ ...piece, place: (i * GOLDEN_SHARE) % 1 }))
      .sort((a, b) => a.place - b.place)
      .map((piece, turn) => ({ ...piece, turn })),
  );
  const kept = new Map<Taught, Stretch[]>();
  let left = channelMinutes;
  for (const { record, stretch } of pieces.sort((a, b) => a.turn - b.turn)) {
    if (left <= 0) break;
    left -= (abdominalCount(record) * (stretch.endS - stretch.startS)) / 60;
    kept.set(record, [...(kept.get(record) ?? []), stretch]);
  }
  return subjects.flat().flatMap((record) => {
    const teaches = commonStretches(record.teaches, joinStretches(kept.get(record) ?? []));
    return teaches.length > 0 ? [{ ...record, teaches, fetalS: timesWithin(record.fetalS, teaches) }] : [];
  });
}
