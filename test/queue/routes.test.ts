import { expect, test } from 'vitest';
import { Flag, listBeats } from '../../src/core/beats/beats.ts';
import { simulate } from '../../src/core/simulation/simulate.ts';
import { addRecording } from '../../src/main/study/addRecording.ts';
import { Study } from '../../src/main/study/Study.ts';
import { openBackend } from '../support/openBackend.ts';
import { scratchFolder } from '../support/scratchFolder.ts';

test('re-tracking reads from the log what a person deleted or placed, by the edits that still stand', async () => {
  const { recording, fetal } = simulate({ seed: 1, preset: 'clean', seconds: 30 });
  const study = new Study(scratchFolder(), { create: true });
  const references = [{ name: 'fqrs', heart: 'fetal', beats: fetal }];
  const { recordingId } = await addRecording(study, recording, { source: { path: 'sim', format: 'wfdb' }, references });
  study.close();
  const { call } = openBackend(study.folder);
  const [reference] = (await call('recordings.get', { id: recordingId })).beatSets;
  const { id: beatSetId } = await call('beats.ownSet', { recordingId, heart: 'fetal', copyOfId: reference.id });
  const block = { start: 0, end: recording.length };
  const retrack = async (within = block) => {
    const beats = { fetal: listBeats((await call('beats.get', { beatSetId })).beats), maternal: [] };
    const span = { start: 1000, end: 29_000 };
    const { remove, put } = await call('queue.retrack', { recordingId, beatSetId, block: within, span, ...beats });
    return { remove, put: put.map(({ sample }) => sample) };
  };
  const edit = (label, remove, samples = []) => {
    const put = samples.map((sample) => ({ sample, confidence: 1, flag: Flag.Unreviewed }));
    return call('beats.edit', { beatSetId, label, remove, put });
  };
  const history = (direction) => call(`history.${direction}`, { recordingId });
  const at = fetal.samples;

  await edit('Delete', [at[10]]);
  await edit('Shift', [at[20]], [at[20] + 80]);
  await edit('Re-track: move 1 beat', [at[30]], [at[30] + 80]);
  await edit('Add', [], [at[30]]);
  await history('undo');
  await edit('Delete', [at[40]]);
  await history('undo');
  await history('redo');
  expect(await retrack()).toEqual({ remove: [at[30] + 80], put: [expect.closeTo(at[30], -1.5)] });

  await expect(retrack({ start: 0, end: 30_001 })).rejects.toThrow('must lie within the 30000 samples');
  await call('workspace.setBlinding', { level: 'all' });
  await expect(call('queue.opinion', { recordingId, block, fetal: [], maternal: [] })).rejects.toThrow('blind mode');
});
