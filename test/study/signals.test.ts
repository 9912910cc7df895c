import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { beatsAt } from '../../src/core/beats/beats.ts';
import { readAll } from '../../src/core/recording/recording.ts';
import { addSamples, openStudy, ramp } from '../support/studyFixtures.ts';

const quantization = { gain: 10, baseline: -0.5, bits: 16 };
const dequantize = (integer) => (integer + 0.5) / 10;
const stored = (study, { recordingId }) => study.openRecording(recordingId).channels[0];
const filesIn = (study, folder) => readdirSync(join(study.folder, folder));

test('any samples come back exactly, in any range, with the missing ones missing', async () => {
  const study = openStudy();
  const sixteenBit = fc.oneof(fc.integer({ min: -32768, max: 32767 }), fc.constantFrom(-32768, NaN)).map(dequantize);
  const wide = fc.integer().map(dequantize);
  const samples = fc.oneof(
    ...[sixteenBit, wide, fc.double().map((x) => x + 0)].map((x) => fc.array(x, { minLength: 1 })),
  );
  let count = 0;
  const property = fc.asyncProperty(samples, fc.nat(), async (given, cut) => {
    // Samples that agree in single precision count as one signal, so each case gets a mark of its own.
    const values = [...given, dequantize(count++)];
    const channel = stored(study, await addSamples(study, values, { channel: { quantization } }));
    const start = cut % values.length;
    expect([...channel.read(start, values.length)]).toEqual(values.slice(start));
  });
  await fc.assert(property, { numRuns: 40 });
});

test.each([
  ['with a missing sample', NaN, 2],
  ['that uses its lowest integer', dequantize(-32768), 2],
  ['with a last value off the grid', Math.PI, 8],
])('a long 16-bit signal %s is exact at %s, in %i bytes a sample', async (_, last, bytes) => {
  const study = openStudy();
  const values = Float64Array.from([...ramp(99_999).map((i) => dequantize(i % 1000)), last]);
  const channel = stored(study, await addSamples(study, values, { channel: { quantization } }));
  expect(readAll(channel).every((value, i) => Object.is(value, values[i]))).toBe(true);
  const sizes = filesIn(study, 'signals').map((name) => statSync(join(study.folder, 'signals', name)).size);
  expect(sizes).toEqual([64 + bytes * 100_000]);
  expect(filesIn(study, 'incoming')).toEqual([]);
});

test('the same signal is noticed under another name and unit, and brings only new references', async () => {
  const study = openStudy();
  const reference = (name, samples) => ({ name, heart: 'fetal', beats: beatsAt(samples, 1000) });
  await addSamples(study, ramp(100), { references: [reference('fqrs', [5])] });
  const again = await addSamples(
    study,
    ramp(100).map((uV) => uV / 1000),
    {
      name: 'copy',
      channel: { unit: 'mV' },
      references: [reference('fqrs', [5]), reference('expert', [6])],
    },
  );
  expect(again).toMatchObject({ name: 'rec', isNew: false });
  expect(again.notes[0]).toMatch(/already has the signal of copy, as rec/);
  expect(study.recordings.list()).toHaveLength(1);
  expect(filesIn(study, 'signals')).toHaveLength(1);
  expect(study.beatSets.list().map(({ name }) => name)).toEqual(['fqrs', 'expert']);
});

test('two different recordings of one name are both kept, as two subjects', async () => {
  const study = openStudy();
  await addSamples(study, ramp(10));
  await addSamples(study, ramp(10, 1));
  expect(study.recordings.list().map(({ name, subject }) => [name, subject])).toEqual([
    ['rec', 'rec'],
    ['rec-2', 'rec-2'],
  ]);
});

test('references are stored at the rate of the recording, and segments come along', async () => {
  const study = openStudy();
  const segment = { start: 10, end: 20, kind: 'movement', note: '' };
  const references = [{ name: 'Tracker', heart: 'fetal', beats: beatsAt([10, 20, 900], 500) }];
  const { recordingId, notes } = await addSamples(study, ramp(100), { references, segments: [segment] });
  const [set] = study.beatSets.list();
  expect(set.name).toBe('Tracker-reference');
  expect([...study.beatSets.read(set.id).beats.samples]).toEqual([20, 40]);
  expect(notes).toEqual([expect.stringContaining('outside')]);
  expect(study.recordings.segments(recordingId)).toMatchObject([segment]);
});

test('an import that fails, while reading or while storing, leaves nothing', async () => {
  const study = openStudy();
  const read = (start, end) => {
    if (start > 0) throw new Error('unplugged');
    return new Float64Array(end);
  };
  await expect(addSamples(study, ramp(70_000), { channel: { read } })).rejects.toThrow('unplugged');
  await expect(addSamples(study, ramp(9), { labels: { roles: ['other', 'other'] } })).rejects.toThrow(
    'one role for each',
  );
  expect(study.recordings.list()).toEqual([]);
  expect(readdirSync(study.folder, { recursive: true }).filter((path) => !path.includes('sqlite'))).toEqual([
    'incoming',
  ]);
});
