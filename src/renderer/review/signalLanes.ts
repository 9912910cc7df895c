import { canFilter } from '../../core/display/displayed.ts';
import type { SignalSource } from '../../core/display/tileGrid.ts';
import { isReconstructed } from '../../core/extraction/networkRecord.ts';
import type { ChannelRole } from '../../core/recording/recording.ts';
import type { RecordingDetail, RunSummary } from '../../main/api/model.ts';

export const FETAL_ECG_LANE = 'fetal-ecg';

export interface SignalLane {
  readonly id: string;
  readonly label: string;
  readonly role: ChannelRole;
  readonly source: SignalSource;
  /** Whether a network drew or denoised it. */
  readonly isReconstructed?: boolean;
}

/** The extracted fetal ECG, if there is a run, and then each channel. */
export function signalLanes(recording: RecordingDetail, run: RunSummary | undefined, filtered: boolean): SignalLane[] {
  const channels = recording.channels.map((channel, index) => ({
    id: `channel-${index + 1}`,
    label: channel.label || `Channel ${index + 1}`,
    role: channel.role,
    source: { recordingId: recording.id, channel: index, filtered: filtered && canFilter(channel) },
  }));
  if (!run?.hasWaveform) return channels;
  const isDrawn = isReconstructed(run.networks);
  const label = isDrawn ? 'Reconstructed' : 'Fetal ECG';
  return [
    { id: FETAL_ECG_LANE, label, role: 'derived', source: { runId: run.id }, isReconstructed: isDrawn },
    ...channels,
  ];
}
