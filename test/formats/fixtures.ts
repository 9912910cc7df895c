import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { readAll, signalOf } from '../../src/core/recording/recording.ts';
import { openRecording } from '../../src/main/files/openRecording.ts';
import { scratchFolder } from '../support/scratchFolder.ts';

/** Writes the files into a new folder, and returns the path of the first. */
export function save(files, folder = scratchFolder()) {
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return join(folder, Object.keys(files)[0]);
}

export async function open(path, options) {
  const recording = await openRecording(path, options);
  onTestFinished(() => recording.close());
  return recording;
}

export const samplesOf = (recording) => recording.channels.map((channel) => Array.from(readAll(channel), (v) => v + 0));

export const int16 = (values) => Buffer.from(Int16Array.from(values).buffer);

/** Each channel is `{values, …}`, and overrides what a 1 kHz abdominal channel in µV has. */
export function recordingOf(...described) {
  const channels = described.map(({ values, rate = 1000, ...rest }, i) => ({
    label: `AECG${i + 1}`,
    unit: 'uV',
    role: 'abdominal',
    ...signalOf(Float64Array.from(values), rate),
    ...rest,
  }));
  return { name: 'made', rate: channels[0].rate, length: channels[0].length, channels, warnings: [] };
}

/** The largest difference; infinite if the lengths or the missing samples differ. Null counts as missing. */
export function largestDifference(actual, expected) {
  if (actual.length !== expected.length) return Infinity;
  let largest = 0;
  for (let i = 0; i < actual.length; i++) {
    const [a, b] = [actual[i] ?? NaN, expected[i] ?? NaN];
    if (Number.isNaN(a) !== Number.isNaN(b)) return Infinity;
    largest = Math.max(largest, Math.abs(a - b) || 0);
  }
  return largest;
}

/** An EDF file, put together field by field. A signal's `records` hold integers, or annotation text. */
export function edfFile(signals, { variant = '', time = '10.00.00', count, duration = 1 } = {}) {
  const pad = (value, width) => String(value).padEnd(width);
  const samplesIn = ({ records }) => (typeof records[0] === 'string' ? 30 : records[0].length);
  const field = (width, pick) => signals.map((signal) => pad(pick(signal), width)).join('');
  const recordCount = signals[0].records.length;
  const header = [
    pad(0, 8) + pad('X X X X', 80) + pad('Startdate X X X X', 80) + '01.01.20' + time,
    pad(256 * (signals.length + 1), 8) + pad(variant, 44) + pad(count ?? recordCount, 8),
    pad(duration, 8) + pad(signals.length, 4),
    field(16, (s) => s.label ?? 'Abdomen') + field(80, () => '') + field(8, (s) => s.unit ?? 'uV'),
    field(8, (s) => s.low ?? -3276.8) + field(8, (s) => s.high ?? 3276.7),
    field(8, () => -32768) + field(8, () => 32767) + field(80, () => '') + field(8, samplesIn) + field(32, () => ''),
  ];
  const data = Array.from({ length: recordCount }, (_, r) =>
    signals.map(({ records }) =>
      typeof records[r] === 'string' ? Buffer.from(records[r].padEnd(60, '\0')) : int16(records[r]),
    ),
  );
  return Buffer.concat([Buffer.from(header.join(''), 'latin1'), ...data.flat()]);
}

const uint32 = (...values) => Buffer.from(Uint32Array.from(values).buffer);

/** A MATLAB element: type, size, data, padding. */
const element = (type, data, size = data.length) =>
  Buffer.concat([uint32(type, size), data, Buffer.alloc(-data.length & 7)]);

/** A MATLAB array of doubles. With no `values` it only claims them. */
export function matlabArray(name, shape, values = []) {
  const dataBytes = 8 * shape[0] * shape[1];
  const head = Buffer.concat([element(6, uint32(6, 0)), element(5, uint32(...shape)), element(1, Buffer.from(name))]);
  const data = element(9, Buffer.from(Float64Array.from(values).buffer), dataBytes);
  return element(14, Buffer.concat([head, data]), head.length + 8 + dataBytes);
}

export const matlabCompressed = (deflated) => Buffer.concat([uint32(15, deflated.length), deflated]);

export const matlabFile = (...elements) =>
  Buffer.concat([Buffer.from(`${'MATLAB 5.0 MAT-file'.padEnd(124)}\0\x01IM`), ...elements]);

export function numpyFile(shape, values) {
  const header = `{'descr': '<f8', 'fortran_order': False, 'shape': (${shape.join(', ')},), }`.padEnd(117);
  return Buffer.concat([
    Buffer.from(`\x93NUMPY\x01\0\x76\0${header}\n`, 'latin1'),
    Buffer.from(Float64Array.from(values).buffer),
  ]);
}

/** The body of a MATLAB 7.3 file, with two channels at 250 Hz. */
export async function hdf5File(values) {
  const { File, ready } = await import('h5wasm');
  const { FS } = await ready;
  const file = new File('/made.h5', 'w');
  const shape = [2, values.length / 2];
  file.create_dataset({ name: 's', data: Float64Array.from(values), shape, chunks: [2, 4], compression: 'gzip' });
  file.create_dataset({ name: 'fs', data: Float64Array.of(250), shape: [1, 1] });
  file.close();
  return FS.readFile('/made.h5');
}

/** `claimedBytes` are added to its size, for samples that its fields state but do not hold. */
export function matlabStructure(name, fields, claimedBytes = 0) {
  const body = Buffer.concat([
    element(6, uint32(2, 0)),
    element(5, uint32(1, 1)),
    element(1, Buffer.from(name)),
    element(5, uint32(8)),
    element(
      1,
      Buffer.from(
        Object.keys(fields)
          .map((field) => field.padEnd(8, '\0'))
          .join(''),
      ),
    ),
    ...Object.values(fields),
  ]);
  return element(14, body, body.length + claimedBytes);
}
