import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, statSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { beatsAt, listBeats } from '../../src/core/beats/beats.ts';
import { readAll, signalOf } from '../../src/core/recording/recording.ts';
import { DATASET_FORMATS, datasetOptions } from '../../src/main/dataset/datasetOptions.ts';
import { exportDataset } from '../../src/main/dataset/exportDataset.ts';
import { loadRecord } from '../../src/main/dataset/loadRecord.ts';
import { planDataset } from '../../src/main/dataset/planDataset.ts';
import { previewDataset } from '../../src/main/dataset/previewDataset.ts';
import { Pseudonyms, readKey } from '../../src/main/dataset/Pseudonyms.ts';
import { readBack } from '../../src/main/dataset/readBack.ts';
import { writeRecord } from '../../src/main/dataset/writeRecord.ts';
import { findRecordings } from '../../src/main/files/findRecordings.ts';
import { writeRecording } from '../../src/main/files/writeRecording.ts';
import { addRecording } from '../../src/main/study/addRecording.ts';
import { importRecording } from '../../src/main/study/importRecording.ts';
import { hasPython, python } from '../support/python.ts';
import { runPinard } from '../support/runPinard.ts';
import { scratchFolder } from '../support/scratchFolder.ts';
import { hasSharedData, sharedData } from '../support/sharedData.ts';
import { addSamples, openStudy, ramp } from '../support/studyFixtures.ts';
import { sha256 } from './mockPhysioNet.ts';
import { addSegments, ANNOTATOR, FETAL, MARK, markedStudy, MATERNAL, noiseRecording, SEGMENTS } from './markedStudy.ts';

const SOURCE = { path: 'made.hea', format: 'wfdb' };

async function exported(study, options = {}) {
  const folder = join(scratchFolder(), 'dataset');
  const report = await exportDataset(study, datasetOptions.parse(options), folder);
  return { folder, report, text: (name) => readFileSync(join(folder, name), 'utf8') };
}

async function importedAgain(folder) {
  const study = openStudy();
  for (const path of findRecordings([folder])) await importRecording(study, { path });
  return study;
}

const filesIn = (folder) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => statSync(join(folder, name)).isFile())
    .map((name) => name.replaceAll('\\', '/'))
    .sort();
const idOf = (study, name) => study.recordings.list().find((recording) => recording.name === name).id;
const samplesOf = (study, id) =>
  study.openRecording(id).channels.map((channel) => [...readAll(channel)].map((x) => Math.round(x * 1e6) + 0));
const beatsOf = (study, id, heart) =>
  study.beatSets
    .list(id)
    .filter((set) => set.heart === heart)
    .map((set) => listBeats(study.beatSets.read(set.id).beats));
const segmentsOf = (study, id) =>
  study.recordings.segments(id).map(({ start, end, kind, note }) => ({ start, end, kind, note }));

describe.each(DATASET_FORMATS)('as %s', (format) => {
  test('an export, imported again, has the same samples, beats, flags and segments', async () => {
    const { study, firstId, secondId } = await markedStudy();
    const { folder, report, text } = await exported(study, { format, keepNotes: true });
    const copy = await importedAgain(folder);
    expect(copy.recordings.list()).toHaveLength(2);
    const [first, second] = [firstId, secondId].map((id) =>
      idOf(copy, report.results.find(({ name }) => name === study.recordings.get(id).name).record),
    );
    expect(samplesOf(copy, first)).toEqual(samplesOf(study, firstId));
    expect(samplesOf(copy, second)).toEqual(samplesOf(study, secondId));
    expect(beatsOf(copy, first, 'fetal')).toEqual([FETAL]);
    expect(beatsOf(copy, first, 'maternal')).toMatchObject([MATERNAL.map((sample) => ({ sample }))]);
    expect(segmentsOf(copy, first)).toEqual(SEGMENTS);

    const listed = filesIn(folder).filter((name) => name !== 'SHA256SUMS.txt');
    expect(report.files.toSorted()).toEqual(filesIn(folder));
    expect(text('SHA256SUMS.txt')).toBe(
      listed.map((name) => `${sha256(readFileSync(join(folder, name)))}  ${name}\n`).join(''),
    );
    const check = spawnSync('sha256sum', ['--strict', '-c', 'SHA256SUMS.txt'], { cwd: folder });
    if (!check.error) expect(check.status).toBe(0);
  });

  test('no name, note, date or path leaves in any byte, unless names are to be kept', async () => {
    const { study } = await markedStudy();
    const telling = new RegExp(
      `${MARK}|2031-?07-?19|JUL-2031|19\\.07\\.31|${new Date().toISOString().slice(0, 10)}`,
      'i',
    );
    const leaks = async (options) => {
      const { folder } = await exported(study, { format, ...options });
      return filesIn(folder).filter((name) => telling.test(name + readFileSync(join(folder, name), 'latin1')));
    };
    const moreBeatSets =
      format === 'silesia'
        ? []
        : study.beatSets
            .list()
            .filter(({ heart }) => heart === 'fetal')
            .map(({ name }) => name);
    expect(await leaks({ moreBeatSets })).toEqual([]);
    expect(await leaks({ curatedOnly: true })).toEqual([]);
    expect(await leaks({ keepNames: true })).toEqual(
      expect.arrayContaining(['README.md', 'ANNOTATORS', 'subjects.csv']),
    );
  });

  test('curated stretches are joined, and leave with their own samples, beats and segments', async () => {
    const { study, firstId } = await markedStudy();
    const { folder, report } = await exported(study, { format, curatedOnly: true });
    expect(report.results).toMatchObject([
      { startS: 0.8, durationS: 2.4 },
      { startS: 6, durationS: 2 },
    ]);
    expect(report.warnings[0]).toContain(`no curated segment of 1 s or more: ${MARK} b`);
    const copy = await importedAgain(folder);
    const id = idOf(copy, report.results[0].record);
    expect(samplesOf(copy, id)).toEqual(samplesOf(study, firstId).map((channel) => channel.slice(400, 1600)));
    expect(beatsOf(copy, id, 'fetal')).toEqual([[99, 599, 1099].map((sample) => ({ ...FETAL[0], sample }))]);
    expect(segmentsOf(copy, id)).toContainEqual({ start: 0, end: 500, kind: 'movement', note: '' });
  });

  test.each([256, 333, 1000])(
    'channels of several rates beside one of %i Hz leave, with a beat on the last sample',
    async (rate) => {
      const study = openStudy();
      const length = 4 * rate + 1;
      const recording = noiseRecording(3, ['A1', 'A2'], { rate, length });
      const wave = (own) =>
        signalOf(
          Float64Array.from({ length: Math.round((length * own) / rate) }, (_, i) => 5000 * Math.sin(i / 9)),
          own,
        );
      recording.channels.push(
        { ...wave(2 * rate), label: 'Direct', unit: 'uV', role: 'scalp' },
        { ...wave(4), label: 'Belt', unit: 'mV', role: 'other' },
      );
      const references = [{ name: 'fqrs', heart: 'fetal', beats: beatsAt([0, 301, length - 1], rate) }];
      const { recordingId } = await addRecording(study, recording, { source: SOURCE, references });
      addSegments(study, recordingId, [{ start: 7, end: length, kind: 'curated', note: '' }]);
      for (const curatedOnly of [false, true]) {
        const { folder, report } = await exported(study, { format, curatedOnly });
        expect(report.failures).toEqual([]);
        const roles = (await importedAgain(folder)).recordings.channels(1).map(({ role }) => role);
        expect(roles).toEqual(['abdominal', 'abdominal', 'scalp', 'other'].slice(0, format === 'silesia' ? 3 : 4));
      }
    },
  );

  test('reading back notices one sample, beat, flag or segment that differs', async () => {
    const { study, firstId } = await markedStudy();
    const options = datasetOptions.parse({ format, recordingIds: [firstId] });
    const [planned] = planDataset(study, options, new Pseudonyms(study.db)).records;
    const load = () => loadRecord(study, planned, study.openRecording(firstId));
    const folder = scratchFolder();
    await writeRecord(load(), format, folder, {});
    expect(await readBack(load(), format, folder)).toBe(true);
    const spoilers = [
      [
        'samples',
        ({ signals: { channels } }) => {
          const samples = readAll(channels[3]);
          samples[3999] += 0.1;
          Object.assign(channels[3], signalOf(samples, 500));
        },
      ],
      ['beats', ({ beats }) => beats[1].train.samples[1]++],
      ['beats', ({ beats }) => (beats[0].train.flags[4] = 1)],
      [
        'segments',
        (loaded) => (loaded.segments = loaded.segments.map((segment) => ({ ...segment, start: segment.start + 1 }))),
      ],
    ];
    for (const [part, spoil] of spoilers) {
      const loaded = load();
      spoil(loaded);
      await expect(readBack(loaded, format, folder)).rejects.toThrow(`The ${part} of ${MARK}_a did not read back`);
    }
  });

  test('a public recording keeps its credit, also through a second export', async () => {
    const study = openStudy();
    const path = join(scratchFolder(), 'a07.hea');
    await writeRecording(noiseRecording(4, ['AECG1', 'AECG2', 'AECG3', 'AECG4'], { rate: 1000, length: 60_000 }), path);
    const { recordingId } = await importRecording(study, { path });
    addSegments(study, recordingId, [{ start: 0, end: 2000, kind: 'curated', note: '' }]);
    const { folder } = await exported(study, { format, curatedOnly: true, licence: 'CC0-1.0' });
    const { text } = await exported(await importedAgain(folder), { licence: 'none' });
    for (const name of ['README.md', 'LICENSE.txt'])
      expect(text(name)).toMatch(/grant no licence[^]*Open Data Commons[^]*Silva I/);
    expect(text('CITATION.cff')).toContain('"Silva"');
  });
});

test('the README counts accepted beats apart from verified ones, and calls unchecked ones model-labelled', async () => {
  const { study, firstId } = await markedStudy();
  const { text } = await exported(study, { recordingIds: [firstId] });
  for (const part of [
    'people reviewed 4 (50.0 %): 3 are verified and 1 unverifiable. Another 2 (25.0 %) were accepted in bulk',
    '| fetal (fqrs) | annotator01 (from method tracker) | 1 | 8 | 3 | 1 | 2 | 2 | 4 |',
    '| maternal (mqrs) | method tracker | 1 | 3 | 0 | 0 | 0 | 3 | 3 |',
    '| tracker | 7.1 | model=withheld, gain=3 | 1 |',
    'unchanged: 1 of 1',
  ])
    expect(text('README.md')).toContain(part);
  expect(text('subjects.csv')).toContain('\nsubject001,34,34,8,rec001\n');
  expect(text('rec001.hea').match(/\S+$/gm).slice(1, 5)).toEqual(['AECG1', 'Abdomen_2-2', 'Abdomen_3', 'Abdomen_2']);
});

test('a consensus is preferred, and traced to the method behind it', async () => {
  const { study, firstId: recordingId } = await markedStudy();
  const own = study.beatSets.list(recordingId).find(({ origin }) => origin === 'annotator');
  study.db.write(() => {
    const id = study.db.insert('beat_sets', {
      recording_id: recordingId,
      name: MARK,
      heart: 'fetal',
      origin: 'consensus',
      created_at: '',
    });
    study.db.insert('beats', { beat_set_id: id, sample: 5, confidence: 1, flag: 0, source_set_id: own.id });
  });
  const { text } = await exported(study, { recordingIds: [recordingId] });
  expect(text('annotators.csv')).toContain(
    'rec001.fqrs,fetal,consensus of annotator01 (from method tracker),1,0,0,0,1,1\n',
  );
});

test('pseudonyms are those of the preview, which writes nothing, and outlast new and renamed recordings', async () => {
  const { study, firstId } = await markedStudy();
  const pairs = ({ results }) => results.map(({ record, subject, fetal }) => [record, subject, fetal?.beats]);
  const preview = previewDataset(study, datasetOptions.parse({}));
  expect(readKey(study.db)).toEqual([]);
  const { report, text } = await exported(study);
  expect([pairs(report), text('records.csv')]).toEqual([pairs(preview), preview.documents['records.csv']]);
  study.recordings.update(firstId, { name: 'renamed' });
  for (const from of [1, 2, 3]) await addSamples(study, ramp(50, from), { name: `new${from}` });
  expect(pairs((await exported(study)).report).slice(0, 2)).toEqual(pairs(report));
  expect(readKey(study.db)).toContainEqual({
    kind: 'recording',
    pseudonym: report.results.find(({ name }) => name === `${MARK}_a`).record,
    name: 'renamed',
    source: expect.stringContaining(`${MARK}_a.hea`),
  });
});

test('kept names become neither formulas nor markup, nor the name of another file', async () => {
  const { study, firstId, secondId } = await markedStudy();
  study.recordings.update(firstId, { name: 'subjects' });
  study.recordings.update(secondId, { name: '../nul' });
  const { folder, text } = await exported(study, {
    format: 'csv',
    keepNames: true,
    keepNotes: true,
    title: '<img src=x> *a*',
  });
  expect(text('RECORDS')).toBe('___nul.csv\nrec_subjects.csv\n');
  expect(findRecordings([folder])).toHaveLength(2);
  for (const name of ['subjects.csv', 'records.csv', 'annotators.csv', 'rec_subjects.segments.csv']) {
    expect(text(name)).toMatch(/'[=@]/);
    expect(text(name)).not.toMatch(/(^|,)"?[=@]/m);
  }
  expect(text('README.md')).toContain('# \\<img src=x\\> \\*a\\*');
  expect(text('README.md')).not.toContain('<b>');
});

test('a damaged recording is left out and reported; a cancelled or refused export leaves nothing', async () => {
  const { study, firstId } = await markedStudy();
  const [parent, options] = [scratchFolder(), datasetOptions.parse({})];
  const cancel = new AbortController();
  await expect(
    exportDataset(study, options, join(parent, 'd'), { signal: cancel.signal, onProgress: () => cancel.abort() }),
  ).rejects.toThrow(/abort/i);
  expect(readdirSync(parent)).toEqual([]);
  const intrude = () => (
    mkdirSync(join(parent, 'd'), { recursive: true }),
    writeFileSync(join(parent, 'd', 'RECORDS'), 'mine')
  );
  await expect(exportDataset(study, options, join(parent, 'd'), { onProgress: intrude })).rejects.toThrow(
    'never overwrites',
  );
  expect([filesIn(parent), readFileSync(join(parent, 'd', 'RECORDS'), 'utf8')]).toEqual([['d/RECORDS'], 'mine']);

  truncateSync(study.signals.pathOf(study.recordings.channels(firstId)[0].fileHash), 200);
  const { report, text, folder } = await exported(study);
  expect(report.failures).toMatchObject([{ input: `${MARK}_a` }]);
  expect([text('RECORDS'), filesIn(folder)]).toEqual([`${report.results[0].record}\n`, report.files.toSorted()]);
});

test('the command previews, exports chosen recordings and sets into an empty folder, and prints the key', async () => {
  const { study } = await markedStudy();
  const out = scratchFolder();
  const run = (...args) => runPinard(['study', 'export', study.folder, ...args]);
  const chosen = [
    '--out',
    out,
    '--recordings',
    `${MARK}_a`,
    '--beat-set',
    ANNOTATOR,
    '--beat-set',
    `tracker,model=/models/${MARK}`,
  ];
  const [dry, ...wrong] = await Promise.all([
    run(...chosen, '--dry-run'),
    run(),
    run('--dry-run', '--recordings', 'absent'),
    run('--out', join(out, 'x'), '--beat-set', 'absent'),
  ]);
  expect([dry.stdout.includes('rec001.fqrs2'), readdirSync(out)]).toEqual([true, []]);
  expect(wrong.map(({ status }) => status)).toEqual([2, 1, 1]);
  expect((await run(...chosen, '--title', 'Ward 3', '--author', 'Lab A')).status).toBe(0);
  expect(readFileSync(join(out, 'CITATION.cff'), 'utf8')).toMatch(/title: "Ward 3"[^]*name: "Lab A"/);
  expect((await run('--key')).stdout).toMatch(new RegExp(`rec001 +${MARK}_a[^]*annotator01 +${ANNOTATOR}`));
  const again = await runPinard(['study', 'import', join(scratchFolder(), 's'), out, '--json']);
  expect([again.stderr, JSON.parse(again.stdout).results]).toMatchObject([
    '',
    [{ name: 'rec001', references: ['fqrs', 'fqrs2', 'mqrs'] }],
  ]);
});

test.skipIf(!hasPython('wfdb', 'pyedflib', 'mne', 'pandas'))(
  'wfdb, pyedflib, mne and pandas read the same samples and beats',
  async () => {
    const { study, firstId } = await markedStudy();
    const folders = {};
    for (const format of ['wfdb', 'edf', 'csv'])
      folders[format] = join((await exported(study, { format, recordingIds: [firstId] })).folder, 'rec001');
    const script = `
import mne, numpy as np, pandas, pyedflib, wfdb
def result(signal, beats): return [np.round(np.array(signal) * 1e6).tolist(), [round(float(b)) for b in beats]]
fetal = lambda onsets, texts: [500 * at for at, text in zip(onsets, texts) if text.startswith('Fetal')]
edf = pyedflib.EdfReader(given['edf'] + '.edf')
onsets, _, texts = edf.readAnnotations()
raw = mne.io.read_raw_edf(given['edf'] + '.edf', verbose='error')
beats = wfdb.rdann(given['wfdb'], 'fqrs')
print(json.dumps([beats.aux_note, [
    result(wfdb.rdrecord(given['wfdb']).p_signal[:, 0], beats.sample),
    result(edf.readSignal(0), fetal(onsets, texts)),
    result(raw.get_data()[0] * 1e6, fetal(raw.annotations.onset, raw.annotations.description)),
    result(pandas.read_csv(given['csv'] + '.csv')['AECG1'], pandas.read_csv(given['csv'] + '.fqrs.csv')['sample']),
]]).replace('-0.0,', '0,'))`;
    const [notes, results] = python(script, folders);
    expect(results).toEqual(Array(4).fill([samplesOf(study, firstId)[0], FETAL.map(({ sample }) => sample)]));
    expect(notes.slice(2, 5)).toEqual(['verified p=0.5', 'unverifiable p=0.5', 'accepted p=0.5']);
  },
);

test.skipIf(!hasPython('yaml'))('CITATION.cff is YAML that keeps any text, and invents no author', async () => {
  const { study } = await markedStudy();
  const title = 'a: "b" # \\ \u2028 é 🙂';
  const texts = [{ title, authors: ['Family-a, Given A.', 'Lab: [a]', 'Lab: [a]'] }, {}].map(
    (options) => previewDataset(study, datasetOptions.parse(options)).documents['CITATION.cff'],
  );
  expect(python('import yaml\nprint(json.dumps([yaml.safe_load(text) for text in given]))', texts)).toMatchObject([
    {
      'cff-version': '1.2.0',
      type: 'dataset',
      title,
      authors: [{ 'family-names': 'Family-a', 'given-names': 'Given A.' }, { name: 'Lab: [a]' }],
    },
    { authors: [{ name: 'anonymous' }], license: 'ODC-By-1.0' },
  ]);
});

test.skipIf(!hasSharedData).each(['wfdb', 'edf'])(
  'public 16-bit recordings keep their samples and credit as %s',
  async (format) => {
    const study = openStudy();
    for (const name of ['cinc2013/a01.hea', 'adfecgdb/r01.edf'])
      await importRecording(study, { path: sharedData(name) });
    const { text, folder } = await exported(study, { format });
    expect(text('README.md')).toMatch(/unchanged: 2 of 2[^]*Jezewski J[^]*Silva I/);
    for (const path of findRecordings([folder]))
      expect(await importRecording(study, { path })).toMatchObject({ isNew: false });
  },
);
