/** The log-likelihood ratio of a fetal beat at each sample. */
import { Bytes, Doubles, unfilled } from './List';
import { magnitudeQuantile } from './median';
import { STEP } from './noiseBand';
import { addProduct } from './pairs';
import { movingMean } from './vectors';

/** Beyond this squared height, doubt about the beat's shape outweighs the noise. */
const SURE_ENERGY: f64 = 30;
/** A match speaks for a beat from this share of the expected height: under a half, since beats vary in size. */
const BEAT_SHARE = 0.42;
/** In nats. No single match may outweigh much more than a jump in the rhythm. */
const MOST_EVIDENCE: f64 = 12;
const MOST_DOUBT_ON_MOTHER: f64 = 5;

/** From a match, tempered since neither noise nor beats are quite Gaussian. */
export function matchEvidence(height: Doubles, expected: Doubles, onMother: Bytes): Doubles {
  const evidence = unfilled<f64>(height.length);
  const zero = f64x2.splat(0);
  for (let step = 0; step < expected.length; step++) {
    const d = expected[step];
    const slope = f64x2.splat(d / (1 + (d * d) / SURE_ENERGY));
    // The third pair spills into the next step, which is written afterwards.
    for (let i = step * STEP, end = min(height.length, i + STEP); i < end; i += 2) {
      const odds = f64x2.mul(slope, f64x2.sub(height.pair(i), f64x2.splat(BEAT_SHARE * d)));
      // Where even a quarter of a beat would show and does not, the heart has really paused.
      const pause = f64x2.mul(f64x2.splat(0.5 * d), f64x2.sub(height.pair(i), f64x2.splat(0.25 * d)));
      const doubt = onMother[step]
        ? levelled(odds, MOST_DOUBT_ON_MOTHER)
        : f64x2.pmax(f64x2.add(odds, f64x2.pmin(zero, pause)), f64x2.splat(-2 * MOST_EVIDENCE));
      evidence.putPair(i, v128.bitselect(levelled(odds, MOST_EVIDENCE), doubt, f64x2.gt(odds, zero)));
    }
  }
  return evidence;
}

/** Near the values while they are small, and never beyond `limit` either way. */
function levelled(values: v128, limit: f64): v128 {
  const shares = f64x2.mul(values, f64x2.splat(1 / limit));
  return f64x2.div(values, f64x2.sqrt(addProduct(f64x2.splat(1), shares, shares)));
}

/** A view of the residual, in units of its noise within `reach` samples. */
export function overLocalNoise(view: Doubles, reach: i32): Doubles {
  const length = view.length;
  const height = unfilled<f64>(length);
  for (let i = 0; i < length; i += 2) height.putPair(i, f64x2.abs(view.pair(i)));
  const noise = movingMean(height, reach);
  const least = f64x2.splat(0.7 * magnitudeQuantile(noise, 0.7) + 1e-30);
  for (let i = 0; i < length; i += 2) {
    height.putPair(i, f64x2.div(view.pair(i), f64x2.mul(f64x2.splat(1.25), f64x2.pmax(noise.pair(i), least))));
  }
  return height;
}

/** The search expects beats this many times as high as the noise. */
const FAINT_HEIGHT: f64 = 2;

/** From heights alone, for peaks of one sign, before anything is known of the beat's shape. */
export function peakEvidence(height: Doubles, sign: f64): Doubles {
  const evidence = unfilled<f64>(height.length);
  for (let i = 0, length = height.length; i < length; i++) {
    const z = sign * height[i];
    // The height levels off, so that one artefact cannot outvote a run of small beats.
    evidence[i] = FAINT_HEIGHT * ((z < 3 ? z : 3 + (z - 3) / (z - 2)) - FAINT_HEIGHT / 2);
  }
  return evidence;
}
