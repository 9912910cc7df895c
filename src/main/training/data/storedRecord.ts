import { findWaveformReference } from '../../../core/comparison/waveformReference.ts';
import { extractionInput, LOWEST_RATE_HZ, MOST_CHANNELS } from '../../../core/extraction/extractionInput.ts';
import { inMicrovolts } from '../../../core/recording/inMicrovolts.ts';
import type { ChannelRole } from '../../../core/recording/recording.ts';
import type { TrainingRecord } from '../../../neural/data/trainingRecord.ts';
import type { SignalStore } from '../../study/signals/SignalStore.ts';
import type { Study } from '../../study/Study.ts';
import { subjectOf } from './publicSubjects.ts';

/** A study's recording as plain data. It names its signals by hash, so later changes to the study don't reach it. */
export interface StoredRecord {
  readonly id: number;
  readonly name: string;
  readonly subject: string;
  readonly rate: number;
  readonly length: number;
  readonly channels: readonly { label: string; unit: string; role: ChannelRole; fileHash: string }[];
}

/** The recordings that a method could run on. */
export function storedRecords(study: Study): StoredRecord[] {
  return study.recordings
    .list()
    .map(({ id, name, subject, rate, length }) => {
      const channels = study.recordings
        .channels(id)
        .map(({ label, unit, role, fileHash }) => ({ label, unit, role, fileHash }));
      return { id, name, subject: subjectOf({ name, length, channels }, subject), rate, length, channels };
    })
    .filter(isTrainable);
}

export function isTrainable(recording: { rate: number; channels: readonly { role: ChannelRole }[] }): boolean {
  const count = abdominalCount(recording);
  return count > 0 && count <= MOST_CHANNELS && recording.rate >= LOWEST_RATE_HZ;
}

export function abdominalCount({ channels }: { channels: readonly { role: ChannelRole }[] }): number {
  return channels.filter(({ role }) => role === 'abdominal').length;
}

export function openSignals(
  store: SignalStore,
  record: StoredRecord,
): Pick<TrainingRecord, 'abdominal' | 'scalp' | 'fetalTruth'> {
  const channels = record.channels.map(({ fileHash, ...channel }) => ({ ...store.open(fileHash), ...channel }));
  const { abdominal } = extractionInput({ ...record, channels, warnings: [] });
  const scalp = channels.find(({ role }) => role === 'scalp');
  const reference = findWaveformReference(channels);
  // Once a role has been changed, nothing says which clean channel belongs to which abdominal one.
  const hasTruth = reference?.kind === 'clean' && reference.channels.length === abdominal.length;
  return {
    abdominal,
    scalp: scalp && inMicrovolts(scalp),
    fetalTruth: hasTruth ? reference.channels.map((index) => inMicrovolts(channels[index])) : undefined,
  };
}
