import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { beatsFromList } from '../../src/core/beats/beats.ts';
import { scoreBeats } from '../../src/core/scoring/scoreBeats.ts';
import { simulate } from '../../src/core/simulation/simulate.ts';
import { readBeatFile } from '../../src/main/files/readBeatFile.ts';
import { writeRecording } from '../../src/main/files/writeRecording.ts';
import { ReviewPage } from '../review/ReviewPage.ts';
import { hasPython, python } from '../support/python.ts';
import { scratchFolder } from '../support/scratchFolder.ts';
import { hasSharedData, sharedData } from '../support/sharedData.ts';
import { typePath } from '../support/typePath.ts';
import { startWorkstation } from '../support/workstation.ts';

const READ_BACK = `
import numpy, pyedflib, wfdb
record = wfdb.rdrecord(given['exported'])
with pyedflib.EdfReader(given['source']) as source:
    channels = range(source.signals_in_file)
    assert record.n_sig == len(channels)
    steps = max(numpy.abs(record.p_signal[:, i] - source.readSignal(i)).max() * record.adc_gain[i] for i in channels)
beats = {kind: wfdb.rdann(given['exported'], kind).sample.tolist() for kind in ('fqrs', 'mqrs')}
print(json.dumps({'rate': record.fs, 'largestErrorInSteps': steps, **beats}))`;

async function choosePath(page, path) {
  await typePath(page, path);
  await page.getByRole('button', { name: 'Choose', exact: true }).click();
}

/** Imports, extracts, edits, restarts, undoes and exports an EDF file, as an annotator would. */
async function walk(source, name, truth) {
  const workstation = await startWorkstation();
  const { page, restart, jobsSettled } = workstation;
  const review = new ReviewPage(workstation);
  await page.getByRole('button', { name: 'Import files…' }).first().click();
  await choosePath(page, source);
  // A study's only recording opens by itself, and shows its beats when they have been found.
  await page.getByRole('group', { name: 'Lane Fetal ECG' }).waitFor({ timeout: 90_000 });
  await review.says('Beat set', 'Your first edit');
  const found = await review.stored('fetal', 'method');
  expect(scoreBeats(truth, beatsFromList(found, truth.rate)).f1).toBeGreaterThan(95);

  await review.press('PageDown', 'PageDown', 'v', 'ArrowRight', 'u', 'ArrowRight', '.', '.', 'ArrowRight', 'd');
  await review.says('History', 'Saved: Delete');
  const view = await review.view();
  expect(view).toEqual([10.8, 16.8]);
  const first = found.findIndex(({ sample }) => sample >= 10.8 * truth.rate);
  const [verified, unverifiable, moved, deleted] = found.slice(first);
  const kept = [
    { ...verified, flag: 1 },
    { ...unverifiable, flag: 2 },
    { sample: moved.sample + 2, confidence: 1, flag: 1 },
  ];
  await expect
    .poll(() => workstation.call('view.get', { key: 'review/1' }), { timeout: 20_000 })
    .toMatchObject({ cursorS: deleted.sample / truth.rate });

  await restart();
  await review.drawn();
  await review.says('Beat set', `${found.length - 1} beats`);
  expect(await review.view()).toEqual(view);
  expect(await review.stored()).toEqual(found.toSpliced(first, 4, ...kept));

  await review.press('End', 'Control+z');
  await review.says('Selection', `Sample ${deleted.sample},`);
  expect((await review.view())[0]).toBeCloseTo(deleted.sample / truth.rate - 3);
  const expected = found.toSpliced(first, 3, ...kept);

  const folder = join(scratchFolder(), 'export');
  await review.press('Control+e');
  await choosePath(page, folder);
  await review.says('Export', 'Done');
  await jobsSettled();
  const exported = join(folder, name);
  expect(existsSync(`${exported}.dat`)).toBe(true);
  const { beats } = await readBeatFile(`${exported}.fqrs`, {});
  expect([...beats.samples]).toEqual(expected.map(({ sample }) => sample));
  expect([...beats.flags]).toEqual(expected.map(({ flag }) => flag));

  if (!hasPython('wfdb', 'pyedflib')) return;
  const readBack = python(READ_BACK, { exported, source });
  expect(readBack.rate).toBe(truth.rate);
  // WFDB's baseline is a whole number, and an EDF range can call for half a step.
  expect(readBack.largestErrorInSteps).toBeLessThan(0.501);
  expect(readBack.fqrs).toEqual(expected.map(({ sample }) => sample));
  expect(readBack.mqrs).toEqual((await review.stored('maternal', 'method')).map(({ sample }) => sample));
}

test('a simulated recording is imported, extracted, edited, reopened and exported', async () => {
  const { recording, fetal } = simulate({ seed: 5, seconds: 40, preset: 'clean' });
  const source = join(scratchFolder(), 'simulated.edf');
  await writeRecording(recording, source);
  await walk(source, 'simulated', fetal);
});

test.skipIf(!hasSharedData)('r01.edf is imported, extracted, edited, reopened and exported', async () => {
  const source = sharedData('adfecgdb/r01.edf');
  await walk(source, 'r01', (await readBeatFile(`${source}.qrs`, { rate: 1000 })).beats);
});
