import { existsSync, readdirSync, readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { readAll, signalOf } from '../../src/core/recording/recording.ts';
import { seededRandom } from '../../src/core/signal/random.ts';
import { rootMeanSquare } from '../../src/core/signal/statistics.ts';
import { openRecording } from '../../src/main/files/openRecording.ts';
import { readBeatFile } from '../../src/main/files/readBeatFile.ts';
import { writeRecording } from '../../src/main/files/writeRecording.ts';
import { f1, simulated } from '../classical/runMethod.ts';
import { runPinard } from '../support/runPinard.ts';
import { scratchFolder } from '../support/scratchFolder.ts';
import { writeSimulated } from '../support/studyFixtures.ts';
import { cardOf, copyOfModel, DENOISER, NETWORK } from './shippedModels.ts';

const readText = (...parts) => readFileSync(join(...parts), 'utf8');

async function readChannels(path) {
  const recording = await openRecording(path);
  const channels = recording.channels.map((channel) => ({ ...channel, samples: readAll(channel) }));
  recording.close();
  return channels;
}

test('methods lists the five networks as extractors, and the two denoisers', async () => {
  const methods = JSON.parse((await runPinard(['methods', '--json'])).stdout);
  const networks = (wanted) => methods.filter((m) => m.reconstructs && m.kind === wanted).map(({ id }) => id);
  expect(networks('extractor')).toEqual(['cbls-cyclegan', 'cyclegan-1d', 'complex-unet', 'unet', 'attention-unet']);
  expect(networks('denoiser')).toEqual(['discogan', 'cnn-ensemble']);
});

test('a network and a denoiser give the same files with any jobs and threads, and these say what made them', async () => {
  const cwd = scratchFolder();
  const { fetal } = await writeSimulated(join(cwd, 'in'), 'long', { seconds: 70, channels: 2, preset: 'clean' });
  await writeSimulated(join(cwd, 'in'), 'short', { seconds: 5, seed: 2 });
  const id = 'ab'.repeat(32);
  copyOfModel(DENOISER, join(cwd, 'mine'), { id });
  const call = ['extract', 'in', '--method', NETWORK, '--denoise', DENOISER, '--model', 'mine', '--device', 'cpu'];
  expect(await runPinard([...call, '--out', 'a', '--jobs', '1', '--threads', '1'], { cwd })).toMatchObject({
    status: 0,
  });
  expect(await runPinard([...call, '--out', 'b', '--jobs', '2', '--threads', '3'], { cwd })).toMatchObject({
    status: 0,
  });

  const contents = (out) =>
    readdirSync(join(cwd, out)).map((name) => [name, readFileSync(join(cwd, out, name), 'hex')]);
  expect(contents('b')).toEqual(contents('a'));
  expect(f1(fetal, (await readBeatFile(join(cwd, 'a', 'long.beats.csv'), { rate: fetal.rate })).beats)).toBeGreaterThan(
    90,
  );
  expect(JSON.parse(readText(cwd, 'a', 'long.json'))).toMatchObject({
    method: NETWORK,
    reconstructed: true,
    model: cardOf(NETWORK).id,
    denoiser: { method: DENOISER, model: id },
    device: 'cpu',
    channelNotes: [expect.stringContaining('takes 4 channels')],
  });
  expect(await readChannels(join(cwd, 'a', 'long_fecg.hea'))).toMatchObject([
    { label: 'fECG (reconstructed)', role: 'derived', unit: expect.not.stringMatching(/V/) },
  ]);
});

test('a method without a network loads no engine, and a network no TensorFlow.js', async () => {
  const cwd = scratchFolder();
  await writeSimulated(cwd, 'one', { seconds: 4 });
  const probe = join(cwd, 'probe.mjs');
  writeFileSync(
    probe,
    `import { registerHooks } from 'node:module';
     registerHooks({ resolve: (name, context, next) => (console.error('loads', name), next(name, context)) });`,
  );
  const env = { ...process.env, NODE_OPTIONS: `--import ${pathToFileURL(probe).href}` };
  const loads = async (...args) => (await runPinard(['extract', 'one', '--out', 'out', ...args], { cwd, env })).stderr;
  expect(await loads('--set', 'network=false')).not.toMatch(/loads (onnx|@tensorflow)/);
  const withNetwork = await loads('--method', NETWORK);
  expect(withNetwork).toContain('loads onnxruntime-node');
  expect(withNetwork).not.toContain('loads @tensorflow');
});

test('a wrong method or model is refused once, with its cause, before anything is written', async () => {
  const cwd = scratchFolder();
  await writeSimulated(cwd, 'one', { seconds: 3 });
  copyOfModel(NETWORK, join(cwd, 'mine'));
  copyOfModel(NETWORK, join(cwd, 'other'), { id: 'ab'.repeat(32) });
  truncateSync(join(copyOfModel(NETWORK, join(cwd, 'cut')), 'model.onnx'), 1000);
  const extract = ['extract', 'one', '--out', 'out'];
  const denoise = ['denoise', 'one', join('out', 'x.csv')];
  for (const [status, args, message] of [
    [2, [...extract, '--method', DENOISER], `${DENOISER} is a denoiser, and finds no beats`],
    [2, [...extract, '--denoise', NETWORK], `${NETWORK} is an extractor, not a denoiser. Choose one of: discogan`],
    [2, [...extract, '--method', NETWORK, '--model', 'mine', '--model', 'other'], 'one --model for each network'],
    [1, [...extract, '--model', 'mine'], `mine is a model of ${NETWORK}, and this command runs tracker`],
    [1, [...extract, '--method', NETWORK, '--model', 'absent'], 'absent does not exist'],
    [1, [...extract, '--method', NETWORK, '--model', 'cut'], 'model.onnx is not the file that its card describes'],
    [2, [...denoise, '--method', 'tracker'], 'tracker is an extractor, not a denoiser'],
    [1, [...denoise, '--method', DENOISER, '--model', 'mine'], `mine is a model of ${NETWORK}, not ${DENOISER}`],
    [1, [...denoise, '--method', DENOISER, '--rate', '50'], 'denoising needs 100 Hz at least'],
  ] as const) {
    const outcome = await runPinard(args, { cwd });
    expect(outcome).toEqual({ status, stdout: '', stderr: expect.stringContaining(message) });
    expect(outcome.stderr.match(/^error/gm)).toHaveLength(1);
  }
  expect(existsSync(join(cwd, 'out'))).toBe(false);
});

test('denoise cleans every ECG channel in its own unit and rate, and keeps gaps and what is no ECG', async () => {
  const cwd = scratchFolder();
  const random = seededRandom(1);
  const cleanUv = readAll(simulated({ preset: 'clean', seconds: 10, channels: 1 }).recording.channels[0]);
  const noiseUv = 0.5 * rootMeanSquare(cleanUv);
  const noisyUv = cleanUv.map((value) => value + random.normal(0, noiseUv));
  const channel = (label, unit, samples, rate = 500) => ({
    ...signalOf(samples, rate),
    label,
    unit,
    role: 'abdominal',
  });
  const channels = [
    channel('A1', 'uV', noisyUv),
    channel('A2', 'mV', noisyUv.map((value) => value / 1000).fill(NaN, 1000, 1500)),
    {
      ...channel(
        'Toco',
        'mmHg',
        Float64Array.from({ length: 40 }, (_, i) => i % 7),
        4,
      ),
      role: 'other',
    },
  ];
  await writeRecording({ name: 'in', rate: 500, length: 5000, channels, warnings: [] }, join(cwd, 'in.edf'));
  const before = await readChannels(join(cwd, 'in.edf'));
  const { status, stdout, stderr } = await runPinard(['denoise', 'in.edf', 'out.edf', '--method', DENOISER, '--json'], {
    cwd,
  });
  expect([status, stderr]).toEqual([0, expect.stringContaining('Toco is sampled at 4 Hz')]);
  expect(JSON.parse(stdout)).toMatchObject({ method: DENOISER, model: cardOf(DENOISER).id, files: ['out.edf'] });
  expect(readdirSync(cwd).sort()).toEqual(['in.edf', 'out.edf']);

  const after = await readChannels(join(cwd, 'out.edf'));
  const form = ({ label, unit, role, rate, samples }) => [label, unit, role, rate, [...samples].map(Number.isNaN)];
  expect(after.map(form)).toEqual(before.map(form));
  expect(after[1].samples[1200]).toBeNaN();
  expect(after[2].samples).toEqual(before[2].samples);
  for (const [c, microvolts] of [1, 1000].entries()) {
    const errorUv = after[c].samples.map((value, i) => value * microvolts - cleanUv[i]).filter(Number.isFinite);
    expect(rootMeanSquare(errorUv)).toBeLessThan(0.7 * noiseUv);
  }
});

test.each(['edf', 'hea'])('whoever extracts from a denoised .%s file is warned', async (extension) => {
  const cwd = scratchFolder();
  await writeSimulated(cwd, 'one', { seconds: 3.33, channels: 1 });
  const denoised = await runPinard(['denoise', 'one', `calm.${extension}`, '--method', DENOISER], { cwd });
  expect(denoised.stderr).toContain('Find beats in the original');
  const { results } = JSON.parse(
    (await runPinard(['extract', 'one', `calm.${extension}`, '--out', 'out', '--jobs', '1', '--json'], { cwd })).stdout,
  );
  const isWarned = results.map(({ name, warnings }) => [name, warnings.join().includes('was reconstructed')]);
  expect(Object.fromEntries(isWarned)).toEqual({ one: false, calm: true });
});
