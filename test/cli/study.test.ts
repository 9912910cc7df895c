import { readdirSync, readFileSync, rmSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { beatsAt, Flag, listBeats } from '../../src/core/beats/beats.ts';
import { readBeatFile } from '../../src/main/files/readBeatFile.ts';
import { hasPython, python } from '../support/python.ts';
import { runPinard } from '../support/runPinard.ts';
import { scratchFolder } from '../support/scratchFolder.ts';
import { addSamples, openStudy, ramp, writeSimulated } from '../support/studyFixtures.ts';

const reference = (samples) => ({ name: 'fqrs', heart: 'fetal', beats: beatsAt(samples, 1000) });

test('a study is imported, extracted once, listed, exported and checked, without its source files', async () => {
  const cwd = scratchFolder();
  const study = (...args) => runPinard(['study', ...args], { cwd });
  const { fetal } = await writeSimulated(join(cwd, 'in'), 'one');
  await writeSimulated(join(cwd, 'in'), 'two', { seed: 2 });
  expect(await study('import', 's', 'in', 'absent.edf')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('absent.edf'),
  });
  rmSync(join(cwd, 'in'), { recursive: true });
  expect(JSON.parse((await study('extract', 's', '--jobs', '2', '--json')).stdout)).toEqual({
    extracted: 2,
    skipped: 0,
    failures: [],
  });
  expect(JSON.parse((await study('extract', 's', '--json')).stdout)).toMatchObject({ extracted: 0, skipped: 2 });
  const listed = JSON.parse((await study('list', 's', '--json')).stdout);
  expect(listed).toMatchObject([
    {
      name: 'one',
      beatSets: [{ name: 'fqrs', beats: fetal.samples.length }, { name: 'tracker' }, { name: 'tracker-maternal' }],
    },
    { name: 'two' },
  ]);

  const exported = await study('export', 's', '--out', 'd', '--keep-names', '--json');
  expect(JSON.parse(exported.stdout).results[0]).toMatchObject({
    fetalSet: 'tracker',
    maternalSet: 'tracker-maternal',
  });
  const files = ['one', 'two'].flatMap((name) =>
    ['dat', 'fqrs', 'hea', 'mqrs'].map((extension) => `${name}.${extension}`),
  );
  expect(readdirSync(join(cwd, 'd')).sort()).toEqual(expect.arrayContaining(files));
  expect(readFileSync(join(cwd, 'd', 'RECORDS'), 'utf8')).toBe('one\ntwo\n');
  expect(await study('export', 's', '--out', 'd')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('never overwrites'),
  });

  expect((await study('check', 's')).status).toBe(0);
  const [signal] = readdirSync(join(cwd, 's', 'signals'));
  truncateSync(join(cwd, 's', 'signals', signal), 100);
  expect(await study('check', 's')).toMatchObject({ status: 1, stderr: expect.stringContaining(signal) });
});

test("export takes the most reviewed annotator's set with its flags, or the set that is named", async () => {
  const study = openStudy();
  const { recordingId } = await addSamples(study, ramp(999), { name: 'a b', references: [reference([100])] });
  await addSamples(study, ramp(998), { name: 'a_b', references: [reference([200])] });
  const marks = [Flag.Verified, Flag.Unverifiable].map((flag, i) => ({ sample: 300 + 400 * i, confidence: 1, flag }));
  for (const [annotator, put] of [
    ['annotator-a', marks],
    ['annotator-b', marks.slice(1)],
  ]) {
    const beatSetId = study.beatSets.own({ id: recordingId, rate: 1000 }, annotator, 'fetal', null);
    study.edits.changeBeats(annotator, { beatSetId, label: 'Add', remove: [], put });
  }
  const cwd = scratchFolder();
  const beatsIn = async (...path) => listBeats((await readBeatFile(join(cwd, ...path))).beats);
  await runPinard(['study', 'export', study.folder, '--out', 'best', '--keep-names'], { cwd });
  expect(await beatsIn('best', 'a_b-2.fqrs')).toEqual(marks);
  expect(await beatsIn('best', 'a_b.fqrs')).toMatchObject([{ sample: 200 }]);

  const named = await runPinard(
    ['study', 'export', study.folder, '--keep-names', '--out', 'named', '--beat-set', 'annotator-b'],
    {
      cwd,
    },
  );
  expect(named).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('a_b has no fetal beat set named annotator-b'),
  });
  expect(await beatsIn('named', 'a_b-2.fqrs')).toEqual(marks.slice(1));
});

test.skipIf(!hasPython('wfdb'))("PhysioNet's reader finds the same samples and beats in an export", async () => {
  const study = openStudy();
  const quantization = { gain: 10, baseline: 3, bits: 16 };
  await addSamples(study, [0.1, NaN, -250.7, 12], { channel: { quantization }, references: [reference([1, 3])] });
  const out = scratchFolder();
  await runPinard(['study', 'export', study.folder, '--out', out]);
  const script = `
import wfdb
samples = [None if x != x else x for x in wfdb.rdrecord(given).p_signal[:, 0]]
print(json.dumps([samples, wfdb.rdann(given, 'fqrs').sample.tolist()]))`;
  expect(python(script, join(out, 'rec001'))).toEqual([
    [0.1, null, -250.7, 12],
    [1, 3],
  ]);
});

test('several commands can create one study at once', async () => {
  const cwd = scratchFolder();
  await writeSimulated(cwd, 'one');
  const runs = await Promise.all(ramp(4).map(() => runPinard(['study', 'import', 's', 'one.hea', '--json'], { cwd })));
  expect(runs.map(({ stdout }) => JSON.parse(stdout).results[0].isNew).sort()).toEqual([false, false, false, true]);
});
