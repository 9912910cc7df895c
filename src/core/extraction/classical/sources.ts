import type { Band } from '../../signal/biquad.ts';
import { covariance, invertInPlace, multiply } from '../../signal/symmetric.ts';
import { decimate, dot, indexOfMax, mix, scaled } from '../../signal/vectors.ts';
import { bandPass } from '../../signal/zeroPhase.ts';
import { type CleanChannel, WORK_RATE } from '../cleanChannels.ts';

/** Where the fetal QRS is strongest against the P and T waves below and muscle noise above. */
export const QRS_BAND_HZ: Band = [12, 60];
/** Unmixing ignores the order of the samples, so aliasing does no harm: a long block needs only every fourth. */
const THINNED_FROM_S = 40;

/**
 * The sources that `unmix` finds in one band of the channels. Each is then taken from the whole band, and scaled as it
 * appears on the electrode where it is largest, so that it is in the channels' unit.
 */
export function sources(
  channels: readonly CleanChannel[],
  unmix: (channels: readonly Float64Array[]) => Float64Array[],
  bandHz: Band = QRS_BAND_HZ,
): readonly CleanChannel[] {
  if (channels.length === 1) return channels;
  const whole = channels.map(({ samples }) => samples);
  const step = whole[0].length > THINNED_FROM_S * WORK_RATE ? 4 : 2;
  const band = whole.map((samples) => decimate(bandPass(samples, bandHz, WORK_RATE), step));
  const inverse = invertInPlace(covariance(band), band.length);
  const missing = channels[0].missing.slice();
  for (const channel of channels) for (let i = 0; i < missing.length; i++) missing[i] &= channel.missing[i];
  const found = unmix(band).map((source) => {
    const onElectrodes = Float64Array.from(band, (channel) => dot(channel, source) / source.length);
    const size = onElectrodes[indexOfMax(onElectrodes.map(Math.abs))];
    return { samples: mix(whole, scaled(multiply(inverse, onElectrodes), size)), missing };
  });
  return found.length > 0 ? found : channels;
}
