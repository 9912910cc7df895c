import { canFilter, DISPLAY_FILTER, displayed, displayUnit } from '../../core/display/displayed.ts';
import type { SignalSource } from '../../core/display/tileGrid.ts';
import { InputError } from '../../core/InputError.ts';
import type { Channel, Signal } from '../../core/recording/recording.ts';
import { sha256 } from '../../neural/sha256.ts';
import type { Study } from '../study/Study.ts';

export interface OpenSource extends Signal {
  readonly unit: string;
  /** A hash of all that its samples depend on. */
  readonly key: string;
}

type ChannelOnDisk = Channel & { readonly fileHash: string };

export function openSource(study: Study, source: SignalSource): OpenSource {
  const channel = 'runId' in source ? waveformOf(study, source.runId) : channelOf(study, source);
  const filtered = 'filtered' in source && source.filtered && canFilter(channel);
  const recipe = JSON.stringify([channel.fileHash, channel.unit, filtered && DISPLAY_FILTER]);
  const key = sha256(recipe);
  return { ...displayed(channel, filtered), unit: displayUnit(channel.unit), key };
}

function waveformOf(study: Study, runId: number): ChannelOnDisk {
  const channel = study.openWaveform(runId);
  const [{ hash }] = study.db.all<{ hash: string }>('SELECT waveform_hash AS hash FROM runs WHERE id = ?', runId);
  return { ...channel, fileHash: hash };
}

/** Opens only the file of that channel. */
function channelOf(study: Study, { recordingId, channel }: { recordingId: number; channel: number }): ChannelOnDisk {
  const { name } = study.recordings.get(recordingId);
  const stored = study.recordings.channels(recordingId)[channel];
  if (!stored) throw new InputError(`${name} has no channel ${channel + 1}. Open it again from the Library.`);
  const { label, unit, role, fileHash } = stored;
  return { ...study.signals.open(fileHash), label, unit, role, fileHash };
}
