import { join } from 'node:path';
import { expect, test } from 'vitest';
import { DEFAULT_SCORING } from '../../src/core/comparison/comparison.ts';
import { readAll } from '../../src/core/recording/recording.ts';
import { compareRecording } from '../../src/main/compare/compareRecording.ts';
import { provenanceOf } from '../../src/main/dataset/provenance.ts';
import { addRecording } from '../../src/main/study/addRecording.ts';
import { chooseInStudy } from '../../src/main/study/chooseInStudy.ts';
import { extractRecording, hasResult } from '../../src/main/study/extractRecording.ts';
import { describeRecording } from '../../src/main/study/summarizeRecordings.ts';
import { simulated } from '../classical/runMethod.ts';
import { runPinard } from '../support/runPinard.ts';
import { scratchFolder } from '../support/scratchFolder.ts';
import { openStudy } from '../support/studyFixtures.ts';
import { cardOf, copyOfModel, DENOISER, NETWORK } from './shippedModels.ts';

const OTHER_ID = 'ab'.repeat(32);

async function studyOfOne() {
  const study = openStudy();
  const { recording, fetal } = simulated({ seconds: 8, channels: 2, preset: 'clean' });
  const { recordingId } = await addRecording(study, recording, {
    source: { path: 'sim', format: 'wfdb' },
    labels: { subject: 'mother 7' },
    references: [{ name: 'fqrs', heart: 'fetal', beats: fetal }],
  });
  const fetalSets = () => study.beatSets.list(recordingId).filter(({ heart }) => heart === 'fetal');
  return { study, recordingId, fetalSets, names: () => fetalSets().map(({ name }) => name) };
}

test('a run is done for any device, but not for another model or denoiser, which gets a set of its own', async () => {
  const { study, recordingId, fetalSets, names } = await studyOfOne();
  const plain = { recordingId, method: NETWORK, device: 'cpu' };
  const folder = copyOfModel(NETWORK, join(scratchFolder(), 'model'), { id: OTHER_ID });
  const others = [
    { ...plain, models: { [NETWORK]: { id: OTHER_ID, folder } } },
    { ...plain, denoise: DENOISER },
  ];
  await extractRecording(study, plain, { threadCount: 1 });
  expect(await hasResult(study, { ...plain, device: 'cuda' })).toBe(true);
  for (const request of others) {
    expect(await hasResult(study, request)).toBe(false);
    await extractRecording(study, request, { threadCount: 1 });
    expect([await hasResult(study, request), await hasResult(study, plain)]).toEqual([true, true]);
  }
  expect(names()).toEqual(['fqrs', NETWORK, `${NETWORK},model=abababab`, `${NETWORK},denoise=${DENOISER}`]);

  const [, first, , denoised] = fetalSets();
  expect(study.beatSets.read(denoised.id).beats).toEqual(study.beatSets.read(first.id).beats);
  expect(readAll(study.openWaveform(denoised.runId))).not.toEqual(readAll(study.openWaveform(first.runId)));
  const [{ settings }] = provenanceOf(study, denoised, fetalSets(), undefined).methods;
  for (const fact of [cardOf(NETWORK).id, DENOISER, cardOf(DENOISER).id, 'on cpu', 'takes 4 channels']) {
    expect(settings).toContain(fact);
  }
});

test('a method does not agree with others by agreeing with its own denoised set', async () => {
  const { study, recordingId } = await studyOfOne();
  const agreements = async () => {
    const { sets } = await compareRecording(study, describeRecording(study, recordingId, ''), DEFAULT_SCORING, false);
    return sets.map(({ scores }) => scores.agreement);
  };
  await extractRecording(study, { recordingId, method: 'template' });
  await extractRecording(study, { recordingId, method: 'template', denoise: DENOISER }, { threadCount: 1 });
  expect(await agreements()).toEqual([undefined, undefined]);
  await extractRecording(study, { recordingId, method: 'svd' });
  expect(Math.min(...(await agreements()))).toBeGreaterThan(90);
});

test("the result of a default model that has since changed is made again, and gives up the method's name", async () => {
  const { study, recordingId, names } = await studyOfOne();
  const request = { recordingId, method: NETWORK };
  await extractRecording(study, request, { threadCount: 1 });
  study.db.run('UPDATE runs SET settings = replace(settings, ?, ?)', cardOf(NETWORK).id, OTHER_ID);
  expect(await hasResult(study, request)).toBe(false);
  await extractRecording(study, request, { threadCount: 1 });
  expect(names()).toEqual(['fqrs', `${NETWORK}-earlier`, NETWORK]);
});

test("an annotator's set cannot take a network's name", async () => {
  const { study, recordingId, names } = await studyOfOne();
  study.beatSets.own({ id: recordingId, rate: 500 }, 'unet', 'fetal', null);
  expect(names()).toEqual(['fqrs', 'unet-annotator']);
});

test("a screen's choice of the default model is no other run, and one of an unknown model is refused", async () => {
  const study = openStudy();
  const choose = (models) => chooseInStudy(study, { method: NETWORK, models });
  expect(await choose({ [NETWORK]: 'shipped' })).toEqual(await choose(undefined));
  await expect(choose({ [NETWORK]: OTHER_ID })).rejects.toThrow('The model abababab is no longer in the study');
  await expect(choose({ [DENOISER]: 'shipped' })).rejects.toThrow(`does not use ${DENOISER}`);
});

test('compare sets models and denoisers side by side, and warns of the model that learnt from the subject', async () => {
  const { study } = await studyOfOne();
  const data = { ...cardOf(NETWORK).data, trainedOn: [{ name: 'last week', subject: 'mother 7', seconds: 60 }] };
  const models = [{}, { id: OTHER_ID, data }].flatMap((changes) => [
    '--model',
    copyOfModel(NETWORK, join(scratchFolder(), 'model'), changes),
  ]);
  const methods = `${NETWORK},template,denoise=${DENOISER}`;
  const { status, stdout, stderr } = await runPinard([
    'compare',
    study.folder,
    '--method',
    methods,
    ...models,
    '--jobs',
    '1',
    '--json',
  ]);
  const warning = `trained on the recording or its subject: ${NETWORK},model=abababab on sim.`;
  expect([status, stderr]).toEqual([0, expect.stringContaining(warning)]);
  const { sets, recordings, summaries } = JSON.parse(stdout);
  expect(sets).toEqual([NETWORK, `${NETWORK},model=abababab`, `template,denoise=${DENOISER}`]);
  expect(recordings[0].sets.map(({ warnings }) => warnings.join().includes('last week'))).toEqual([false, true, false]);
  expect(summaries.find(({ measure }) => measure === 'f1').notes.join()).toContain(warning);

  const again = await runPinard(['study', 'extract', study.folder, '--method', NETWORK, '--json']);
  expect(JSON.parse(again.stdout)).toMatchObject({ extracted: 0, skipped: 1 });
});
