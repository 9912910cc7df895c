import { InputError } from '../../core/InputError.ts';
import { analyseRhythm } from '../../core/rhythm/analyseRhythm.ts';
import type { ReportContent } from '../../core/rhythm/report/rhythmReport.ts';
import { averageBeat } from '../../core/rhythm/shape/averageBeat.ts';
import { combineCalipers } from '../../core/rhythm/shape/calipers.ts';
import { proposeCalipers } from '../../core/rhythm/shape/proposeCalipers.ts';
import type { RhythmSource } from './rhythmSource.ts';

export type Measured = Omit<ReportContent, 'cmPerMin'>;

/** `channel`, counted from 1, is the one to average. */
export async function measureSource(source: RhythmSource, channel?: number): Promise<Measured> {
  const { name, fetalSource, maternalSource, recording, kept } = source;
  if (channel !== undefined && recording?.channels[channel - 1]?.role !== 'abdominal') {
    throw new InputError(
      `Channel ${channel} of ${name} is not an abdominal channel. "pinard info" lists its channels.`,
    );
  }
  const rhythm = analyseRhythm(source);
  const beat = recording
    ? await averageBeat(recording, source, { channel: channel ?? kept?.channel })
    : { lack: 'needs the recording' };
  const moved = 'lack' in beat ? {} : (kept?.movedOn(beat.channel) ?? {});
  const calipers = 'lack' in beat ? {} : combineCalipers(beat, proposeCalipers(beat), moved);
  return { name, fetalSource, maternalSource, rhythm, beat, calipers, moved };
}
