import { type ComparedSet, setWithoutResult } from '../../core/comparison/comparison.ts';
import type { Heart } from '../../core/beats/beats.ts';
import { ALL_METHODS } from '../../neural/inference/allMethods.ts';
import { type MethodChoice, variantOf } from '../methods/methodChoice.ts';
import { setName } from '../study/BeatSets.ts';
import { resultName } from '../study/Runs.ts';
import type { Study } from '../study/Study.ts';

/** The name of the set that a run gives. */
export function nameOfResult(choice: MethodChoice, heart: Heart): string {
  const { method: id, settings = {} } = choice;
  const method = ALL_METHODS.find((candidate) => candidate.id === id);
  // An old job may name a method or a setting that is gone.
  const known = Object.entries(settings).filter(([name]) => method && name in method.settings);
  return setName(
    method ? resultName({ method, settings: { ...Object.fromEntries(known), ...variantOf(choice) } }) : id,
    heart,
  );
}

/** The runs on a recording whose last job failed, or is still to end. */
export function unfinishedRuns(study: Study, recordingId: number, heart: Heart): ComparedSet[] {
  const jobs = study.db.all<{ input: string; state: string; error: string | null }>(
    "SELECT input, state, error FROM jobs WHERE kind = 'extract' AND recording_id = ? ORDER BY id",
    recordingId,
  );
  const latest = new Map(jobs.map((job) => [nameOfResult(JSON.parse(job.input), heart), job]));
  return [...latest]
    .filter(([, { state }]) => state !== 'done' && state !== 'cancelled')
    .map(([name, { state, error }]) => setWithoutResult(name, state === 'failed' ? 'failed' : 'waiting', error));
}
