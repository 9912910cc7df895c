import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readAll } from '../../src/core/recording/recording.ts';
import { rootMeanSquare } from '../../src/core/signal/statistics.ts';
import { simulate } from '../../src/core/simulation/simulate.ts';
import { openRecording } from '../../src/main/files/openRecording.ts';
import { hasPython, python } from '../support/python.ts';
import { runPinard } from '../support/runPinard.ts';
import { scratchFolder } from '../support/scratchFolder.ts';

const simulateTo = (out, ...flags) => runPinard(['simulate', '--out', out, '--seed', '3', '--seconds', '5', ...flags]);

async function firstChannel(path) {
  const recording = await openRecording(path);
  const samples = readAll(recording.channels[0]);
  recording.close();
  return samples;
}

test('writes the record, its beats and the fetal ECG, and the same bytes for the same call', async () => {
  const [first, second] = [scratchFolder(), scratchFolder()];
  expect(await simulateTo(first)).toMatchObject({ status: 0, stdout: '' });
  await simulateTo(second);
  const names = readdirSync(first).sort();
  expect(names).toEqual(['sim.dat', 'sim.fqrs', 'sim.hea', 'sim.json', 'sim.mqrs', 'sim_fecg.dat', 'sim_fecg.hea']);
  expect(names.filter((name) => !readFileSync(join(first, name)).equals(readFileSync(join(second, name))))).toEqual([]);
});

test.skipIf(!hasPython('wfdb'))('wfdb-python reads the samples and beats that were simulated', async () => {
  const out = scratchFolder();
  await simulateTo(out, '--preset', 'twins', '--rate', '250', '--channels', '2', '--set', 'fetalUv=40');
  const read = python(
    `import wfdb
record = wfdb.rdrecord(given)
beats = [wfdb.rdann(given, kind).sample.tolist() for kind in ('fqrs', 'fqrs2', 'mqrs')]
print(json.dumps(dict(rate=record.fs, units=record.units, samples=record.p_signal[:, 1].tolist(), beats=beats)))`,
    join(out, 'sim'),
  );
  const truth = simulate({ seed: 3, seconds: 5, preset: 'twins', rate: 250, channels: 2, fetalUv: 40 });
  expect(read).toEqual({
    rate: 250,
    units: ['uV', 'uV'],
    samples: [...readAll(truth.recording.channels[1])].map((uv) => expect.closeTo(uv, 1)),
    beats: [truth.fetal, truth.twin, truth.maternal].map(({ samples }) => [...samples]),
  });
});

test('adds a noise file at the level asked for, and later warns of the parts left over', async () => {
  const [source, out] = [scratchFolder(), scratchFolder()];
  await simulateTo(source, '--preset', 'noisy');
  await simulateTo(
    out,
    '--preset',
    'clean',
    '--parts',
    '--noise-file',
    join(source, 'sim.hea'),
    '--set',
    'recordedNoiseUv=50',
  );
  expect(rootMeanSquare(await firstChannel(join(out, 'sim_noise.hea'))) / 50).toBeCloseTo(1, 0);
  expect((await simulateTo(out)).stderr).toMatch(/sim_noise.hea was there before/);
});

test('never replaces the noise file', async () => {
  const out = scratchFolder();
  await simulateTo(out);
  const before = readFileSync(join(out, 'sim.dat'));
  expect((await simulateTo(out, '--noise-file', join(out, 'sim.hea'))).status).toBe(1);
  expect(readFileSync(join(out, 'sim.dat')).equals(before)).toBe(true);
});

test.each([
  [['--channels', '35'], 2, /channels.*1 to 34/],
  [['--set', 'fetalUv'], 2, /name=value/],
  [['--noise-file', 'absent.hea'], 1, /absent/],
])('%j fails with status %i and writes nothing', async (flags, status, message) => {
  const out = join(scratchFolder(), 'new');
  expect(await simulateTo(out, ...flags)).toMatchObject({ status, stderr: expect.stringMatching(message) });
  expect(existsSync(out)).toBe(false);
});

test('lists presets and settings, each of which the manual explains', async () => {
  const { presets, settings } = JSON.parse((await runPinard(['simulate', '--list', '--json'])).stdout);
  const manual = readFileSync(new URL('../../docs/simulator.md', import.meta.url), 'utf8');
  const names = [...presets.map(({ id }) => id), ...Object.keys(settings)];
  expect(names).toEqual(expect.arrayContaining(['demo', 'no-fetus', 'fetalUv']));
  expect(names.filter((name) => !manual.includes(`\`${name}\``))).toEqual([]);
});
