import type { Beats } from '../beats/beats.ts';
import { LONGEST_INTERVAL_S, medianHeartRateBpm } from '../beats/heartRate.ts';
import { LOCKED, maternalLock } from './maternalLock.ts';

const PLAUSIBLE_MATERNAL_BPM = [50, 135];
const PLAUSIBLE_FETAL_BPM = [90, 200];
/** A recording shorter than this holds too few beats to learn their shape. */
const SHORT_S = 8;

/** What a user must know before trusting a result, whichever method made it. */
export function extractionWarnings(fetal: Beats, maternal: Beats, durationS: number): string[] {
  const warnings: string[] = [];
  const silentS = silenceS(fetal, durationS);
  if (fetal.samples.length === 0) {
    warnings.push(
      durationS < SHORT_S
        ? `No fetal heartbeat was found. The recording is only ${durationS.toFixed(1)} s long, which may be too short.`
        : 'No fetal heartbeat was found. Check that the channels are abdominal and that the sampling rate is right.',
    );
  } else if (silentS > 0.1 * durationS) {
    warnings.push(`No fetal heartbeat was found in ${Math.round(silentS)} s of the ${Math.round(durationS)} s.`);
  }
  if (maternal.samples.length === 0) warnings.push('No maternal heartbeat was found.');
  const [fetalS, maternalS] = [fetal, maternal].map(({ samples, rate }) => samples.map((sample) => sample / rate));
  if (maternalLock(fetalS, maternalS) > LOCKED) {
    warnings.push("The fetal beats keep step with the mother's, so they may be what is left of her ECG.");
  }
  const odd = [
    oddRate('maternal', maternal, PLAUSIBLE_MATERNAL_BPM),
    oddRate('fetal', fetal, PLAUSIBLE_FETAL_BPM),
  ].flat();
  if (odd.length > 0) {
    warnings.push(
      `The heart rate found is unusual (${odd.join(', ')}). The sampling rate, ${fetal.rate} Hz, may be wrong.`,
    );
  }
  return warnings;
}

function silenceS({ samples, rate }: Beats, durationS: number): number {
  let totalS = 0;
  for (let i = 0; i <= samples.length; i++) {
    const gapS = (i < samples.length ? samples[i] / rate : durationS) - (samples[i - 1] ?? 0) / rate;
    if (gapS > LONGEST_INTERVAL_S) totalS += gapS;
  }
  return totalS;
}

function oddRate(heart: string, beats: Beats, [lowest, highest]: readonly number[]): string[] {
  const bpm = medianHeartRateBpm(beats);
  return bpm !== null && (bpm < lowest || bpm > highest) ? [`${heart} ${Math.round(bpm)} bpm`] : [];
}
