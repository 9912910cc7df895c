import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { datasetOptions } from '../../src/main/dataset/datasetOptions.ts';
import { LocalRunner } from '../../src/main/jobs/LocalRunner.ts';
import { scratchFolder } from '../support/scratchFolder.ts';
import { editedStudy } from './editedStudy.ts';

test.each([
  ['export-dataset', { options: datasetOptions.parse({}) }, 'SHA256SUMS.txt'],
  ['export', { recordingId: 1, fetalSetId: 1 }, 'RECORDS'],
])("a resumed %s job goes on from its own files, and from nobody else's", async (kind, input, lastPlaced) => {
  const [folder, runner] = [scratchFolder(), new LocalRunner({ studyFolder: await editedStudy([5]) })];
  onTestFinished(() => runner.close());
  const attempt = (id) => runner.run({ id, kind, input: { ...input, folder } }, () => undefined);
  const refusal = { error: expect.stringContaining('never overwrites') };
  const done = await attempt(1);
  const names = readdirSync(folder);
  expect(done).toHaveProperty('notes');
  expect(await attempt(1)).toEqual(done);
  expect(await attempt(2)).toEqual(refusal);

  rmSync(join(folder, lastPlaced));
  expect([await attempt(1), readdirSync(folder)]).toEqual([done, names]);

  rmSync(join(folder, lastPlaced));
  const header = join(folder, names.filter((name) => name.endsWith('.hea'))[0]);
  writeFileSync(header, 'my own');
  expect([await attempt(1), readFileSync(header, 'utf8')]).toEqual([refusal, 'my own']);
});
