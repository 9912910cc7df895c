import { durationS, type Signal } from '../../core/recording/recording.ts';
import { bridgeGaps } from '../../core/signal/gaps.ts';
import { indexOfMax, movingMean, peakOffset } from '../../core/signal/vectors.ts';
import { bandPass } from '../../core/signal/zeroPhase.ts';
import type { Stretch } from './trainingRecord.ts';

/**
 * The intervals between a signal's largest peaks, which are mostly the mother's beats, in `TICKS_A_SECOND`. They stay
 * the same in a copy with another name, rate, unit or start, and hold nothing of the waveform.
 */
export type Fingerprint = Uint16Array;

export const TICKS_A_SECOND = 2000;

const QRS_BAND_HZ = [8, 25] as const;
/** Smoothing twice over this makes one hump of a QRS. */
const SMOOTHING_S = 0.04;
/** A peak is the highest within this. */
const PEAK_REACH_S = 0.36;
const BLOCK_S = 120;
/** Filters settle within this. */
const MARGIN_S = 2;
const MOST_CHANNELS = 8;

/** Of channels with one rate and length: of all of them, or of a stretch. */
export function fingerprintOf(channels: readonly Signal[], stretch?: Stretch): Fingerprint {
  const { startS, endS } = stretch ?? { startS: 0, endS: durationS(channels[0]) };
  const ticks: number[] = [];
  for (let fromS = startS; fromS < endS; fromS += BLOCK_S) {
    const toS = Math.min(endS, fromS + BLOCK_S);
    for (const timeS of peaksAround(channels.slice(0, MOST_CHANNELS), fromS, toS)) {
      if (timeS >= fromS && timeS < toS) ticks.push(Math.round(timeS * TICKS_A_SECOND));
    }
  }
  return Uint16Array.from(ticks.slice(1), (tick, k) => Math.min(0xffff, tick - ticks[k]));
}

function peaksAround(channels: readonly Signal[], fromS: number, toS: number): number[] {
  const { rate, length } = channels[0];
  const start = Math.max(0, Math.round((fromS - MARGIN_S) * rate));
  const end = Math.min(length, Math.round((toS + MARGIN_S) * rate));
  if (end <= start) return [];
  const energy = new Float64Array(end - start);
  for (const channel of channels) {
    const band = bandPass(bridgeGaps(channel.read(start, end)), QRS_BAND_HZ, rate);
    for (let i = 0; i < band.length; i++) energy[i] += band[i] * band[i];
  }
  const [smoothing, reach] = [SMOOTHING_S, PEAK_REACH_S].map((seconds) => Math.round(seconds * rate));
  const humps = movingMean(movingMean(energy, smoothing), smoothing);
  const peaksS: number[] = [];
  for (let i = 1; i < humps.length - 1; i++) {
    if (humps[i] > humps[i - 1] && humps[i] >= humps[i + 1] && indexOfMax(humps, i - reach, i + reach + 1) === i) {
      peaksS.push((start + i + peakOffset(humps, i)) / rate);
    }
  }
  return peaksS;
}

/** For a card: 16-bit little-endian numbers in Base64. */
export function encodeFingerprint(fingerprint: Fingerprint): string {
  return btoa(Array.from(fingerprint, (ticks) => String.fromCharCode(ticks & 0xff, ticks >> 8)).join(''));
}

export function decodeFingerprint(text: string): Fingerprint {
  const bytes = atob(text);
  return Uint16Array.from(
    { length: bytes.length >> 1 },
    (_, i) => bytes.charCodeAt(2 * i) | (bytes.charCodeAt(2 * i + 1) << 8),
  );
}
