import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beatsAt, beatsFromList, Flag } from '../../src/core/beats/beats.ts';
import { signalOf } from '../../src/core/recording/recording.ts';
import { seededRandom } from '../../src/core/signal/random.ts';
import { writeBeatFile } from '../../src/main/files/writeBeatFile.ts';
import { writeRecording } from '../../src/main/files/writeRecording.ts';
import { importRecording } from '../../src/main/study/importRecording.ts';
import { scratchFolder } from '../support/scratchFolder.ts';
import { openStudy } from '../support/studyFixtures.ts';

/** It is in every piece of text that a person or a source file put into the study. */
export const MARK = 'Zqxj';
export const ANNOTATOR = `=${MARK} <b>annotator`;
const [RATE, LENGTH] = [500, 4000];

export const FETAL = [
  Flag.Verified,
  Flag.Verified,
  Flag.Verified,
  Flag.Unverifiable,
  Flag.Accepted,
  Flag.Accepted,
  Flag.Unreviewed,
  Flag.Unreviewed,
].map((flag, i) => ({ sample: 500 * i + 499, confidence: 0.5, flag }));
export const MATERNAL = [0, 1300, 2600];
export const SEGMENTS = [
  { start: 100, end: 900, kind: 'movement', note: `=cmd("${MARK}"), on 2031-07-19` },
  { start: 400, end: 1000, kind: 'curated', note: '' },
  { start: 800, end: 1600, kind: 'curated', note: '' },
  { start: 2000, end: 2100, kind: 'note', note: MARK },
  { start: 3000, end: 4000, kind: 'curated', note: '' },
];

/** 16-bit noise in steps of 0.1 µV, which every format can hold, with one missing sample. */
export function noiseRecording(seed, labels, { rate = RATE, length = LENGTH } = {}) {
  const random = seededRandom(seed);
  const channels = labels.map((label, c) => {
    const samples = Float64Array.from({ length }, (_, i) =>
      i === 77 && c === 1 ? NaN : Math.round(3000 * random.normal()) / 10,
    );
    return {
      ...signalOf(samples, rate),
      label,
      unit: 'uV',
      role: 'abdominal',
      quantization: { gain: 10, baseline: 0, bits: 16 },
    };
  });
  return { name: 'noise', rate, length, channels, warnings: [] };
}

export function addSegments(study, recordingId, segments) {
  for (const segment of segments)
    study.db.insert('segments', { recording_id: recordingId, annotator: ANNOTATOR, ...segment });
}

/** Two recordings of one subject. The first has a run, which an annotator has corrected, and segments. */
export async function markedStudy() {
  const home = join(scratchFolder(), `${MARK} ward`);
  const study = openStudy(join(home, `${MARK} study`));
  const [header, edf] = [join(home, `${MARK}_a.hea`), join(home, `${MARK} b.edf`)];
  await writeRecording(noiseRecording(1, ['AECG1', `${MARK} lead`, 'ECG 20310719', 'Abdomen_2']), header, {
    comments: [`Patient: ${MARK}`],
  });
  await writeRecording(noiseRecording(2, [`abd ${MARK}`, 'ch2']), edf);
  const bytes = readFileSync(edf);
  bytes.write(`${MARK} F 19-JUL-2031 ${MARK}`, 8);
  bytes.write(`Startdate 19-JUL-2031 ${MARK} X X`, 88);
  bytes.write('19.07.31', 168);
  writeFileSync(edf, bytes);
  await writeBeatFile(beatsAt([200, 420, 640], RATE), join(home, `${MARK} b.fqrs${MARK}`));
  const labels = { subject: `@${MARK} subject`, gestationalAgeWeeks: 34 };
  const [first, second] = [
    await importRecording(study, { path: header, ...labels }),
    await importRecording(study, { path: edf, ...labels }),
  ];
  const { recordingId } = first;
  study.db.run('UPDATE channels SET unit = ? WHERE recording_id = ? AND number = 2', MARK, second.recordingId);

  const own = study.db.write(() => {
    const settings = JSON.stringify({ model: `/models/${MARK}`, gain: 3 });
    const run = { method: 'tracker', version: '7.1', settings, channels: '{}', elapsed_s: 1, warnings: `["${MARK}"]` };
    const runId = study.db.insert('runs', {
      ...run,
      recording_id: recordingId,
      finished_at: '2031-07-19',
      waveform_unit: 'uV',
      review: '[]',
    });
    const add = (name, heart, beats) =>
      study.beatSets.add({ recordingId, name, heart, origin: 'method', runId }, beats);
    const unreviewed = FETAL.map((beat) => ({ ...beat, flag: Flag.Unreviewed }));
    const fetalId = add(`tracker,model=/models/${MARK}`, 'fetal', beatsFromList(unreviewed, RATE));
    add(`tracker,model=/models/${MARK}-maternal`, 'maternal', beatsAt(MATERNAL, RATE));
    return study.beatSets.own({ id: recordingId, rate: RATE }, ANNOTATOR, 'fetal', fetalId);
  });
  study.edits.changeBeats(ANNOTATOR, { beatSetId: own, label: MARK, remove: [], put: FETAL });
  addSegments(study, recordingId, SEGMENTS);
  return { study, firstId: recordingId, secondId: second.recordingId };
}
