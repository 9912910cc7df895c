import { setImmediate } from 'node:timers/promises';
import { sum } from '../../../core/signal/statistics.ts';
import type { Excerpt } from '../../../neural/data/excerpts/excerpt.ts';
import { planExcerpts } from '../../../neural/data/excerpts/planExcerpts.ts';
import { recordedExcerpt } from '../../../neural/data/excerpts/recordedExcerpt.ts';
import { encodeFingerprint, fingerprintOf } from '../../../neural/data/fingerprint.ts';
import { SCENE_RATE } from '../../../neural/data/material.ts';
import type { TrainingRecord } from '../../../neural/data/trainingRecord.ts';
import type { ListedRecording } from '../../../neural/models/card.ts';

export interface TakenApart {
  readonly excerpts: readonly Excerpt[];
  /** The records that gave any, for the card. */
  readonly listed: readonly ListedRecording[];
}

/** `onExcerpt` is called after each, and may throw to stop the work. */
export async function takeApart(records: readonly TrainingRecord[], onExcerpt?: () => void): Promise<TakenApart> {
  const excerpts: Excerpt[] = [];
  const listed: ListedRecording[] = [];
  for (const record of records) {
    const fingerprints: string[] = [];
    let samples = 0;
    for (const stretch of planExcerpts(record)) {
      const excerpt = recordedExcerpt(record, stretch);
      if (excerpt) {
        excerpts.push(excerpt);
        fingerprints.push(encodeFingerprint(fingerprintOf(record.abdominal, stretch)));
        samples += sum(excerpt.taught);
      }
      // Lets a signal to stop come through.
      await setImmediate();
      onExcerpt?.();
    }
    const { name, subject } = record;
    if (samples > 0) listed.push({ name, subject, seconds: Math.round(samples / SCENE_RATE), fingerprints });
  }
  return { excerpts, listed };
}
