import { join } from 'node:path';
import type { Beats } from '../../core/beats/beats.ts';
import type { Segment } from '../../core/beats/segments.ts';
import { SILESIA_GAIN } from '../../core/formats/silesia/silesiaNames.ts';
import { InputError } from '../../core/InputError.ts';
import { alignedSignal } from '../../core/recording/alignedSignal.ts';
import { blocksOf } from '../../core/recording/blocksOf.ts';
import { inMicrovolts } from '../../core/recording/inMicrovolts.ts';
import type { Channel, Recording, Signal } from '../../core/recording/recording.ts';
import { resampled } from '../../core/signal/resample.ts';
import { findReferences, type References } from '../files/findReferences.ts';
import { openRecording } from '../files/openRecording.ts';
import type { DatasetFormat } from './datasetOptions.ts';
import { inSilesiaOrder } from './inSilesiaOrder.ts';
import type { LoadedRecord } from './loadRecord.ts';
import { signalPath } from './recordFiles.ts';

/** A table's values have six decimals. */
const TABLE_STEP = 1e-6;
/** In steps. EDF states a scale in 8 characters, which can move every sample by this much. */
const NEGLIGIBLE_STEPS = 0.02;
/** A table's rate comes from its rounded times, and EDF's from a rounded duration. */
const RATE_TOLERANCE = 1e-5;
const SILESIA_RANGE_UV = (2 ** 15 - 1) / SILESIA_GAIN;

/**
 * Opens what was written as an import would, and compares each sample, beat, flag and segment with the study's. They
 * may differ only by the format's rounding. Returns whether every sample is there with its value.
 */
export async function readBack(loaded: LoadedRecord, format: DatasetFormat, folder: string): Promise<boolean> {
  const copy = await openRecording(join(folder, signalPath(loaded, format)));
  try {
    const found = await findReferences(copy);
    const sources = loaded.silesia ? inSilesiaOrder(loaded.signals.channels) : loaded.signals.channels;
    const samples = compareChannels(sources, copy.channels, loaded.signals.length / loaded.rate, format);
    const differing = [
      samples === 'differ' && 'samples',
      !hasSameBeats(loaded, found) && 'beats',
      !hasSameSegments(loaded, found.segments, copy) && 'segments',
    ].filter(Boolean);
    if (differing.length === 0) return samples === 'exact' && sources.length === loaded.signals.channels.length;
    throw new InputError(
      `The ${differing.join(' and ')} of ${loaded.inStudy.name} did not read back as they were written, so it is left out. Try another format or disk.`,
    );
  } finally {
    copy.close();
  }
}

function compareChannels(
  sources: readonly Channel[],
  copies: readonly Channel[],
  durationS: number,
  format: DatasetFormat,
): 'exact' | 'rounded' | 'differ' {
  if (sources.length !== copies.length) return 'differ';
  const lanes = sources.map(inMicrovolts).map((source, c) => {
    const copy = inMicrovolts(copies[c]);
    const isSameRate = Math.abs(copy.rate / source.rate - 1) < RATE_TOLERANCE;
    const expected = isSameRate ? source : atRateOf(copy, source, format);
    return { expected, copy, step: Math.abs(1 / (copy.quantization?.gain ?? 1 / TABLE_STEP)), isSameRate };
  });
  // A channel that runs on past the recording's end is cut there, and a new rate rounds the length.
  const shortest = (lane: (typeof lanes)[number]): number =>
    Math.min(lane.expected.length, Math.floor(durationS * lane.expected.rate));
  if (lanes.some((lane) => lane.copy.length < shortest(lane))) return 'differ';
  const range = format === 'silesia' ? SILESIA_RANGE_UV : Infinity;
  let isExact = lanes.every(({ expected, copy, isSameRate }) => isSameRate && copy.length >= expected.length);
  for (const [start, blockEnd] of blocksOf(Math.max(...lanes.map(({ expected }) => expected.length)))) {
    for (const { expected, copy, step } of lanes) {
      const end = Math.min(blockEnd, expected.length, copy.length);
      if (end <= start) continue;
      const [wanted, got] = [expected.read(start, end), copy.read(start, end)];
      for (let i = 0; i < wanted.length; i++) {
        if (Number.isFinite(wanted[i]) !== Number.isFinite(got[i])) return 'differ';
        const steps = Math.abs(wanted[i] - got[i]) / step;
        if (!(steps > NEGLIGIBLE_STEPS) || Math.abs(wanted[i] - got[i]) <= 1e-11 * Math.abs(wanted[i])) continue;
        isExact = false;
        const isClipped = Math.abs(wanted[i]) > range && got[i] / Math.sign(wanted[i]) > range - step;
        if (steps > 0.5 + NEGLIGIBLE_STEPS && !isClipped && Number.isFinite(steps)) return 'differ';
      }
    }
  }
  return isExact ? 'exact' : 'rounded';
}

function atRateOf(copy: Signal, source: Signal, format: DatasetFormat): Signal {
  return format === 'csv' ? alignedSignal(source, copy.rate, copy.length) : resampled(source, copy.rate);
}

/** An import keeps one of two equal sets, so each set must have its like on the other side. */
function hasSameBeats({ beats }: LoadedRecord, { sets }: References): boolean {
  const matches = beats.map(({ heart, train }) =>
    sets.map((set) => set.heart === heart && isSameTrain(train, set.beats)),
  );
  return matches.every((row) => row.includes(true)) && sets.every((_, i) => matches.some((row) => row[i]));
}

function isSameTrain(train: Beats, copy: Beats): boolean {
  const slack = slackOf(train.rate, copy.rate);
  const scale = slack > 0 ? copy.rate / train.rate : 1;
  return (
    train.samples.length === copy.samples.length &&
    train.samples.every(
      (sample, i) => Math.abs(copy.samples[i] - sample * scale) <= slack && copy.flags[i] === train.flags[i],
    )
  );
}

function hasSameSegments({ segments, rate }: LoadedRecord, copies: readonly Segment[], copy: Recording): boolean {
  const slack = slackOf(rate, copy.rate);
  const isNear = (sample: number, other: number): boolean =>
    Math.abs(sample * (slack > 0 ? copy.rate / rate : 1) - other) <= slack;
  const words = (note: string): string => note.replace(/[\s\p{Cc}]+/gu, ' ').trim();
  return (
    segments.length === copies.length &&
    segments.every(({ start, end, kind, note }) =>
      copies.some(
        (other) =>
          other.kind === kind &&
          isNear(start, other.start) &&
          isNear(end, other.end) &&
          words(other.note) === words(note),
      ),
    )
  );
}

/** How many samples a mark may move: none, unless it was rounded to another rate. */
function slackOf(rate: number, copyRate: number): number {
  return Math.abs(copyRate / rate - 1) < RATE_TOLERANCE ? 0 : 1.5;
}
