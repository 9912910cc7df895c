import { expect, test } from 'vitest';
import { envelopePath } from '../../src/renderer/library/envelopePath.ts';
import { libraryRows, stateOf } from '../../src/renderer/library/libraryRows.ts';
import { formatDuration, formatShare } from '../../src/renderer/ui/format.ts';

const recording = (id, name, fetalHeartRateBpm, subject = name) => ({
  id,
  name,
  subject,
  fetalHeartRateBpm,
  extracted: true,
  warnings: [],
});
const RECORDINGS = [recording(1, 'r10', 150), recording(2, 'r2', null, 'Łódź é'), recording(3, 'R1', 120)];
const BY_NAME = { by: 'name', descending: false };
const names = (search, order) => libraryRows(RECORDINGS, [], search, order).map((row) => row.recording.name);

test('the filters keep one state and one assignee, or the unassigned', () => {
  const work = [
    ['new', null],
    ['done', 'annotator-a'],
    ['in-review', 'annotator-a'],
  ];
  const recordings = RECORDINGS.map((each, i) => ({ ...each, state: work[i][0], assignee: work[i][1] }));
  const ids = (filter, search = '') =>
    libraryRows(recordings, [], search, { by: 'state' }, filter).map((row) => row.recording.id);
  expect(ids({})).toEqual([1, 3, 2]);
  expect(ids({ assignee: null })).toEqual([1]);
  expect(ids({ assignee: 'annotator-a', state: 'done' })).toEqual([2]);
  expect(ids({}, 'review annotator-a')).toEqual([3]);
});

test('names sort as people count', () => {
  expect(names('', BY_NAME)).toEqual(['R1', 'r2', 'r10']);
});

test('an unknown heart rate comes last in either direction', () => {
  expect(names('', { by: 'heartRate', descending: false })).toEqual(['R1', 'r10', 'r2']);
  expect(names('', { by: 'heartRate', descending: true })).toEqual(['r10', 'R1', 'r2']);
});

test('a search needs every word, in any column, whatever the case and accents', () => {
  expect(names('ODZ r2', BY_NAME)).toEqual(['r2']);
  expect(names('no fetal', BY_NAME)).toEqual(['r2']);
  expect(names('.*', BY_NAME)).toEqual([]);
});

test.each([
  [['failed'], 'Failed'],
  [['failed', 'done'], 'Extracted'],
  [['running', 'queued'], 'Running'],
  [['queued', 'cancelled'], 'Waiting'],
])('a recording with the jobs %j shows %s', (states, shown) => {
  const jobs = states.map((state, id) => ({ id, kind: 'extract', recordingId: 1, state }));
  expect(stateOf(libraryRows([RECORDINGS[0]], jobs, '', BY_NAME)[0])).toBe(shown);
});

test('one unreviewed beat in a thousand is not shown as 100 %', () => {
  expect([0, 0.001, 0.5, 0.999, 1].map(formatShare)).toEqual(['0 %', '<1 %', '50 %', '99 %', '100 %']);
});

test('a length rounds up into the next minute or hour', () => {
  expect([59.6, 1200, 3599.7].map(formatDuration)).toEqual(['1:00', '20:00', '1:00:00']);
});

test('a previewed trace breaks where samples are missing', () => {
  const { path, swing } = envelopePath(Float32Array.of(0, 4, NaN, NaN, 2, 2));
  expect(path).toBe('M0.0000 1.000L0.0000 0.000M1.0000 0.500L1.0000 0.500');
  expect(swing).toBe(4);
});
