/** Whether ten curated minutes teach the beat network a device that misleads it, and what the lesson costs elsewhere. */
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Flag, listBeats } from '../src/core/beats/beats.ts';
import { BEAT_NETWORK_ID } from '../src/core/extraction/networkOf.ts';
import { scoreBeats } from '../src/core/scoring/scoreBeats.ts';
import { mean, sum } from '../src/core/signal/statistics.ts';
import { packagePath } from '../src/main/entryPoints.ts';
import { addRecording } from '../src/main/study/addRecording.ts';
import { Study } from '../src/main/study/Study.ts';
import { wearableRecording } from './retraining/device.ts';
import { BEAT_MODELS, type BeatModels, extract } from './support/extract.ts';
import { inTurn } from './support/inTurn.ts';
import { DEVELOPMENT_SET, type Labelled, loadLabelled } from './support/publicData.ts';
import { report } from './support/report.ts';
import { bestTimeS, run } from './support/timing.ts';

const CURATED_SEEDS = Array.from({ length: 10 }, (_, i) => 1 + i);
const OTHER_SEEDS = Array.from({ length: 20 }, (_, i) => 101 + i);
const ANNOTATOR = 'simulator';

const scratch = mkdtempSync(join(tmpdir(), 'pinard-retraining-'));
try {
  const study = join(scratch, 'study');
  await curate(study);
  const retrained = { usual: join(scratch, 'usual'), swapped: join(scratch, 'swapped') };
  const retrainS = await bestTimeS(() => retrain(study, BEAT_MODELS.usual, retrained.usual), 1);
  // The shipped model learnt from two thirds of the development set, which its twin stands in for.
  retrain(study, BEAT_MODELS.swapped, retrained.swapped);

  const others = OTHER_SEEDS.map(wearableRecording);
  const development = await Promise.all(DEVELOPMENT_SET.map(loadLabelled));
  const [before, after] = await inTurn([BEAT_MODELS, retrained], async (models) => ({
    errors: sum((await scoresOf(others, models)).map(({ fp, fn }) => fp + fn)),
    f1: mean((await scoresOf(development, models)).map(({ f1 }) => f1)),
  }));
  const beats = sum(others.map(({ reference }) => reference.samples.length));
  report('Retraining on 10 curated minutes of a wearable', [
    {
      measure: `Missed and false beats among the ${beats} of ${others.length} other subjects`,
      figure: `${before.errors} → ${after.errors}`,
      target: 'halved',
      met: after.errors <= before.errors / 2,
    },
    { measure: 'The whole command', figure: `${retrainS.toFixed(0)} s`, target: '≤ 300 s', met: retrainS <= 300 },
    {
      measure: 'Development set, mean F1',
      figure: `${before.f1.toFixed(2)} → ${after.f1.toFixed(2)}`,
      target: 'loses under 0.3',
      met: before.f1 - after.f1 < 0.3,
    },
  ]);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}

/** The simulator's true beats stand in for an expert's. */
async function curate(folder: string): Promise<void> {
  const study = new Study(folder, { create: true });
  for (const { recording, reference } of CURATED_SEEDS.map(wearableRecording)) {
    await addRecording(study, recording, { source: { path: `${recording.name}.hea`, format: 'wfdb' } });
    const [stored] = study.recordings.list().filter(({ name }) => name === recording.name);
    const beatSetId = study.beatSets.own(stored, ANNOTATOR, 'fetal', null);
    const beats = listBeats(reference).map((beat) => ({ ...beat, flag: Flag.Verified }));
    study.edits.changeBeats(ANNOTATOR, { beatSetId, label: 'Verify', remove: [], put: beats });
    const whole = { start: 0, end: stored.length, kind: 'curated', note: '' } as const;
    study.edits.changeSegments(ANNOTATOR, { recordingId: stored.id, label: 'Curate', remove: [], put: [whole] });
  }
  study.close();
}

function retrain(study: string, from: string, out: string): void {
  const options = ['--network', BEAT_NETWORK_ID, '--study', study, '--from', from, '--out', out];
  run(process.execPath, [packagePath('src/cli/main.ts'), 'train', ...options]);
}

function scoresOf(set: readonly Labelled[], beatModels: BeatModels): Promise<ReturnType<typeof scoreBeats>[]> {
  return inTurn(set, async ({ recording, reference }) =>
    scoreBeats(reference, (await extract(recording, { beatModels })).fetal),
  );
}
