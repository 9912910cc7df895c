import { analyseWaveforms, CHECK_SETTING } from '../analyseWaveforms.ts';
import type { Block, BlockResult } from '../blocks/block.ts';
import { blockMethod } from '../blocks/blockMethod.ts';
import type { CleanChannel } from '../cleanChannels.ts';
import { DETECTOR_SETTING } from '../detectors/detectBeats.ts';
import type { Method, MethodDescription, Settings } from '../method.ts';
import { preprocess, type Preprocessing, PREPROCESSING_SETTING } from '../preprocessing/preprocess.ts';
import { refusingHugeSamples } from '../refusingHugeSamples.ts';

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

/** Puts the steps that all classical methods share around the one in which they differ. */
export function classicalMethod(separation: Separation): Method {
  const { id, description, version } = separation;
  const settings = {
    ...separation.settings,
    detector: DETECTOR_SETTING,
    preprocessing: PREPROCESSING_SETTING,
    check: CHECK_SETTING,
  };
  const method = blockMethod({ id, kind: 'extractor', description, version, settings }, (block) =>
    analyse(separation, block),
  );
  return { ...method, extract: (input, ...rest) => method.extract(refusingHugeSamples(input), ...rest) };
}

function analyse(separation: Separation, block: Block): BlockResult {
  const { rate, settings } = block;
  const chain = settings.preprocessing as Preprocessing;
  const separate = (measured: readonly CleanChannel[], maternalS: readonly number[]): readonly CleanChannel[] => {
    const abdominal = chain === 'standard' ? measured : preprocess(chain, block.abdominal, rate);
    const thoracic = (): CleanChannel[] => preprocess(chain, block.thoracic, rate);
    return separation.separate({ abdominal, thoracic, maternalS }, settings);
  };
  return analyseWaveforms(block, separate, (chosen, fetalS) => separation.denoise?.(chosen, fetalS, settings));
}
