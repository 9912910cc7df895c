import { beatsAtRate, Flag, listBeats } from '../../beats/beats.ts';
import { InputError } from '../../InputError.ts';
import { alignedSignal } from '../../recording/alignedSignal.ts';
import { inMicrovolts } from '../../recording/inMicrovolts.ts';
import type { Channel, ChannelRole, Recording } from '../../recording/recording.ts';
import { resampled } from '../../signal/resample.ts';
import { beatNote } from '../beatMarks.ts';
import { surveyChannel } from '../chooseQuantization.ts';
import type { Marks } from '../edf/edfMarks.ts';
import { type EncodedFile, type EncodedFiles, textFile } from '../encodedFiles.ts';
import { interleave } from '../framePlan.ts';
import { bigEndianBytes } from '../packings.ts';
import { SILESIA_SIGNALS } from './readSilesia.ts';
import {
  SILESIA_GAIN,
  SILESIA_RATE_HZ,
  silesiaBeatRate,
  silesiaFile,
  silesiaFolder,
  type SilesiaRecord,
} from './silesiaNames.ts';
import { SILESIA_MISSING, type SilesiaSupplement } from './silesiaSupplement.ts';

const MOST = 2 ** 15 - 1;

/**
 * The files of record `number`, and the name of their folder: set B2 if there is a scalp channel, else B1. The layout
 * fixes the rate, the step and the channels, so the warnings say what a recording of another kind loses.
 */
export function encodeSilesia(
  recording: Recording,
  number: number,
  marks: Marks = {},
): EncodedFiles & { readonly folder: string } {
  const byRole = Map.groupBy(recording.channels, (channel) => channel.role);
  if (!byRole.has('abdominal'))
    throw new InputError(`${recording.name} has no abdominal channel for the Silesia layout. Choose another format.`);
  const record: SilesiaRecord = { set: byRole.has('scalp') ? 'B2' : 'B1', number: String(number).padStart(2, '0') };
  const toSilesiaRate = (sample: number): number => Math.round((sample * SILESIA_RATE_HZ) / recording.rate);
  const segments = (marks.segments ?? []).map(({ start, end, kind, note }) => {
    return { start: toSilesiaRate(start), end: Math.max(toSilesiaRate(start) + 1, toSilesiaRate(end)), kind, note };
  });
  const supplement: SilesiaSupplement = { abSignals: [], dFECG: [], Fetal_R: {}, Maternal_R: {}, segments };
  const files: EncodedFile[] = [];
  const warnings: string[] = [];

  for (const part of record.set === 'B2' ? (['abSignals', 'dFECG'] as const) : (['abSignals'] as const)) {
    const { rate, slots } = SILESIA_SIGNALS[part];
    const sources = slots.map(([, role]) => byRole.get(role)?.shift());
    const length = Math.max(
      ...sources.map((source) => (source ? Math.round((source.length * rate) / source.rate) : 0)),
    );
    const lanes = sources.map((source, c) => {
      const channel = source ? fitted(source, rate, length) : silence(slots[c][1], rate, length);
      const { lowest, highest, hasMissing, exact } = surveyChannel(channel);
      const least = hasMissing ? SILESIA_MISSING + 1 : SILESIA_MISSING;
      supplement[part].push(source ? { label: source.label, hasMissing } : null);
      const isOnSteps = exact && Number.isInteger(exact.baseline) && Number.isInteger(SILESIA_GAIN / exact.gain);
      const losses = [
        source && source.rate !== rate && `is resampled to ${rate} Hz`,
        !isOnSteps && 'is rounded to 0.1 µV',
        (Math.round(lowest * SILESIA_GAIN) < least || Math.round(highest * SILESIA_GAIN) > MOST) &&
          'is clipped at ±3276.7 µV',
        hasMissing && 'has missing samples, which other loaders show as -3276.8',
      ].filter(Boolean);
      if (losses.length > 0) warnings.push(`In the Silesia layout, ${channel.label} ${losses.join(' and ')}.`);
      return {
        channel,
        gain: SILESIA_GAIN,
        baseline: 0,
        samplesPerFrame: 1,
        least,
        most: MOST,
        filler: SILESIA_MISSING,
      };
    });
    const chunks = function* (): Generator<Uint8Array> {
      for (const block of interleave(lanes, length, (size) => new Int16Array(size))) yield bigEndianBytes(block);
    };
    files.push({ name: silesiaFile(record, part, '.ecg'), chunks: chunks() });
  }
  const leftOut = [...byRole.values()].flat().map((channel) => channel.label);
  if (leftOut.length > 0) warnings.push(`The Silesia layout has no place for ${leftOut.join(', ')}.`);

  for (const [part, beats] of [
    ['Fetal_R', marks.fetal],
    ['Maternal_R', marks.maternal],
  ] as const) {
    if (!beats) continue;
    const beatRate = silesiaBeatRate(record, part);
    const lastSample = Math.round((recording.length * beatRate) / recording.rate) - 1;
    const lines = listBeats(beatsAtRate(beats, beatRate)).map((rounded) => {
      // A beat on the last sample can round to just past it.
      const beat = rounded.sample === lastSample + 1 ? { ...rounded, sample: lastSample } : rounded;
      supplement[part][beat.sample] = beatNote(beat);
      return part === 'Fetal_R' ? `${beat.sample}\t${beat.flag === Flag.Verified ? 1 : 0}\r\n` : `${beat.sample}\r\n`;
    });
    files.push(textFile(silesiaFile(record, part, '.txt'), lines.join('')));
  }
  files.push(textFile(silesiaFile(record, 'Pinard', '.json'), `${JSON.stringify(supplement)}\n`));
  return { folder: silesiaFolder(record), files, warnings };
}

function fitted(source: Channel, rate: number, length: number): Channel {
  const channel = inMicrovolts(source);
  const { label, unit, role } = channel;
  const quantization = channel.rate === rate ? channel.quantization : undefined;
  const signal = alignedSignal(resampled(channel, rate), rate, length);
  return { label, unit, role, quantization, rate, length, read: (start, end) => signal.read(start, end) };
}

function silence(role: ChannelRole, rate: number, length: number): Channel {
  return { label: '', unit: 'uV', role, rate, length, read: (start, end) => new Float64Array(end - start) };
}
