import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { signalOf } from '../../src/core/recording/recording.ts';
import { downloadSet } from '../../src/main/download/downloadSet.ts';
import { writeRecording } from '../../src/main/files/writeRecording.ts';
import { importRecording } from '../../src/main/study/importRecording.ts';
import { publicNoise } from '../../src/main/training/data/publicRecords.ts';
import { mockPhysioNet } from '../dataset/mockPhysioNet.ts';
import { runPinard, startPinard } from '../support/runPinard.ts';
import { scratchFolder } from '../support/scratchFolder.ts';
import { openStudy, writeSimulated } from '../support/studyFixtures.ts';

const QUICK = ['train', '--network', 'unet', '--batch-size', '1', '--threads', '1'];

test("a study's references train a model whose card holds the split and the scores, and no path", async () => {
  const folder = scratchFolder();
  const study = openStudy(join(folder, 'the ward'));
  for (const [name, seed, seconds] of [
    ['long', 1, 25],
    ['short', 2, 12],
  ]) {
    await importRecording(study, { path: (await writeSimulated(folder, name, { seed, seconds, channels: 1 })).path });
  }
  const call = [...QUICK, '--study', study.folder, '--steps', '2', '--out', join(folder, 'model'), '--json'];
  expect(await runPinard(call)).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/--use-references.*30 s more/),
  });

  const { status, stdout, stderr } = await runPinard([...call, '--use-references']);
  expect(status, stderr).toBe(0);
  expect(stderr).toMatch(/step 2\/2 .* validation \d/);
  const card = JSON.parse(stdout);
  expect(card).toEqual(JSON.parse(readFileSync(join(folder, 'model/card.json'), 'utf8')));
  expect(card.data).toMatchObject({ trainedOn: [{ name: 'long' }], heldOut: [{ name: 'short' }] });
  expect(card.scores.map(({ on }) => on)).toEqual(['short', '4 simulated subjects']);
  expect(card.training.command).toMatch(/^pinard train --network unet --study 'the ward' --use-references --steps 2 /);
  expect(stdout).not.toContain(folder);
}, 120_000);

test('Ctrl+C leaves a checkpoint, and says how to resume', async () => {
  const out = join(scratchFolder(), 'model');
  const { child, pressCtrlC } = startPinard([...QUICK, '--simulated', '--steps', '200', '--out', out]);
  let stderr = '';
  child.stderr.on('data', (text) => {
    stderr += text;
    if (stderr.includes('step ')) pressCtrlC();
  });
  expect((await once(child, 'close'))[0]).toBe(130);
  expect(stderr).toContain('Run the same command again to resume');
  expect([existsSync(out), existsSync(`${out}.checkpoint`)]).toEqual([false, true]);
}, 120_000);

test.each([
  [[], /--study STUDY, --simulated/],
  [['--simulated', '--set', 'colour=red'], /no setting "colour"/],
  [['--simulated', '--use-references'], /need --study/],
])('train %j is a wrong call', async (flags, message) => {
  const result = await runPinard([...QUICK, '--out', join(scratchFolder(), 'model'), ...flags]);
  expect(result).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
});

test('the noise records are read as the download leaves them', async () => {
  const [source, data] = [scratchFolder(), scratchFolder()];
  const files = {};
  for (const [level, name] of ['bw', 'em', 'ma'].entries()) {
    const channel = { ...signalOf(Float64Array.of(level, 5, 6), 360), label: 'noise1', unit: 'mV', role: 'other' };
    await writeRecording(
      { name, rate: 360, length: 3, channels: [channel], warnings: [] },
      join(source, `${name}.hea`),
    );
    for (const file of [`${name}.hea`, `${name}.dat`]) files[file] = readFileSync(join(source, file));
  }
  const mock = await mockPhysioNet('nstdb/1.0.0', files);
  await downloadSet({ set: 'nstdb', path: join(data, 'nstdb'), mirror: mock.url });
  const { wander, motion, muscle } = (await publicNoise(data)).tracks;
  expect([wander, motion, muscle].map(([track]) => Math.round(Math.abs(track[0])))).toEqual([0, 1, 2]);
});
