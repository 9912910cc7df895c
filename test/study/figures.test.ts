import { expect, test } from 'vitest';
import { beatsAt } from '../../src/core/beats/beats.ts';
import { addSamples, openStudy, ramp } from '../support/studyFixtures.ts';

test("a set's heart rate leaves out an unusable stretch, for as long as it is marked", async () => {
  const study = openStudy();
  const beats = beatsAt([0, 500, 1000, 1250, 1500, 1750, 2000], 1000);
  await addSamples(study, ramp(3000), { references: [{ name: 'fqrs', heart: 'fetal', beats }] });
  const heartRateBpm = () => study.beatSets.list(1)[0].heartRateBpm;
  expect(heartRateBpm()).toBe(240);
  const put = [{ start: 1100, end: 2100, kind: 'quality-c', note: '' }];
  study.edits.changeSegments('annotator-a', { recordingId: 1, label: 'Mark as unusable', remove: [], put });
  expect(heartRateBpm()).toBe(120);
  study.edits.reverse('undo', 1, 'annotator-a');
  expect(heartRateBpm()).toBe(240);
});
