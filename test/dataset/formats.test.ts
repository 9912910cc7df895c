import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { beatsAt } from '../../src/core/beats/beats.ts';
import { readAll, signalOf } from '../../src/core/recording/recording.ts';
import { DATASET_FORMATS, datasetOptions } from '../../src/main/dataset/datasetOptions.ts';
import { loadRecord } from '../../src/main/dataset/loadRecord.ts';
import { planDataset } from '../../src/main/dataset/planDataset.ts';
import { Pseudonyms } from '../../src/main/dataset/Pseudonyms.ts';
import { readBack } from '../../src/main/dataset/readBack.ts';
import { writeRecord } from '../../src/main/dataset/writeRecord.ts';
import { writeRecording } from '../../src/main/files/writeRecording.ts';
import { addRecording } from '../../src/main/study/addRecording.ts';
import { importRecording } from '../../src/main/study/importRecording.ts';
import { scratchFolder } from '../support/scratchFolder.ts';
import { openStudy } from '../support/studyFixtures.ts';
import { sha256 } from './mockPhysioNet.ts';
import { addSegments, FETAL, MARK, markedStudy, MATERNAL, noiseRecording, SEGMENTS } from './markedStudy.ts';
import { exported, importedAgain, filesIn, idOf, samplesOf, beatsOf, segmentsOf } from './exported.ts';

const SOURCE = { path: 'made.hea', format: 'wfdb' };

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
