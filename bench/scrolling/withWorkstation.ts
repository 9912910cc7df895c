import { simulate } from '../../src/core/simulation/simulate.ts';
import { addRecording } from '../../src/main/study/addRecording.ts';
import { extractRecording } from '../../src/main/study/extractRecording.ts';
import { Study } from '../../src/main/study/Study.ts';
import { type UsePage, withServedStudy } from './withServedStudy.ts';

type Prepare = (study: Study, recordingId: number) => void;

/** A 20-minute, 4-channel recording at 1 kHz, with its true beats and the results of these methods. */
async function makeStudy(folder: string, methods: readonly string[], prepare?: Prepare): Promise<void> {
  const study = new Study(folder, { create: true });
  const { recording, fetal } = simulate({ seed: 1, preset: 'demo', seconds: 1200, rate: 1000, channels: 4 });
  const { recordingId } = await addRecording(study, recording, {
    source: { path: 'simulated', format: 'wfdb' },
    references: [{ name: 'fqrs', heart: 'fetal', beats: fetal }],
  });
  for (const method of methods) await extractRecording(study, { recordingId, method });
  prepare?.(study, recordingId);
  study.close();
}

/** Serves such a study, and lends a page. */
export async function withWorkstation(methods: readonly string[], use: UsePage, prepare?: Prepare): Promise<void> {
  await withServedStudy((folder) => makeStudy(folder, methods, prepare), use);
}
