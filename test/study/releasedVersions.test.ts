import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { Flag } from '../../src/core/beats/beats.ts';
import { readAll } from '../../src/core/recording/recording.ts';
import { addRecording } from '../../src/main/study/addRecording.ts';
import { restoreBackup } from '../../src/main/study/backups/restoreBackup.ts';
import { checkStudy } from '../../src/main/study/checkStudy.ts';
import { MIGRATIONS } from '../../src/main/study/migrations.ts';
import { studyModelFolder } from '../../src/main/study/studyModelFolder.ts';
import { mergeSets } from '../../src/main/team/mergeSets.ts';
import { scratchFolder } from '../support/scratchFolder.ts';
import { openStudy } from '../support/studyFixtures.ts';

/**
 * Each fixture is a study as that version wrote it, with `expected.json`, the simulated samples and beats that went in.
 * Two scripted annotators copied the reference and flagged it, annotator-a added a note and deleted the fourth beat, and
 * the consensus kept that beat. annotator-a's exchange file lies beside it. From version 2 on, annotator-a also imported
 * and promoted an untrained model of a test network.
 */
function unpack(version) {
  const folder = scratchFolder();
  const files = unzipSync(readFileSync(new URL(`../fixtures/studies/version-${version}.zip`, import.meta.url)));
  for (const [name, bytes] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), bytes);
  }
  const expected = JSON.parse(new TextDecoder().decode(files['expected.json']));
  return { study: openStudy(join(folder, 'study')), files, expected };
}

const beatsOf = (study, name) => study.beatSets.read(study.beatSets.list(1).find((set) => set.name === name).id).beats;
const VERSIONS = MIGRATIONS.map((_, index) => index + 1);

test.each(VERSIONS)('a study of version %i opens whole, and its last edit can be undone', async (version) => {
  const { study, expected } = unpack(version);
  expect((await checkStudy(study)).problems).toEqual([]);
  expect([...readAll(study.openRecording(1).channels[0])]).toEqual(expected.samples.map((value) => value ?? NaN));
  expect(study.openWaveform(1).length).toBe(expected.samples.length);
  expect(study.recordings.segments(1)).toMatchObject([{ start: 500, end: 750, kind: 'note', note: 'Électrode' }]);
  expect(beatsOf(study, 'tracker').samples).toHaveLength(expected.beats.length);
  for (const name of ['fqrs', 'annotator-b', 'consensus'])
    expect([...beatsOf(study, name).samples]).toEqual(expected.beats);
  expect([...beatsOf(study, 'annotator-b').flags]).toEqual(
    expected.beats.map((_, i) => (i === 5 ? Flag.Unverifiable : Flag.Verified)),
  );

  expect([...beatsOf(study, 'annotator-a').samples]).toEqual(expected.beats.toSpliced(3, 1));
  study.edits.reverse('undo', 1, 'annotator-a');
  expect([...beatsOf(study, 'annotator-a').samples]).toEqual(expected.beats);
});

test.each(VERSIONS)('an exchange file of version %i merges into a new study of the same signal', async (version) => {
  const { study: old, files, expected } = unpack(version);
  const study = openStudy();
  await addRecording(study, old.openRecording(1), { source: { path: 'sim.hea', format: 'wfdb' } });
  mergeSets(study, files['annotator-a.pinard-sets'], 'annotator-a.pinard-sets');
  expect([...beatsOf(study, 'annotator-a').samples]).toEqual(expected.beats.toSpliced(3, 1));
});

test.each(VERSIONS.slice(1))('a study of version %i keeps its promoted model', (version) => {
  const { study } = unpack(version);
  const [{ id, ...model }] = study.models.list();
  expect(model).toMatchObject({ name: 'toy-1', network: 'toy', addedBy: 'annotator-a' });
  expect(studyModelFolder(study, 'toy')).toBe(join(study.folder, 'models', id));
});

test.each(VERSIONS)('the database of version %i is copied if, and only if, it has to be migrated', (version) => {
  const { study } = unpack(version);
  const editCount = study.db.get('SELECT count(*) AS count FROM edits').count;
  study.edits.reverse('undo', 1, 'annotator-a');
  const copies = readdirSync(study.folder).filter((name) => name.includes('version'));
  expect(copies).toEqual(version < MIGRATIONS.length ? [`study.version-${version}.sqlite`] : []);
  for (const name of copies) {
    const copy = new Sqlite(join(study.folder, name), { readonly: true });
    const sql =
      'SELECT user_version, application_id, (SELECT count(*) FROM edits) FROM pragma_user_version, pragma_application_id';
    expect(copy.prepare(sql).raw().get()).toEqual([version, Buffer.from('PIND').readUInt32BE(), editCount]);
    copy.close();
  }
});

test('restoring the backup from before a migration leaves a database that the older version can open', () => {
  const { study } = unpack(1);
  study.close();
  restoreBackup(study.folder, 'study.version-1.sqlite');
  const restored = new Sqlite(join(study.folder, 'study.sqlite'));
  expect(restored.pragma('user_version', { simple: true })).toBe(1);
  restored.close();
});
