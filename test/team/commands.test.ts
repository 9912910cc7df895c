import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Adjudication } from '../../src/main/team/Adjudication.ts';
import { runPinard } from '../support/runPinard.ts';
import { scratchFolder } from '../support/scratchFolder.ts';
import { addSamples, openStudy, ramp } from '../support/studyFixtures.ts';
import { annotate } from './marks.ts';

test("an annotator's work is assigned, packed, merged, measured and accounted for from the command line", async () => {
  const [laptop, lab, file] = [openStudy(), openStudy(), join(scratchFolder(), 'b.pinard-sets')];
  for (const study of [laptop, lab]) await addSamples(study, ramp(2000), { name: 'r1' });
  await addSamples(laptop, ramp(2000, 1), { name: 'only-here' });
  const a = annotate(lab, 'a', '100v 500v 900v 1300');
  annotate(laptop, 'b', '106v 900v 1300');
  annotate(laptop, 'b', '100v', { recordingId: 2 });
  const inLab = (command, ...args) => runPinard(['study', command, lab.folder, ...args]);
  const json = async (command) => JSON.parse((await inLab(command, '--json')).stdout);

  expect(await inLab('assign', 'R1', '--to', 'b', '--state', 'done')).toMatchObject({ status: 0 });
  expect(await json('list')).toMatchObject([{ state: 'done', assignee: 'b' }]);
  expect(await runPinard(['study', 'pack', laptop.folder, '--annotator', 'b', '--out', file])).toMatchObject({
    status: 0,
  });
  expect(await inLab('merge', 'absent.pinard-sets', file)).toEqual({
    status: 1,
    stdout: expect.stringMatching(/r1 +b +added/),
    stderr: expect.stringMatching(/absent\.pinard-sets.*\n.*only-here in .*Import it/),
  });
  expect((await json('agreement')).study).toMatchObject([{ annotators: ['a', 'b'], f1: 80, timingMs: 3 }]);

  const b = lab.beatSets.list(1).at(-1).id;
  const adjudication = Adjudication.open(lab, [a, b], 'judge');
  adjudication.decide('judge', adjudication.state().disagreements[0].key, { follow: b });
  expect(await json('decisions')).toMatchObject([
    { sample: 500, outcome: 'no-beat', source: 'b', adjudicator: 'judge' },
  ]);
});
