/** How the study copes with a long log and with many recordings. The peer is one flushed commit in bare SQLite. */
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { beatsAt, Flag } from '../src/core/beats/beats.ts';
import { signalOf } from '../src/core/recording/recording.ts';
import { addRecording } from '../src/main/study/addRecording.ts';
import { Study } from '../src/main/study/Study.ts';
import { summarizeRecordings } from '../src/main/study/summarizeRecordings.ts';
import { report } from './support/report.ts';
import { bestTimeS } from './support/timing.ts';

const RATE = 1000;
const ANNOTATOR = 'annotator-a';
const EARLIER_EDITS = 10_000;
const TIMED_CALLS = 200;
const RECORDING_COUNT = 1000;

/** With a reference at 140 bpm. Its first sample makes it unlike every other. */
async function add(study: Study, number: number, seconds: number): Promise<number> {
  const signal = signalOf(new Float32Array(seconds * RATE).fill(number, 0, 1), RATE);
  const channels = [{ ...signal, label: 'A1', unit: 'uV', role: 'abdominal' as const }];
  const samples = Array.from({ length: (seconds * 140) / 60 }, (_, i) => Math.round((i * 60 * RATE) / 140));
  const { recordingId } = await addRecording(
    study,
    { name: `r${number}`, rate: RATE, length: signal.length, channels, warnings: [] },
    {
      source: { path: '', format: 'wfdb' },
      references: [{ name: 'fqrs', heart: 'fetal', beats: beatsAt(samples, RATE) }],
    },
  );
  return recordingId;
}

function repeat(count: number, work: () => unknown): void {
  for (let i = 0; i < count; i++) work();
}

async function callTimeMs(work: () => unknown): Promise<number> {
  return (1000 * (await bestTimeS(() => repeat(TIMED_CALLS, work)))) / TIMED_CALLS;
}

const folder = mkdtempSync(join(tmpdir(), 'pinard-bench-'));
const study = new Study(folder, { create: true });
const peer = new Sqlite(join(folder, 'peer.sqlite'));
try {
  peer.exec('PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; PRAGMA fullfsync = ON; CREATE TABLE rows (value)');
  const commitMs = await callTimeMs(() => peer.exec('INSERT INTO rows VALUES (1)'));

  const id = await add(study, 0, 1200);
  const beatSetId = study.beatSets.own({ id, rate: RATE }, ANNOTATOR, 'fetal', study.beatSets.list(id)[0].id);
  let sample = 0;
  const edit = (): unknown => {
    const put = [{ sample: sample++, confidence: 1, flag: Flag.Verified }];
    return study.edits.changeBeats(ANNOTATOR, { beatSetId, label: 'Add beat', remove: [], put });
  };
  const firstMs = await callTimeMs(edit);
  repeat(EARLIER_EDITS, edit);
  const lateMs = await callTimeMs(edit);

  for (let number = 1; number < RECORDING_COUNT; number++) await add(study, number, 3);
  const listS = await bestTimeS(() => summarizeRecordings(study, ANNOTATOR), 1);

  report('The study', [
    {
      measure: 'Storing an edit after 10,000 others',
      figure: `${lateMs.toFixed(2)} ms, ${(lateMs / commitMs).toFixed(1)} × a bare commit`,
    },
    {
      measure: 'The same, against the first edits',
      figure: `${(lateMs / firstMs).toFixed(2)} ×`,
      target: '≤ 2 ×',
      met: lateMs <= 2 * firstMs,
    },
    {
      measure: "The Library's list of 1,000 recordings",
      figure: `${(1000 * listS).toFixed(0)} ms`,
      target: '< 1 s',
      met: listS < 1,
    },
  ]);
} finally {
  peer.close();
  study.close();
  rmSync(folder, { recursive: true });
}
