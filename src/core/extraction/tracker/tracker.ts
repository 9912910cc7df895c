import { type Block, type BlockResult, isLongEnough } from '../blocks/block.ts';
import { blockMethod } from '../blocks/blockMethod.ts';
import { WORK_RATE } from '../cleanChannels.ts';
import { backedBeats } from '../detectors/backedBeats.ts';
import { detectBeats, type Detector, DETECTOR_SETTING } from '../detectors/detectBeats.ts';
import { atBlockRate, fetalWaveform } from '../fetalWaveform.ts';
import { preprocess, type Preprocessing, PREPROCESSING_SETTING } from '../preprocessing/preprocess.ts';
import { separateHearts, timesOf, withoutMother } from './separateHearts.ts';

export const tracker = blockMethod(
  {
    id: 'tracker',
    kind: 'extractor',
    description:
      'Cancels the maternal ECG, then tracks the fetal beats with a matched filter learnt from the recording.',
    version: '1',
    settings: { detector: DETECTOR_SETTING, preprocessing: PREPROCESSING_SETTING },
  },
  analyseBlock,
);

function analyseBlock(block: Block): BlockResult {
  const { abdominal, rate, settings, wantsWaveform } = block;
  const length = abdominal[0].length;
  const channels = isLongEnough(block) ? preprocess(settings.preprocessing as Preprocessing, abdominal, rate) : [];
  if (channels.length === 0) {
    return { fetal: [], maternal: [], waveform: wantsWaveform ? atBlockRate(undefined, rate, length) : undefined };
  }
  const { fetal: tracked, maternal, noise } = separateHearts(channels);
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
