import { type CleanChannel, WORK_RATE } from '../cleanChannels.ts';
import { medianBeat } from '../maternal/medianBeat.ts';
import { qrsFrequencyHz } from '../maternal/qrsFrequency.ts';
import { medianBpm } from '../tracking/likelyBeats.ts';

/** A slow heart is the mother's if its QRS is plainly the wider one. If not, it is a fetus with heart block. */
const WIDER = 0.92;
/** Where rates and heights both speak for it, it is enough that its QRS is not plainly the narrower. */
const NOT_NARROWER = 1.15;
const ADULT_BELOW_BPM = 105;
const FETAL_ABOVE_BPM = 115;
const LEAST_HEIGHT_SHARE = 0.45;
const REACH = Math.round(0.04 * WORK_RATE);

interface Heart {
  readonly channels: readonly CleanChannel[];
  readonly beatsS: readonly number[];
}

/** Whether the heart that was taken for the fetus's is the mother's, and hers the fetus's. */
export function areSwapped(fetus: Heart, mother: Heart): boolean {
  const [fetalBpm, maternalBpm] = [fetus, mother].map(({ beatsS }) => medianBpm(beatsS));
  if (!(fetalBpm < maternalBpm)) return false;
  const isLikely =
    fetalBpm < ADULT_BELOW_BPM && maternalBpm > FETAL_ABOVE_BPM && height(fetus) > LEAST_HEIGHT_SHARE * height(mother);
  const [fetalHz, maternalHz] = [fetus, mother].map(({ channels, beatsS }) => qrsFrequencyHz(channels, beatsS));
  return fetalHz < (isLikely ? NOT_NARROWER : WIDER) * maternalHz;
}

function height({ channels, beatsS }: Heart): number {
  const beats = beatsS.map((timeS) => Math.round(timeS * WORK_RATE));
  return Math.hypot(
    ...channels.flatMap(({ samples, missing }) => [...medianBeat(samples, beats, REACH, REACH, missing)]),
  );
}
