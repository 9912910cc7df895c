import { mkdirSync, readdirSync, readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { datasetOptions } from '../../src/main/dataset/datasetOptions.ts';
import { exportDataset } from '../../src/main/dataset/exportDataset.ts';
import { previewDataset } from '../../src/main/dataset/previewDataset.ts';
import { readKey } from '../../src/main/dataset/Pseudonyms.ts';
import { findRecordings } from '../../src/main/files/findRecordings.ts';
import { addRecording } from '../../src/main/study/addRecording.ts';
import { importRecording } from '../../src/main/study/importRecording.ts';
import { Adjudication } from '../../src/main/team/Adjudication.ts';
import { hasPython, python } from '../support/python.ts';
import { runPinard } from '../support/runPinard.ts';
import { scratchFolder } from '../support/scratchFolder.ts';
import { hasSharedData, sharedData } from '../support/sharedData.ts';
import { addSamples, openStudy, ramp } from '../support/studyFixtures.ts';
import { ANNOTATOR, FETAL, MARK, markedStudy, noiseRecording } from './markedStudy.ts';
import { exported, filesIn, samplesOf } from './exported.ts';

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
    expect(text('README.md').replace(/ +/g, ' ')).toContain(part);
  expect(text('subjects.csv')).toContain('\nsubject001,34,34,8,rec001\n');
  expect(text('rec001.hea').match(/\S+$/gm).slice(1, 5)).toEqual(['AECG1', 'Abdomen_2-2', 'Abdomen_3', 'Abdomen_2']);
});

test('a re-tracked beat among imported ones is model-labelled, and they are not', async () => {
  const { study, secondId } = await markedStudy();
  const beatSetId = study.beatSets.own(
    { id: secondId, rate: 500 },
    ANNOTATOR,
    'fetal',
    study.beatSets.list(secondId)[0].id,
  );
  study.edits.changeBeats(ANNOTATOR, {
    beatSetId,
    label: 'Track',
    remove: [],
    put: [{ sample: 860, confidence: 0.9, flag: 0 }],
  });
  const { report } = await exported(study, { recordingIds: [secondId] });
  expect(report.summary.fetal).toMatchObject({ beats: 4, unreviewed: 4, modelLabelled: 1 });
});

test('a preview of the Silesia layout tells what it will lose', async () => {
  const study = openStudy();
  await addRecording(study, noiseRecording(6, ['A1', 'A2', 'A3', 'A4', 'A5'], { rate: 1000 }), {
    source: { path: 'a.hea', format: 'wfdb' },
  });
  const { results, warnings } = previewDataset(study, datasetOptions.parse({ format: 'silesia' }));
  expect(results[0].channels).toEqual(['A1', 'A2', 'A3', 'A4']);
  expect(warnings.join()).toMatch(/1 of 1 records will be resampled to 500 Hz.*will lose channels/);
});

test('a consensus is preferred, names its sources, and is called unfinished until it is decided', async () => {
  const { study, firstId } = await markedStudy();
  const own = study.beatSets.list(firstId).find(({ origin }) => origin === 'annotator');
  const other = study.beatSets.own({ id: firstId, rate: 500 }, `${MARK} other`, 'fetal', own.id);
  study.edits.changeBeats(`${MARK} other`, { beatSetId: other, label: 'Delete', remove: [499], put: [] });
  const adjudication = Adjudication.open(study, [own.id, other], MARK);
  const early = await exported(study, { recordingIds: [firstId] });
  expect(early.report.warnings).toEqual([`Exported with a consensus that is not finished: ${MARK}_a.`]);
  expect(early.text('ANNOTATORS')).toMatch(
    /unfinished consensus of annotator01 \(from method tracker\) and annotator02/,
  );
  for (const { key } of adjudication.state().disagreements) adjudication.decide(MARK, key, { follow: own.id });
  const { report, text } = await exported(study, { recordingIds: [firstId] });
  expect([report.warnings, report.summary.fetal.beats]).toEqual([[], 8]);
  expect(text('README.md')).not.toMatch(new RegExp(`unfinished|${MARK}`));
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
