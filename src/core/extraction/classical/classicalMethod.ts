import type { Block, BlockResult } from '../blocks/block.ts';
import { blockMethod } from '../blocks/blockMethod.ts';
import { type CleanChannel, cleanChannels, WORK_RATE } from '../cleanChannels.ts';
import { backedBeats } from '../detectors/backedBeats.ts';
import { detectBeats, type Detector, DETECTOR_SETTING } from '../detectors/detectBeats.ts';
import { atBlockRate } from '../fetalWaveform.ts';
import type { Method, MethodDescription, Settings, SettingSpec } from '../method.ts';
import { preprocess, type Preprocessing, PREPROCESSING_SETTING } from '../preprocessing/preprocess.ts';
import { timesOf } from '../tracker/separateHearts.ts';
import { chooseWaveform } from './chooseWaveform.ts';
import { findMother } from './findMother.ts';

/** What a method separates: one block, preprocessed, with at least one live abdominal channel. */
export interface Mixture {
  readonly abdominal: readonly CleanChannel[];
  /** The live thoracic channels. They are only filtered if this is called. */
  thoracic(): readonly CleanChannel[];
  readonly maternalS: readonly number[];
}

export interface Separation extends Pick<MethodDescription, 'id' | 'description' | 'version' | 'settings'> {
  /** Waveforms in the unit of the channels, of which one is to be the fetal ECG. */
  separate(mixture: Mixture, settings: Settings): readonly CleanChannel[];
  /** Cleans the chosen waveform once its beats are known. */
  denoise?(waveform: CleanChannel, fetalS: readonly number[], settings: Settings): Float64Array;
}

const CHECK_SETTING: SettingSpec = {
  type: 'boolean',
  default: true,
  description: 'Give no beats where the signal shows no fetal heartbeat. Without it, noise is marked too.',
};

/** Less signal than this holds too few beats to tell a heart from noise. */
const SHORTEST_S = 2;

/** Puts the steps that all classical methods share around the one in which they differ. */
export function classicalMethod(separation: Separation): Method {
  const { id, description, version } = separation;
  const settings = {
    ...separation.settings,
    detector: DETECTOR_SETTING,
    preprocessing: PREPROCESSING_SETTING,
    check: CHECK_SETTING,
  };
  return blockMethod({ id, kind: 'extractor', description, version, settings }, (block) => analyse(separation, block));
}

function analyse(separation: Separation, block: Block): BlockResult {
  const { rate, settings } = block;
  const length = block.abdominal[0].length;
  const output = (waveform: () => Float64Array | undefined): Float32Array | undefined =>
    block.wantsWaveform ? atBlockRate(waveform(), rate, length) : undefined;
  const measured = length >= SHORTEST_S * rate ? cleanChannels(block.abdominal, rate) : [];
  if (measured.length === 0) return { fetal: [], maternal: [], waveform: output(() => undefined) };

  const maternal = findMother(measured);
  const maternalS = timesOf(maternal);
  const chain = settings.preprocessing as Preprocessing;
  const mixture = {
    abdominal: chain === 'standard' ? measured : preprocess(chain, block.abdominal, rate),
    thoracic: () => preprocess(chain, block.thoracic, rate),
    maternalS,
  };
  const chosen = chooseWaveform(separation.separate(mixture, settings), maternalS);
  const detectedS = detectBeats(settings.detector as Detector, withGaps(chosen.samples, chosen), WORK_RATE, maternalS);
  const { all, backed, noise } = backedBeats(measured, maternalS, detectedS);
  const fetal = settings.check ? backed : all;
  const denoised = (): Float64Array => separation.denoise?.(chosen, timesOf(fetal), settings) ?? chosen.samples;
  return { fetal, maternal, noise, waveform: output(() => withGaps(denoised(), chosen)) };
}

function withGaps(samples: Float64Array, { missing }: CleanChannel): Float64Array {
  const marked = samples.slice();
  for (let i = 0; i < marked.length; i++) if (missing[i]) marked[i] = NaN;
  return marked;
}
