import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { extractionInput } from '../../src/core/extraction/extractionInput.ts';
import { resolveSettings } from '../../src/core/extraction/resolveSettings.ts';
import { poolVotes } from '../../src/core/extraction/tracker/beatVotes.ts';
import { tracker } from '../../src/core/extraction/tracker/tracker.ts';
import { scoreBeats } from '../../src/core/scoring/scoreBeats.ts';
import { simulate } from '../../src/core/simulation/simulate.ts';
import { planMethod } from '../../src/main/methods/planMethod.ts';
import { runMethod } from '../../src/main/methods/runMethod.ts';
import { cutWindows, joinWindows } from '../../src/neural/networks/beatNet/beatWindows.ts';
import { weighingWith } from '../../src/neural/networks/beatNet/weighBeats.ts';
import { runPinard } from '../support/runPinard.ts';
import { scratchFolder } from '../support/scratchFolder.ts';
import { writeSimulated } from '../support/studyFixtures.ts';

const modelFolder = (path) => join(import.meta.dirname, '../..', path);
const idOf = (path) => JSON.parse(readFileSync(join(modelFolder(path), 'card.json'), 'utf8')).id;

test('with the network, ventricular ectopic beats are found that the matched filter alone misses', async () => {
  const errors = { true: 0, false: 0 };
  for (const seed of [21, 22, 23]) {
    const { recording, fetal } = simulate({ seed, preset: 'ectopic', ectopicKind: 'ventricular', rate: 500 });
    for (const network of [true, false]) {
      const plan = await planMethod({ method: 'tracker', settings: { network } });
      errors[network] += scoreBeats(fetal, (await runMethod(plan, extractionInput(recording))).fetal).fn;
    }
  }
  expect(errors.true).toBeLessThan(errors.false / 2);
});

test('a network that sees no heartbeat takes none away', async () => {
  const { recording, fetal } = simulate({ seed: 4, seconds: 20, rate: 500 });
  const weighBeats = weighingWith(async (windows) => windows.map((window) => new Float32Array(window.length / 4)));
  const found = await tracker.extract(extractionInput(recording), resolveSettings(tracker), { weighBeats });
  expect(scoreBeats(fetal, found.fetal).f1).toBeGreaterThan(98);
});

test("what comes again in each of the mother's cycles gets no vote", () => {
  const maternalS = Array.from({ length: 40 }, (_, k) => 0.5 + 0.72 * k);
  const sureAt = (timesS) =>
    Float64Array.from({ length: 7200 }, (_, i) => (timesS.some((timeS) => Math.abs(i / 250 - timeS) < 0.014) ? 1 : 0));
  const pWaves = sureAt(maternalS.map((timeS) => timeS - 0.16));
  const fetus = sureAt(Array.from({ length: 66 }, (_, k) => 0.2 + 0.43 * k));
  expect(Math.max(...poolVotes([pWaves], maternalS))).toBe(0);
  expect(poolVotes([fetus], maternalS)[50 + 215 * 10]).toBeGreaterThan(5);
});

test.each([1, 1887, 1888, 1889, 5000])('a signal of %i samples comes back whole from its windows', (length) => {
  const values = Float32Array.from({ length }, (_, i) => i + 1);
  expect([...joinWindows(cutWindows(values, 1), length)]).toEqual([...values]);
});

async function extractSimulated(args, options) {
  const folder = scratchFolder();
  const { path } = await writeSimulated(folder, 'sim');
  const ended = await runPinard(['extract', path, '--out', join(folder, 'found'), ...args], options);
  const read = (name) => readFileSync(join(folder, 'found', name), 'utf8');
  return { ...ended, read, summary: ended.status === 0 && JSON.parse(read('sim.json')) };
}

test('a result names the model that weighed its beats, and its waveform still counts as measured', async () => {
  const own = 'bench/models/beat-net-swapped';
  const { summary, read } = await extractSimulated(['--waveform', '--model', modelFolder(own)]);
  expect(summary).toMatchObject({ method: 'tracker', model: idOf(own), device: 'cpu' });
  expect(summary).not.toHaveProperty('reconstructed');
  expect(read('sim_fecg.hea')).not.toMatch(/reconstructed/i);
  expect((await extractSimulated([])).summary.model).toBe(idOf('models/beat-net'));
});

test('with the network off no model is used, and one that is given is refused', async () => {
  expect((await extractSimulated(['--set', 'network=false'])).summary).not.toHaveProperty('model');
  const refused = await extractSimulated(['--set', 'network=false', '--model', modelFolder('models/beat-net')]);
  expect(refused.stderr).toContain('is a model of beat-net');
});

test('where onnxruntime does not load, the tracker runs without its network and says so', async () => {
  const hook = join(scratchFolder(), 'noOnnxruntime.mjs');
  writeFileSync(
    hook,
    `import { registerHooks } from 'node:module';
    registerHooks({ resolve(name, context, next) {
      if (name === 'onnxruntime-node') throw new Error('no build for this processor');
      return next(name, context);
    } });`,
  );
  const { summary } = await extractSimulated([], { env: { NODE_OPTIONS: `--import=${pathToFileURL(hook)}` } });
  expect(summary.fetalBeats).toBeGreaterThan(20);
  expect(summary.warnings.join()).toMatch(/ran without its beat network.*no build for this processor/);
});
