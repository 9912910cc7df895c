import { readdirSync } from 'node:fs';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { extractionInput } from '../../src/core/extraction/extractionInput.ts';
import { signalOf } from '../../src/core/recording/recording.ts';
import { resampled } from '../../src/core/signal/resample.ts';
import { openRecording } from '../../src/main/files/openRecording.ts';
import { groupSubjects } from '../../src/main/training/data/groupSubjects.ts';
import { publicRecords } from '../../src/main/training/data/publicRecords.ts';
import { trainedOnWarning } from '../../src/main/training/data/trainedOnWarning.ts';
import { decodeFingerprint, encodeFingerprint, fingerprintOf } from '../../src/neural/data/fingerprint.ts';
import { hasSharedData, sharedData } from '../support/sharedData.ts';
import { simulatedRecord } from './records.ts';

const long = simulatedRecord({ seconds: 150, channels: 2 }).record.abdominal;
const other = simulatedRecord({ seed: 4, channels: 2 }).record.abdominal;
const cut = (startS, endS, change = (uv) => uv) =>
  long.map((signal) => signalOf(signal.read(startS * 500, endS * 500).map(change), 500));
const member = (name, channels, subject = name) => ({ name, subject, fingerprint: fingerprintOf(channels) });
const names = (members) =>
  groupSubjects(members).groups.map((group) =>
    group
      .map(({ name }) => name)
      .sort()
      .join(' '),
  );

test('an excerpt at another rate, sign and unit is the same signal, and another subject is not', () => {
  const copy = cut(103.5, 133.5, (uv) => 5 - uv / 1000).map((signal) => resampled(signal, 200));
  expect(names([member('copy', copy.reverse()), member('other', other), member('whole', long)])).toEqual([
    'copy whole',
    'other',
  ]);
});

test('recordings are joined by way of a third, by signal or by subject', () => {
  const [start, end] = [member('start', cut(0, 40)), member('end', cut(100, 140))];
  expect(names([start, end])).toEqual(['start', 'end']);
  expect(names([start, end, member('later', other, 'end'), member('whole', long)])).toEqual(['end later start whole']);
});

test('flat lines and rhythms as steady as a clock are not taken for copies', () => {
  const clock = [
    signalOf(
      Float64Array.from({ length: 30_000 }, (_, i) => (i % 400 === 0 ? 100 : 0)),
      500,
    ),
  ];
  const flat = [signalOf(new Float64Array(30_000), 500)];
  expect(names([member('a', clock), member('b', clock), member('c', flat), member('d', flat)])).toHaveLength(4);
});

test('a fingerprint survives a card', async () => {
  await fc.assert(
    fc.property(fc.uint16Array(), (ticks) => void expect(decodeFingerprint(encodeFingerprint(ticks))).toEqual(ticks)),
  );
});

test('a model knows what it trained on by signal and by subject, but not by a mere name', () => {
  const fingerprints = [encodeFingerprint(fingerprintOf(long, { startS: 60, endS: 90 }))];
  const trainedOn = [
    { name: 'rec1', subject: 'rec1', seconds: 30, fingerprints },
    { name: 'rec2', subject: 'mother 7', seconds: 30 },
  ];
  const warning = (name, signals, subject) => {
    const channels = signals.map((signal) => ({ ...signal, label: 'A', unit: 'uV', role: 'abdominal' }));
    return trainedOnWarning({ network: 'unet', data: { trainedOn } }, { ...signals[0], name, channels }, subject);
  };
  expect(warning('renamed', long)).toContain('trained on rec1, which holds the same signal as renamed');
  expect(warning('visit 2', other, 'mother 7')).toContain('trained on rec2, which is of the same subject as visit 2');
  expect(warning('rec1', other)).toBeUndefined();
});

test.skipIf(!hasSharedData)("set A's 15 copies of adfecgdb are found, and no other records are joined", async () => {
  const members = [];
  for (const [folder, extension] of [
    ['cinc2013', '.hea'],
    ['adfecgdb', '.edf'],
  ]) {
    for (const file of readdirSync(sharedData(folder)).filter((name) => name.endsWith(extension))) {
      const recording = await openRecording(sharedData(`${folder}/${file}`));
      members.push(member(recording.name, extractionInput(recording).abdominal));
      recording.close();
    }
  }
  expect(
    names(members)
      .filter((group) => group.includes(' '))
      .sort(),
  ).toEqual(['a03 a12 a14 r10', 'a04 a05 a22 r01', 'a08 a15 a17 r08', 'a13 a20 a25 r04', 'a19 a23 a24 r07']);
});

test.skipIf(!hasSharedData)('the gap in the reference of r10 does not teach, and the rest does', async () => {
  const { teaches, scalp } = (await publicRecords(sharedData(), 'training')).find(({ name }) => name === 'r10');
  const teachesAt = (timeS) => teaches.some(({ startS, endS }) => timeS >= startS && timeS < endS);
  expect([30, 180, 189, 220, 290].map(teachesAt)).toEqual([true, true, false, true, true]);
  expect(scalp.length).toBe(300_000);
});

test('a folder without the public sets says how to fetch them', async () => {
  await expect(publicRecords('nowhere', 'training')).rejects.toThrow(
    /a01\.hea is not there.*pinard download cinc2013 --out nowhere/,
  );
});
