import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { beatsAt, beatsFromList } from '../../src/core/beats/beats.ts';
import { beatsOfMarks } from '../../src/core/formats/beatMarks.ts';
import { csvRow } from '../../src/core/formats/table/csvRow.ts';
import { encodeBeatTable } from '../../src/core/formats/table/encodeBeatTable.ts';
import { readBeatTable } from '../../src/core/formats/table/readBeatTable.ts';
import { encodeWfdbAnnotations, readWfdbAnnotations } from '../../src/core/formats/wfdb/wfdbAnnotations.ts';
import { findReferences } from '../../src/main/files/findReferences.ts';
import { writeBeatFile } from '../../src/main/files/writeBeatFile.ts';
import { writeRecording } from '../../src/main/files/writeRecording.ts';
import { writeSegmentFile } from '../../src/main/files/writeSegmentFile.ts';
import { writeSilesia } from '../../src/main/files/writeSilesia.ts';
import { hasPython, python } from '../support/python.ts';
import { scratchFolder } from '../support/scratchFolder.ts';
import { largestDifference, open, recordingOf, samplesOf } from './fixtures.ts';

const TENTHS = { gain: 10, baseline: 0, bits: 16 };
const wave = (length, step) => Array.from({ length }, (_, i) => (((i * step) % 4001) - 2000) / 10);
// 3001 is prime, so no EDF record divides it.
const VALUES = [wave(3001, 37).with(5, NaN), wave(3001, 91).with(9, -3276.8)];
const RECORDING = recordingOf(
  { values: VALUES[0], rate: 500, quantization: TENTHS },
  { values: VALUES[1], rate: 500, quantization: TENTHS, label: '=1+1, "left"' },
);
const FETAL = beatsFromList(
  [0, 210, 1500, 3000].map((sample, flag) => ({ sample, flag, confidence: flag ? 1 : 0.25 })),
  500,
);
const SEGMENTS = [{ start: 100, end: 900, kind: 'note', note: '=moved, "a lot"\nżółć' }];
const MARKS = { fetal: FETAL, maternal: beatsAt([40, 440], 500), segments: SEGMENTS };

async function exportAs(extension, folder = scratchFolder()) {
  if (extension === 'silesia') return (await writeSilesia(RECORDING, folder, 1, MARKS)).folder;
  const stem = join(folder, 'r');
  await writeRecording(RECORDING, stem + extension, MARKS);
  if (extension === '.edf') return stem + extension;
  await writeBeatFile(MARKS.fetal, `${stem}.fqrs${extension === '.csv' ? '.csv' : ''}`);
  await writeBeatFile(MARKS.maternal, `${stem}.mqrs${extension === '.csv' ? '.csv' : ''}`);
  await writeSegmentFile(SEGMENTS, 500, `${stem}.segments.csv`);
  return stem + extension;
}

describe('what Pinard writes', () => {
  it.each(['.hea', '.edf', '.csv', 'silesia'])(
    'reads back from %s with the same samples, beats, flags and segments',
    async (format) => {
      const recording = await open(await exportAs(format));
      expect([recording.rate, recording.warnings, samplesOf(recording)]).toEqual([500, [], VALUES]);
      expect(recording.channels).toMatchObject(
        RECORDING.channels.map(({ label, unit, role }) => ({ label, unit, role })),
      );
      const { sets, segments, warnings } = await findReferences(recording);
      expect(Object.fromEntries([...sets.map((set) => [set.heart, set.beats]), ['segments', segments]])).toEqual(MARKS);
      expect(warnings).toEqual([]);
    },
  );

  it.each(['.hea', '.edf'])('keeps the rate and role of each channel in %s', async (extension) => {
    const path = join(scratchFolder(), `näme with spaces${extension}`);
    const channels = [
      { rate: 500, role: 'abdominal' },
      { rate: 1000, role: 'scalp' },
      { rate: 4, role: 'other' },
    ];
    const source = recordingOf(...channels.map((channel) => ({ ...channel, values: wave(2 * channel.rate, 7) })));
    await writeRecording(source, path);
    const copy = await open(path);
    expect(copy.channels).toMatchObject(channels);
    expect(samplesOf(copy)).toEqual(samplesOf(source));
  });

  it('keeps any 16-bit samples through WFDB and EDF, whatever their scale', async () => {
    const folder = scratchFolder();
    const integers = fc.array(fc.integer({ min: -32768, max: 32767 }), { minLength: 1, maxLength: 300, size: 'max' });
    const scale = fc.constantFrom([10, 0], [200, 1024], [1000, 0], [-4, 7], [10, -0.5]);
    const property = fc.asyncProperty(
      integers,
      scale,
      fc.constantFrom(250, 360, 1000),
      async (digital, [gain, baseline], rate) => {
        const values = digital.map((integer) => (integer - baseline) / gain);
        for (const path of [join(folder, 'r.hea'), join(folder, 'r.edf')]) {
          const { warnings } = await writeRecording(
            recordingOf({ values, rate, quantization: { gain, baseline, bits: 16 } }),
            path,
          );
          const copy = await open(path);
          const steps = largestDifference(samplesOf(copy)[0], values) * Math.abs(gain);
          copy.close();
          expect([copy.rate, warnings]).toEqual([rate, []]);
          expect(steps).toBeLessThan(1e-9);
        }
      },
    );
    await fc.assert(property, { numRuns: 25 });
  });

  it('keeps small beats beside a huge artefact in WFDB, and warns that EDF cannot', async () => {
    const values = [Math.PI, -Math.E, 500_000];
    const [wfdb, edf] = ['r.hea', 'r.edf'].map((name) => join(scratchFolder(), name));
    await writeRecording(recordingOf({ values }), wfdb);
    expect(largestDifference(samplesOf(await open(wfdb))[0], values)).toBeLessThan(0.001);
    expect((await writeRecording(recordingOf({ values }), edf)).warnings).toEqual([
      expect.stringMatching(/rounded to steps/),
    ]);
  });

  it('keeps any beats through annotations and tables', async () => {
    const beat = fc.record({
      sample: fc.nat(2 ** 24).map((n) => n * 300),
      flag: fc.nat(3),
      confidence: fc.nat(100).map((n) => n / 100),
    });
    const property = fc.property(fc.array(beat, { minLength: 1 }), fc.constantFrom(250, 360, 977.5), (list, rate) => {
      const beats = beatsFromList([...list, { ...list[0], sample: 450 }], rate);
      for (const marks of [
        readWfdbAnnotations('x', encodeWfdbAnnotations(beats)),
        ...readBeatTable('x', encodeBeatTable(beats)),
      ]) {
        expect(beatsOfMarks(marks, marks.rate)).toEqual(beats);
      }
    });
    await fc.assert(property);
  });

  it('lays a Silesia record out as other loaders expect', async () => {
    const folder = await exportAs('silesia');
    const bytes = readFileSync(join(folder, 'B1_abSignals_01.ecg'));
    expect([bytes.length, bytes.readInt16BE(16), bytes.readInt16BE(18)]).toEqual([3001 * 16, -1963, -1909]);
    expect(readFileSync(join(folder, 'B1_Fetal_R_01.txt'), 'utf8')).toBe('0\t0\r\n210\t1\r\n1500\t0\r\n3000\t0\r\n');
  });

  it('writes a recording with a scalp channel as Silesia B2, and says what that changes', async () => {
    const values = Array(2000).fill(12.5);
    const source = recordingOf({ values }, { values: wave(2000, 7), role: 'scalp' }, { values, role: 'thoracic' });
    const { folder, warnings } = await writeSilesia(source, scratchFolder(), 2, { fetal: beatsAt([301], 1000) });
    expect(readFileSync(join(folder, 'B2_Fetal_R_02.txt'), 'utf8')).toBe('301\t0\r\n');
    expect(samplesOf(await open(folder))).toEqual([values.slice(1000), wave(2000, 7)]);
    expect(warnings.join()).toMatch(/AECG1 is resampled to 500 Hz.*no place for AECG3/);
  });

  it('never lets text become a formula', () => {
    expect(csvRow(['=A1', '+1', '-x', '@a', ' =1', 'a,b', -1, NaN])).toBe(`'=A1,'+1,'-x,'@a,' =1,"a,b",-1,\n`);
  });

  it('never replaces its own source', async () => {
    const path = await exportAs('.hea');
    await expect(writeRecording(await open(path), path)).rejects.toThrow(/would replace the recording/);
    expect(samplesOf(await open(path))).toEqual(VALUES);
  });

  it('leaves no file when a write fails', async () => {
    const folder = scratchFolder();
    const failing = recordingOf({
      values: [1],
      read: () => {
        throw new Error('The disk is gone.');
      },
    });
    await expect(writeRecording(failing, join(folder, 'r.csv'))).rejects.toThrow('The disk is gone.');
    expect(readdirSync(folder)).toEqual([]);
  });
});

describe('other readers', () => {
  it.skipIf(!hasPython('wfdb'))('wfdb reads the samples, beats and flags, and a file with no beats', async () => {
    const stem = (await exportAs('.hea')).slice(0, -4);
    await writeBeatFile(beatsAt([], 500), `${stem}.none`);
    const script = `
import wfdb
record, beats = wfdb.rdrecord(given), wfdb.rdann(given, 'fqrs')
digital = wfdb.rdrecord(given, physical=False)
print(json.dumps({
    'values': [[v if v == v else None for v in column] for column in record.p_signal.T.tolist()],
    'checksums': [(a - b) % 65536 for a, b in zip(digital.calc_checksum(), digital.checksum)],
    'beats': [beats.fs, beats.sample.tolist(), beats.symbol, beats.aux_note],
    'none': wfdb.rdann(given, 'none').sample.tolist()}))`;
    const { values, ...rest } = python(script, stem);
    expect(largestDifference(values.flat(), VALUES.flat())).toBe(0);
    const beats = [500, [0, 210, 1500, 3000], ['N', 'N', 'Q', 'N'], ['p=0.25', 'verified', 'unverifiable', 'accepted']];
    expect(rest).toEqual({ checksums: [0, 0], beats, none: [] });
  });

  const EDF_READERS = {
    pyedflib: `
file = pyedflib.EdfReader(given)
onsets, _, texts = file.readAnnotations()
rate, values = file.getSampleFrequency(1), file.readSignal(1)`,
    mne: `
raw = mne.io.read_raw_edf(given, verbose='error')
onsets, texts = raw.annotations.onset, raw.annotations.description
rate, values = raw.info['sfreq'], raw.get_data()[1] * 1e6`,
  };
  for (const [reader, script] of Object.entries(EDF_READERS)) {
    it.skipIf(!hasPython(reader))(`${reader} reads the samples, beats and flags of EDF+`, async () => {
      const report = `print(json.dumps([rate, values.tolist(), [[round(o * rate), t] for o, t in zip(onsets, texts)]]))`;
      const [rate, values, annotations] = python(`import ${reader}${script}\n${report}`, await exportAs('.edf'));
      expect(rate).toBe(500);
      expect(largestDifference(values.slice(0, 3001), VALUES[1])).toBeLessThan(1e-9);
      const fetal = [
        [0, 'Fetal QRS p=0.25'],
        [210, 'Fetal QRS verified'],
        [1500, 'Fetal QRS unverifiable'],
        [3000, 'Fetal QRS accepted'],
      ];
      expect(annotations.filter(([, text]) => text.startsWith('Fetal'))).toEqual(fetal);
      expect(annotations.map(([, text]) => text)).toContainEqual(
        expect.stringMatching(/^Segment note: =moved.*żółć$/s),
      );
    });
  }
});
