import { inMicrovolts } from '../../recording/inMicrovolts.ts';
import type { Recording } from '../../recording/recording.ts';
import { isFineEnough, surveyChannel } from '../chooseQuantization.ts';
import { asciiText, type EncodedFiles } from '../encodedFiles.ts';
import { interleave, planFrames } from '../framePlan.ts';
import { bytesOf } from '../packings.ts';
import { RECONSTRUCTED_EDF_WORD } from '../reconstructedMark.ts';
import { type EdfAnnotation, encodeEdfAnnotation } from './edfAnnotations.ts';
import { annotationsOfMarks, type Marks } from './edfMarks.ts';
import { edfRange, fieldNumber } from './edfRange.ts';
import { FILE_FIELDS, HEADER_BLOCK_BYTES, SIGNAL_FIELDS, type SignalFields } from './parseEdfHeader.ts';

const SHORTEST_RECORD_S = 0.05;
const LONGEST_RECORD_S = 10;
/** Room for the annotation that gives a record's start: 48 hours, 7 decimals and 4 marks. */
const START_BYTES = 18;

export interface EdfOptions extends Marks {
  /** Marks the header, so that whoever reads the file is warned. */
  readonly isReconstructed?: boolean;
}

/** An EDF+C file with no patient and no date in it. Beats and segments become annotations. */
export function encodeEdf(
  recording: Recording,
  fileName: string,
  { isReconstructed, ...marks }: EdfOptions = {},
): EncodedFiles {
  const { rate, length } = recording;
  const plan = planFrames(recording);
  const warnings = [...plan.warnings];
  const recordSamples = chooseRecordSamples(recording, plan.frameSamples);
  const recordDuration = fieldNumber(recordSamples / rate);
  const recordS = Number(recordDuration);
  const recordCount = Math.ceil(length / recordSamples);
  const writtenRate = recordSamples / recordS;
  if (!isSameRate(writtenRate, rate)) warnings.push(`${fileName} states the rate ${rate} Hz as ${writtenRate} Hz.`);

  const lanes = plan.channels.map((source) => {
    // Few readers know nV, and a range in volts has too few digits.
    const channel = ['V', 'nV'].includes(source.unit) ? inMicrovolts(source) : source;
    const survey = surveyChannel(channel);
    const range = edfRange(survey, channel.label);
    if (!range.isExact && (survey.exact || !isFineEnough(range.gain, channel.unit))) {
      const step = `${Number(Math.abs(1 / range.gain).toPrecision(2))} ${channel.unit}`.trim();
      warnings.push(`${channel.label} is rounded to steps of ${step} to fit EDF's 16 bits. WFDB would keep more.`);
    }
    const { hasMissing } = survey;
    const zero = Math.max(range.least, Math.min(range.most, Math.round(range.baseline)));
    const fields: Partial<SignalFields> = {
      label: channel.label,
      transducer: `Role:${channel.role}`,
      unit: channel.unit,
      physicalMinimum: range.physicalMinimum,
      physicalMaximum: range.physicalMaximum,
      digitalMinimum: String(range.least),
      digitalMaximum: String(range.most),
      prefiltering: hasMissing ? `Missing:${range.least}` : '',
    };
    const samplesPerFrame = Math.round((recordSamples * channel.rate) / rate);
    const least = hasMissing ? range.least + 1 : range.least;
    return { ...range, channel, fields, hasMissing, samplesPerFrame, least, filler: hasMissing ? range.least : zero };
  });
  const gapped = lanes.filter((lane) => lane.hasMissing).map((lane) => lane.channel.label);
  if (gapped.length > 0) {
    warnings.push(
      `EDF has no mark for the missing samples in ${gapped.join(', ')}. Pinard reads them back from ${fileName} as missing; other programs show the lowest value of the range.`,
    );
  }

  const annotations = annotationsOfMarks(marks, rate);
  const endS = Number((length / writtenRate).toFixed(7));
  const isPadded = length % recordSamples !== 0;
  if (isPadded) annotations.push({ onsetS: endS, text: 'Recording ends' });
  const { lists, annotationSamples } = packAnnotations(annotations, recordCount);
  const signalFields = [
    ...lanes.map((lane) => ({ ...lane.fields, samplesPerRecord: String(lane.samplesPerFrame) })),
    { ...ANNOTATION_FIELDS, samplesPerRecord: String(annotationSamples) },
  ];
  const fileFields = {
    version: '0',
    patient: 'X X X X',
    recording: ['Startdate X X X Pinard', isPadded && `ends=${endS}s`, isReconstructed && RECONSTRUCTED_EDF_WORD]
      .filter(Boolean)
      .join(' '),
    date: '01.01.85',
    time: '00.00.00',
    headerBytes: String(HEADER_BLOCK_BYTES * (signalFields.length + 1)),
    variant: 'EDF+C',
    recordCount: String(recordCount),
    recordDuration,
    signalCount: String(signalFields.length),
  };

  function* chunks(): Generator<Uint8Array> {
    yield new TextEncoder().encode(joinFields([fileFields], FILE_FIELDS) + joinFields(signalFields, SIGNAL_FIELDS));
    const signalBytes = 2 * lanes.reduce((sum, lane) => sum + lane.samplesPerFrame, 0);
    let record = 0;
    for (const block of interleave(lanes, recordCount, (size) => new Int16Array(size), annotationSamples)) {
      const bytes = bytesOf(block);
      for (let start = 0; start < bytes.length; start += signalBytes + 2 * annotationSamples, record++) {
        let at = start + signalBytes;
        for (const list of [encodeEdfAnnotation({ onsetS: record * recordS, text: '' }), ...(lists[record] ?? [])]) {
          bytes.set(list, at);
          at += list.length;
        }
      }
      yield bytes;
    }
  }
  return { files: [{ name: fileName, chunks: chunks() }], warnings };
}

const ANNOTATION_FIELDS = {
  label: 'EDF Annotations',
  physicalMinimum: '-1',
  physicalMaximum: '1',
  digitalMinimum: '-32768',
  digitalMaximum: '32767',
};

/** Best is a record whose duration the header can state, then one that needs no padding, then one near a second. */
function chooseRecordSamples({ rate, length }: Recording, frameSamples: number): number {
  let best = { samples: frameSamples, cost: Infinity };
  const fewest = frameSamples * Math.ceil((SHORTEST_RECORD_S * rate) / frameSamples);
  for (let samples = fewest; samples <= Math.max(fewest, LONGEST_RECORD_S * rate); samples += frameSamples) {
    const isStatable = isSameRate(samples / Number(fieldNumber(samples / rate)), rate);
    const cost = (isStatable ? 0 : 100) + (length % samples === 0 ? 0 : 10) + Math.abs(Math.log(samples / rate));
    if (cost < best.cost) best = { samples, cost };
  }
  return best.samples;
}

function isSameRate(a: number, b: number): boolean {
  return Math.abs(a / b - 1) < 1e-12;
}

/** Fills the records in order of time. With room for the longest annotation on top of the mean, all of them fit. */
function packAnnotations(
  annotations: readonly EdfAnnotation[],
  recordCount: number,
): { lists: Uint8Array[][]; annotationSamples: number } {
  const encoded = annotations.toSorted((a, b) => a.onsetS - b.onsetS).map(encodeEdfAnnotation);
  const meanBytes = encoded.reduce((sum, list) => sum + list.length, 0) / recordCount;
  const roomBytes = Math.ceil(meanBytes) + encoded.reduce((longest, list) => Math.max(longest, list.length), 0);
  const lists: Uint8Array[][] = [[]];
  let usedBytes = 0;
  for (const list of encoded) {
    if (usedBytes + list.length > roomBytes) {
      lists.push([]);
      usedBytes = 0;
    }
    lists[lists.length - 1].push(list);
    usedBytes += list.length;
  }
  return { lists, annotationSamples: Math.ceil((START_BYTES + roomBytes) / 2) };
}

function joinFields(
  rows: readonly Partial<Record<string, string>>[],
  widths: Readonly<Record<string, number>>,
): string {
  const cell = (text: string, width: number): string => asciiText(text).slice(0, width).padEnd(width);
  return Object.entries(widths)
    .flatMap(([key, width]) => rows.map((row) => cell(row[key] ?? '', width)))
    .join('');
}
