import { type Block, type BlockResult, isLongEnough } from './blocks/block.ts';
import { chooseWaveform } from './classical/chooseWaveform.ts';
import { findMother } from './classical/findMother.ts';
import { type CleanChannel, cleanChannels, WORK_RATE } from './cleanChannels.ts';
import { backedBeats } from './detectors/backedBeats.ts';
import { detectBeats, type Detector } from './detectors/detectBeats.ts';
import { atBlockRate } from './fetalWaveform.ts';
import type { SettingSpec } from './method.ts';
import { timesOf } from './tracking/likelyBeats.ts';

export const CHECK_SETTING: SettingSpec = {
  type: 'boolean',
  default: true,
  description: 'Give no beats where the signal shows no fetal heartbeat. Without it, noise is marked too.',
};

/**
 * The steps around any method that gives waveforms of which one is to be the fetal ECG: find the mother, choose the
 * waveform, detect its beats, and keep those that the measured channels back. It reads the settings `detector` and
 * `check`. `separate` is called only if a channel is live; `polish` may clean the chosen waveform, given its beats.
 */
export function analyseWaveforms(
  block: Block,
  separate: (measured: readonly CleanChannel[], maternalS: readonly number[]) => readonly CleanChannel[],
  polish?: (chosen: CleanChannel, fetalS: readonly number[]) => Float64Array | undefined,
): BlockResult {
  const { rate, settings } = block;
  const output = (waveform: () => Float64Array | undefined): Float32Array | undefined =>
    block.wantsWaveform ? atBlockRate(waveform(), rate, block.abdominal[0].length) : undefined;
  const measured = isLongEnough(block) ? cleanChannels(block.abdominal, rate) : [];
  if (measured.length === 0) return { fetal: [], maternal: [], waveform: output(() => undefined) };

  const maternal = findMother(measured);
  const maternalS = timesOf(maternal);
  const chosen = chooseWaveform(separate(measured, maternalS), maternalS);
  const detectedS = detectBeats(settings.detector as Detector, withGaps(chosen.samples, chosen), WORK_RATE, maternalS);
  const { all, backed, noise } = backedBeats(measured, maternalS, detectedS);
  const fetal = settings.check ? backed : all;
  const polished = (): Float64Array => polish?.(chosen, timesOf(fetal)) ?? chosen.samples;
  return { fetal, maternal, noise, waveform: output(() => withGaps(polished(), chosen)) };
}

function withGaps(samples: Float64Array, { missing }: CleanChannel): Float64Array {
  const marked = samples.slice();
  for (let i = 0; i < marked.length; i++) if (missing[i]) marked[i] = NaN;
  return marked;
}
