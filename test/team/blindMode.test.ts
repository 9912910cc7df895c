import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Adjudication } from '../../src/main/team/Adjudication.ts';
import { spikeStudy } from '../review/spikeStudy.ts';
import { openBackend } from '../support/openBackend.ts';
import { scratchFolder } from '../support/scratchFolder.ts';
import { openStudy } from '../support/studyFixtures.ts';
import { annotate, marks } from './marks.ts';

const SCORING = { heart: 'fetal', reference: null, toleranceMs: 50, skipUnverifiable: false, skipUnusable: false };

/** The back end as annotator `me`, and beside it the same study as another process sees it. */
async function start() {
  const study = openStudy(await spikeStudy({ warnings: ['The fetal ECG is weak.'] }));
  const sets = { other: annotate(study, 'other', '250v 750v'), third: annotate(study, 'third', '250v') };
  sets.fqrs = study.db.write(() =>
    study.beatSets.add({ recordingId: 1, name: 'fqrs', heart: 'fetal', origin: 'reference' }, marks('250')),
  );
  sets.consensus = Adjudication.open(study, [sets.other, sets.third], 'me').set.id;
  study.edits.changeSegments('other', {
    recordingId: 1,
    label: 'Mark',
    remove: [],
    put: [{ start: 0, end: 9, kind: 'note', note: '' }],
  });
  const backend = openBackend(study.folder);
  await backend.call('workspace.setAnnotator', { name: 'me' });
  const setNames = async () => (await backend.call('recordings.get', { id: 1 })).beatSets.map(({ name }) => name);
  return { ...backend, study, sets, setNames };
}

test("blind to others, no call gives another person's sets, segments, edits or figures", async () => {
  const { call, sets, setNames } = await start();
  const compared = async () =>
    JSON.stringify(await call('compare.rows', { recordingIds: [1], scoring: SCORING, waveforms: false }));
  expect(await compared()).toMatch(/fqrs.*"other".*third.*consensus/);
  await call('team.agreement', { heart: 'fetal' });
  await call('workspace.setBlinding', { level: 'others' });

  expect(await setNames()).toEqual(['tracker', 'tracker-maternal']);
  expect(await compared()).not.toMatch(/fqrs|"other"|third|consensus/);
  expect(await call('segments.list', { recordingId: 1 })).toEqual([]);
  expect(await call('history.list', { recordingId: 1 })).toMatchObject({ total: 0, edits: [] });
  expect(await call('team.annotators', {})).toEqual([]);
  const folder = join(scratchFolder(), 'out');
  const refused = [
    ['team.agreement', { heart: 'fetal' }],
    ['team.packSets', { annotator: 'other' }],
    ['adjudication.open', { setIds: [sets.other, sets.third] }],
    ['adjudication.undo', { consensusId: sets.consensus }],
    ['dataset.export', { folder, options: {} }],
    ...Object.values(sets).flatMap((id) => [
      ['beats.get', { beatSetId: id }],
      ['beats.ownSet', { recordingId: 1, heart: 'fetal', copyOfId: id }],
      ['recordings.exportWfdb', { recordingId: 1, fetalSetId: id, folder }],
    ]),
  ];
  for (const [name, input] of refused) await expect(call(name, input), name).rejects.toThrow(/blind mode/i);
  await expect(call('rhythm.averageBeat', { recordingId: 1, fetalSetId: sets.other })).rejects.toThrow(
    'lists no beat set',
  );
});

test('blind to the machine too, its beats, doubts and heart rate are gone, for that annotator alone', async () => {
  const { call, setNames, study } = await start();
  study.db.insert('jobs', { kind: 'extract', input: '{}', title: 'Extract', state: 'done', notes: '["Weak."]' });
  expect(await call('jobs.list', {})).toMatchObject([{ notes: ['Weak.'] }]);
  await call('workspace.setBlinding', { level: 'all' });
  expect(await call('jobs.list', {})).toMatchObject([{ notes: [] }]);
  const block = { recordingId: 1, block: { start: 0, end: 9000 }, fetal: [], maternal: [] };
  await expect(call('queue.opinion', block)).rejects.toThrow('blind mode');
  expect(await call('recordings.get', { id: 1 })).toMatchObject({
    beatSets: [],
    fetalHeartRateBpm: null,
    warnings: [],
    runs: [{ review: [], warnings: [] }],
  });
  await expect(call('beats.get', { beatSetId: 1 })).rejects.toThrow('Blind mode hides');
  await call('beats.ownSet', { recordingId: 1, heart: 'fetal', copyOfId: null });
  expect(await call('workspace.setAnnotator', { name: 'other' })).toMatchObject({ blinding: 'off' });
  expect(await setNames()).toHaveLength(7);
  expect(await call('workspace.setAnnotator', { name: 'me' })).toMatchObject({ blinding: 'all' });
  expect(await setNames()).toEqual(['me']);
});

test("a blind annotator hears of their own edits, and not of another's", async () => {
  const { call, subscribe, study } = await start();
  await call('workspace.setBlinding', { level: 'others' });
  const editors = [];
  subscribe((event) => event.type === 'edit' && editors.push(event.edit.annotator));
  annotate(study, 'other', '250u');
  annotate(study, 'me', '250v');
  await expect.poll(() => editors, { timeout: 20_000 }).toEqual(['me']);
});
