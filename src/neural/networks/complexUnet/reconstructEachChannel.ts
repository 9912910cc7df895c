import { type CleanChannel, cleanChannels, WORK_RATE } from '../../../core/extraction/cleanChannels.ts';
import { readAll, signalOf } from '../../../core/recording/recording.ts';
import { resampled } from '../../../core/signal/resample.ts';
import { decimate } from '../../../core/signal/vectors.ts';
import { inWindows, type PreparedWindow, type Windowing } from '../../inference/inWindows.ts';
import type { Measured, Reconstruction, RunModel } from '../../network.ts';
import { DECIMATION, UNET_BAND_HZ, UNET_RATE, WINDOW_SAMPLES, windowUnit } from './unetWindow.ts';

const WINDOWING: Windowing = { length: WINDOW_SAMPLES, overlap: WINDOW_SAMPLES / 2 };

/** The fetal part of each live channel, in the channel's unit. */
export async function reconstructEachChannel({ abdominal, rate }: Measured, run: RunModel): Promise<Reconstruction> {
  const waveforms: CleanChannel[] = [];
  for (const { samples, missing } of cleanChannels(abdominal, rate, UNET_BAND_HZ)) {
    const [fetal] = await inWindows([decimate(samples, DECIMATION)], WINDOWING, run, inUnitsOfNoise);
    const atWorkRate = readAll(resampled(signalOf(fetal, UNET_RATE), WORK_RATE));
    waveforms.push({ samples: atWorkRate.subarray(0, samples.length), missing });
  }
  if (abdominal.length === 1) return { waveforms };
  return { waveforms, channelNote: 'The network takes one channel, so each was run alone and the clearest was kept.' };
}

function inUnitsOfNoise([window]: Float64Array[]): PreparedWindow {
  const input = Float32Array.from(window);
  const unit = windowUnit(input);
  if (unit > 0) for (let i = 0; i < input.length; i++) input[i] /= unit;
  return { input, restore: (output) => [output.map((value) => value * unit)] };
}
