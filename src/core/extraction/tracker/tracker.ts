import { type Block, type BlockResult, isLongEnough } from '../blocks/block.ts';
import { blockMethod } from '../blocks/blockMethod.ts';
import { WORK_RATE } from '../cleanChannels.ts';
import { backedBeats } from '../detectors/backedBeats.ts';
import { detectBeats, type Detector, DETECTOR_SETTING } from '../detectors/detectBeats.ts';
import { atBlockRate, fetalWaveform } from '../fetalWaveform.ts';
import { preprocess, type Preprocessing, PREPROCESSING_SETTING } from '../preprocessing/preprocess.ts';
import type { WeighBeats } from './beatVotes.ts';
import { timesOf } from '../tracking/likelyBeats.ts';
import { separateHearts, separateHeartsWith, withoutMother } from './separateHearts.ts';

export const tracker = blockMethod(
  {
    id: 'tracker',
    kind: 'extractor',
    description:
      'Cancels the maternal ECG, then tracks the fetal beats with a small network and a matched filter learnt from the recording.',
    version: '2',
    settings: {
      detector: DETECTOR_SETTING,
      preprocessing: PREPROCESSING_SETTING,
      network: {
        type: 'boolean',
        default: true,
        description: 'Whether the beat network adds its evidence. Without it, nothing is used that was trained.',
      },
    },
  },
  analyseBlock,
);

async function analyseBlock(block: Block, weighBeats?: WeighBeats): Promise<BlockResult> {
  const { abdominal, rate, settings, wantsWaveform } = block;
  const length = abdominal[0].length;
  const channels = isLongEnough(block) ? preprocess(settings.preprocessing as Preprocessing, abdominal, rate) : [];
  if (channels.length === 0) {
    return { fetal: [], maternal: [], waveform: wantsWaveform ? atBlockRate(undefined, rate, length) : undefined };
  }
  const {
    fetal: tracked,
    maternal,
    noise,
  } = settings.network && weighBeats ? await separateHeartsWith(channels, weighBeats) : separateHearts(channels);
  const detector = settings.detector as Detector;
  const [trackedS, maternalS] = [tracked, maternal].map(timesOf);
  const fetalEcg =
    wantsWaveform || detector !== 'tracker'
      ? fetalWaveform(withoutMother(channels, maternalS, trackedS), trackedS)
      : undefined;
  const fetal =
    fetalEcg && detector !== 'tracker'
      ? backedBeats(channels, maternalS, detectBeats(detector, fetalEcg, WORK_RATE, maternalS)).backed
      : tracked;
  return { fetal, maternal, noise, waveform: wantsWaveform ? atBlockRate(fetalEcg, rate, length) : undefined };
}
