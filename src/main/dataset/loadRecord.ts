import { type Beats, firstAtOrAfter } from '../../core/beats/beats.ts';
import type { Channel, Recording } from '../../core/recording/recording.ts';
import type { Study } from '../study/Study.ts';
import { countFlags } from './countFlags.ts';
import type { Stretch } from './curatedStretches.ts';
import type { PlannedBeats, PlannedRecord } from './planDataset.ts';

export interface LoadedRecord extends PlannedRecord {
  readonly signals: Recording;
  readonly beats: readonly (PlannedBeats & { readonly train: Beats })[];
}

/** A record's samples and beats, counted from its own start. The counts are renewed, as people may edit meanwhile. */
export function loadRecord(study: Study, planned: PlannedRecord, source: Recording): LoadedRecord {
  const { record: name, rate, start, end } = planned;
  const channels = source.channels.map((channel, i) => ({
    ...cutChannel(channel, source, planned),
    ...planned.channels[i],
  }));
  const beats = study.db.read(() =>
    planned.beats.map((set) => ({
      ...set,
      train: cutBeats(study.beatSets.read(set.inStudy.id).beats, planned),
      counts: countFlags(study, set, planned),
    })),
  );
  return { ...planned, beats, signals: { name, rate, length: end - start, channels, warnings: source.warnings } };
}

function cutChannel(channel: Channel, { rate, length }: Recording, { start, end }: Stretch): Channel {
  const own = (sample: number): number => Math.min(channel.length, Math.round((sample * channel.rate) / rate));
  const [first, last] = [own(start), end === length ? channel.length : own(end)];
  return { ...channel, length: last - first, read: (from, to) => channel.read(first + from, first + to) };
}

function cutBeats({ rate, samples, confidence, flags }: Beats, { start, end }: Stretch): Beats {
  const [first, last] = [start, end].map((sample) => firstAtOrAfter(samples, sample));
  return {
    rate,
    samples: samples.subarray(first, last).map((sample) => sample - start),
    confidence: confidence.subarray(first, last),
    flags: flags.subarray(first, last),
  };
}
