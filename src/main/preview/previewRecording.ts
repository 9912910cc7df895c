import { minMax } from '../../core/display/minMax.ts';
import { AmbiguousInput } from '../../core/formats/AmbiguousInput.ts';
import type { ReadOptions } from '../../core/formats/readOptions.ts';
import { type Channel, type ChannelRole, durationS } from '../../core/recording/recording.ts';
import { type OpenedRecording, openRecording } from '../files/openRecording.ts';

/** Enough for several beats of both hearts, which is what shows a wrong rate. */
const SHOWN_S = 5;
const MOST_COLUMNS = 800;
/** It only opens the file, and is never reported. */
const STAND_IN_RATE = 1000;

export interface PreviewChannel {
  readonly label: string;
  readonly unit: string;
  readonly role: ChannelRole;
  /** The minimum and maximum of each column, interleaved; NaN where samples are missing. */
  readonly envelope: Float32Array;
}

export interface RecordingPreview {
  readonly name: string;
  /** Null if the file does not state it. */
  readonly rate: number | null;
  readonly length: number;
  /** How many of those samples the envelopes cover. */
  readonly shownLength: number;
  /** If several arrays could be the signal and none was chosen: all of them. The first is shown. */
  readonly variables: readonly string[];
  readonly channels: readonly PreviewChannel[];
  readonly warnings: readonly string[];
}

/** A look at a file that may be too ambiguous to import as it is. */
export async function previewRecording(path: string, options: ReadOptions): Promise<RecordingPreview> {
  let recording: OpenedRecording;
  try {
    recording = await openRecording(path, options);
  } catch (error) {
    if (!(error instanceof AmbiguousInput) || options[error.need.option] !== undefined) throw error;
    const { need } = error;
    return need.option === 'rate'
      ? { ...(await previewRecording(path, { ...options, rate: STAND_IN_RATE })), rate: null }
      : { ...(await previewRecording(path, { ...options, variable: need.choices[0] })), variables: need.choices };
  }
  try {
    const { name, rate, length, warnings } = recording;
    const shownS = Math.min(SHOWN_S, durationS(recording));
    // From the middle, since the electrodes are often still settling at the start.
    const startS = (durationS(recording) - shownS) / 2;
    const channels = recording.channels.map((channel) => previewChannel(channel, startS, shownS));
    return { name, rate, length, shownLength: Math.round(shownS * rate), variables: [], channels, warnings };
  } finally {
    recording.close();
  }
}

function previewChannel(channel: Channel, startS: number, shownS: number): PreviewChannel {
  const [start, end] = [startS, startS + shownS].map((timeS) =>
    Math.min(channel.length, Math.round(timeS * channel.rate)),
  );
  const envelope = minMax(channel.read(start, end), Math.max(1, Math.ceil((end - start) / MOST_COLUMNS)));
  return { label: channel.label, unit: channel.unit, role: channel.role, envelope };
}
