import { BeatJoiner } from '../blocks/BeatJoiner.ts';
import { planBlocks } from '../blocks/block.ts';
import { type CleanChannel, WORK_RATE } from '../cleanChannels.ts';
import { modelNoise } from '../tracker/noiseModel.ts';
import { trackFetalBeats } from '../tracker/trackFetalBeats.ts';

/** Times keep their place between samples to this many steps a second. */
const FINE_RATE = 20 * WORK_RATE;

/** The tracker as a detector: it sees this one waveform, and when the mother's beats come. It gives seconds. */
export function trackWaveform({ samples, missing }: CleanChannel, maternalS: readonly number[]): number[] {
  const joiner = new BeatJoiner();
  planBlocks(samples.length, WORK_RATE).forEach(({ start, end }, index, spans) => {
    const [startS, endS] = [start / WORK_RATE, end / WORK_RATE];
    const motherS = maternalS.filter((timeS) => timeS >= startS && timeS < endS).map((timeS) => timeS - startS);
    const block = { samples: samples.subarray(start, end), missing: missing.subarray(start, end) };
    joiner.add(
      trackFetalBeats(modelNoise([block], motherS), motherS),
      startS,
      (spans[index - 1]?.end ?? 0) / WORK_RATE,
    );
  });
  const beats = joiner.joined(FINE_RATE, (samples.length * FINE_RATE) / WORK_RATE);
  return Array.from(beats.samples, (sample) => sample / FINE_RATE);
}
