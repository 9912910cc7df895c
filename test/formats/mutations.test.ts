import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { deflateSync } from 'node:zlib';
import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import { beatsAt } from '../../src/core/beats/beats.ts';
import { encodeWfdbAnnotations } from '../../src/core/formats/wfdb/wfdbAnnotations.ts';
import { InputError } from '../../src/core/InputError.ts';
import { findRecordings } from '../../src/main/files/findRecordings.ts';
import { findReferences } from '../../src/main/files/findReferences.ts';
import { openRecording } from '../../src/main/files/openRecording.ts';
import { readBeatFile } from '../../src/main/files/readBeatFile.ts';
import { scratchFolder } from '../support/scratchFolder.ts';
import { hasSharedData, sharedData } from '../support/sharedData.ts';
import { edfFile, hdf5File, int16, matlabArray, matlabCompressed, matlabFile, numpyFile, save } from './fixtures.ts';

const RUNS = Number(process.env.PINARD_MUTATIONS ?? 120);
const VALUES = Array.from({ length: 48 }, (_, i) => ((i * 37) % 101) - 50);
const RECORD = {
  'r.hea': 'r 2 250 10\nr.dat 212x2:1+3 10(5)/uV 12 0 0 0 0 A\nr.dat 212 200 12 0 0 0 0 B\n',
  'r.dat': int16(VALUES),
};
const SILESIA = { 'B1_abSignals_01.ecg': int16(VALUES), 'B1_Fetal_R_01.txt': '1\t1\r\n4\t0\r\n' };
const ARRAYS = [matlabArray('fs', [1, 1], [250]), matlabArray('s', [24, 2], VALUES)];
const TIMES = {
  label: 'EDF Annotations',
  records: ['+0\x14\x14\0+0.5\x151\x14Segment note: a\x14', '+3\x14\x14\0+3.1\x14QRS\x14'],
};

/** The first file is the one to damage; `recording` is the one to open, if that is another. */
const SEEDS = [
  ['a WFDB header', RECORD],
  ['a multi-segment header', { 'm.hea': 'm/3 2 250 25\nr 10\n~ 5\nr 10\n', ...RECORD }],
  [
    'WFDB annotations',
    { 'r.fqrs': encodeWfdbAnnotations(beatsAt([3, 9, 5000], 250, [0.5, 1, 1])), ...RECORD },
    'r.hea',
  ],
  [
    'a beat table',
    { 'r.fqrs.csv': 'sample,time_s,confidence,flag\n3,0.012,0.5,verified\n109,0.436,1,accepted\n', ...RECORD },
    'r.hea',
  ],
  ['a segment table', { 'r.segments.csv': 'start,end,kind,note\n1,5,note,"a, b"\n', ...RECORD }, 'r.hea'],
  ['EDF+D', { 'r.edf': edfFile([{ records: [VALUES, VALUES] }, TIMES], { variant: 'EDF+D' }) }],
  [
    'a table',
    { 'r.csv': `Ward 3\ntime,"a (uV)",b\n${VALUES.map((v, i) => `${i / 250},${v / 10},${-v}`).join('\r\n')}` },
  ],
  ['MATLAB 5', { 'r.mat': matlabFile(...ARRAYS) }],
  ['MATLAB 7', { 'r.mat': matlabFile(...ARRAYS.map((array) => matlabCompressed(deflateSync(array)))) }],
  ['MATLAB 7.3', { 'r.mat': await hdf5File(VALUES) }],
  [
    'NumPy',
    {
      'r.npy': numpyFile(
        [24, 2],
        VALUES.map((v, i) => (i % 2 ? v : i / 500)),
      ),
    },
  ],
  ['Silesia text', { 'B1_abSignals_01.txt': '1,5\t-2,0\t3,1\t4,0\t5,5\t6,0\t7,2\t8,0\r\n'.repeat(6) }],
  ['Silesia beats', { 'B1_Fetal_R_01.txt': '', ...SILESIA }, 'B1_abSignals_01.ecg'],
];
if (hasSharedData) {
  const stream = readFileSync(sharedData('formats/wfdb/flacformats.d1'));
  SEEDS.push(['FLAC', { 'f.dat': stream, 'f.hea': 'f 1 200 499\nf.dat 516' }, 'f.hea']);
}

const piece = fc.oneof(
  fc.uint8Array({ minLength: 1, maxLength: 4 }),
  fc
    .constantFrom('9999999999', '-1', '0', '1e999', '"', '\n', ' ', ',', '\0\0\0\0', '\xff\xff\xff\x7f')
    .map((text) => Buffer.from(text, 'latin1')),
);
const edit = fc.record({
  at: fc.noBias(fc.nat()),
  piece,
  how: fc.constantFrom('replace', 'replace', 'replace', 'insert', 'cut'),
});

function mutated(bytes, { at, piece, how }) {
  const place = at % (bytes.length + 1);
  if (how === 'cut') return bytes.subarray(0, place);
  return Buffer.concat([
    bytes.subarray(0, place),
    piece,
    bytes.subarray(place + (how === 'replace' ? piece.length : 0)),
  ]);
}

async function useRecording(path) {
  const recording = await openRecording(path);
  try {
    for (const channel of recording.channels) {
      const end = Math.min(channel.length, 1000);
      expect(channel.read(0, end)).toHaveLength(end);
      expect(channel.read(channel.length - end, channel.length)).toHaveLength(end);
    }
    await findReferences(recording);
  } finally {
    recording.close();
  }
}

it.each(SEEDS.map(([what, files, recording]) => ({ what, files, recording })))(
  'damage to $what ends in a result or a clear error',
  async ({ files, recording }) => {
    const folder = scratchFolder();
    const path = save(files, folder);
    const [[name, seed]] = Object.entries(files);
    await useRecording(join(folder, recording ?? name));
    const allowClearError = (error) => {
      if (!(error instanceof InputError)) throw error;
    };
    const property = fc.asyncProperty(fc.array(edit, { minLength: 1, maxLength: 3 }), async (edits) => {
      save({ [name]: edits.reduce(mutated, Buffer.from(seed)) }, folder);
      findRecordings([folder]);
      await useRecording(join(folder, recording ?? name)).catch(allowClearError);
      await readBeatFile(path).catch(allowClearError);
    });
    await fc.assert(property, { numRuns: RUNS });
  },
);
