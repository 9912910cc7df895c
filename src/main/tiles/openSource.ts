import { displayed, displayUnit } from '../../core/display/displayed.ts';
import type { SignalSource } from '../../core/display/tileGrid.ts';
import { InputError } from '../../core/InputError.ts';
import type { Channel, Signal } from '../../core/recording/recording.ts';
import type { Study } from '../study/Study.ts';

export interface OpenSource extends Signal {
  readonly unit: string;
  /** A channel's role can change, and decides whether it is filtered. */
  readonly role: Channel['role'];
}

export function openSource(study: Study, source: SignalSource): OpenSource {
  const channel = 'runId' in source ? study.openWaveform(source.runId) : channelOf(study, source);
  const filtered = 'filtered' in source && source.filtered;
  return { ...displayed(channel, filtered), unit: displayUnit(channel.unit), role: channel.role };
}

/** Opens only the file of that channel. */
function channelOf(study: Study, { recordingId, channel }: { recordingId: number; channel: number }): Channel {
  const { name } = study.recordings.get(recordingId);
  const stored = study.recordings.channels(recordingId)[channel];
  if (!stored) throw new InputError(`${name} has no channel ${channel + 1}. Open it again from the Library.`);
  return { ...study.signals.open(stored.fileHash), label: stored.label, unit: stored.unit, role: stored.role };
}
