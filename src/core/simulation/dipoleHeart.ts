import { type Beats, beatsAt, firstAtOrAfter, type Heart } from '../beats/beats.ts';
import { drawKey, type Random, uniformAt } from '../signal/random.ts';
import { drawBeatShape, type Wave } from './beatShape.ts';
import { type Lead, leadVector } from './leads.ts';
import type { PoseCurve } from './poses.ts';
import type { Activation } from './rhythm.ts';
import type { Source } from './source.ts';
import { add, dot, normalVector, rotate, scale, type Vector } from './vector.ts';

export interface HeartPlan {
  readonly heart: Heart;
  readonly activations: readonly Activation[];
  readonly pose: PoseCurve;
  /** The QRS, peak to peak, in the abdominal lead where it is largest. */
  readonly qrsUv: number;
}

export interface DipoleHeart {
  readonly beats: Beats;
  ecg(lead: Lead): Source;
}

/** A QRS as the lead that sees it best records it. */
interface QrsView {
  readonly peakS: number;
  readonly peakToPeak: number;
}

/** The interval at which beat shapes are stated. P and T move with the root of the interval, as in Bazett's rule. */
const RESTING_INTERVAL_S = { maternal: 0.75, fetal: 0.43 };
const CENTRE: Record<Heart, Vector> = { maternal: [0.2, 1.9, 0.25], fetal: [0, -0.15, 0.2] };
/** No wave reaches further than this from its R peak, even at the slowest rate. */
const BEAT_REACH_S = 1;
/** A Gaussian is cut off at this many deviations, where it is below 1/20,000 of its height. */
const WAVE_REACH = 4.5;
/** The recorder's anti-aliasing filter, as the deviation of a Gaussian in samples. */
const BLUR_SAMPLES = 0.35;
/** Each wave's height differs from beat to beat by up to this share, which no template can cancel. */
const HEIGHT_JITTER = 0.03;
/** In real records a heart shows in most channels: the third best has about this share of the best, or more. */
const LEAST_SPREAD = 0.45;
/** After half of these draws the spread is no longer asked for, and after all of them any shape will do. */
const SHAPE_DRAWS = 40;

/** A heart as a moving dipole, sized and timed by how the abdominal leads see it. */
export function dipoleHeart(plan: HeartPlan, abdominal: readonly Lead[], rate: number, random: Random): DipoleHeart {
  const centre = add(CENTRE[plan.heart], normalVector(random, 0.1));
  const key = drawKey(random);
  const draw = (ventricular: boolean, qrsUv: number): Wave[] =>
    fitShape(() => drawBeatShape(plan.heart, random, ventricular), centre, abdominal, qrsUv);
  const sinus = draw(false, plan.qrsUv);
  const shapes = {
    conducted: sinus,
    blocked: sinus.filter(({ part }) => part === 'p'),
    escape: sinus.filter(({ part }) => part !== 'p'),
    ventricular: draw(true, plan.qrsUv * random.uniform(1, 1.5)),
  };
  const timesS = Float64Array.from(plan.activations, ({ timeS }) => timeS);
  const peaksS = timesS.filter((_, i) => plan.activations[i].kind !== 'blocked');

  return {
    beats: beatsAt(
      peaksS.map((timeS) => Math.round(timeS * rate)),
      rate,
    ),
    ecg: (lead) => (start, end) => {
      const samples = new Float64Array(end - start);
      const last = firstAtOrAfter(timesS, end / rate + BEAT_REACH_S);
      for (let beat = firstAtOrAfter(timesS, start / rate - BEAT_REACH_S); beat < last; beat++) {
        const { kind, timeS, intervalS } = plan.activations[beat];
        const { turn, shift, gain } = plan.pose(timeS);
        const position = add(centre, shift);
        const stretch = Math.min(1.3, Math.sqrt(intervalS / RESTING_INTERVAL_S[plan.heart]));
        shapes[kind].forEach((wave, w) => {
          const jitter = 1 + HEIGHT_JITTER * (2 * uniformAt(key + w, beat) - 1);
          const height = dot(leadVector(lead, add(position, wave.offset)), rotate(wave.moment, turn));
          const factor = wave.part === 'qrs' ? 1 : wave.part === 't' ? stretch : Math.sqrt(stretch);
          const middle = (timeS + factor * wave.centreS) * rate;
          addGaussian(samples, start, middle, factor * wave.widthS * rate, gain * jitter * height);
        });
      }
      return samples;
    },
  };
}

/** Draws shapes until one looks natural in these leads; puts its R peak at time 0; scales it. */
function fitShape(drawShape: () => Wave[], centre: Vector, leads: readonly Lead[], qrsUv: number): Wave[] {
  for (let draws = 1; ; draws++) {
    const waves = drawShape();
    const qrs = waves.filter(({ part }) => part === 'qrs');
    const views = leads.map((lead) => viewQrs(qrs, centre, lead)).sort((a, b) => b.peakToPeak - a.peakToPeak);
    const [best] = views;
    const peaksOnR = Math.abs(best.peakS) <= 0.5 * qrs[0].widthS;
    const isSpread = views[Math.min(2, views.length >> 1)].peakToPeak >= LEAST_SPREAD * best.peakToPeak;
    if (draws < SHAPE_DRAWS && !(peaksOnR && (isSpread || draws > SHAPE_DRAWS / 2))) continue;
    return waves.map((wave) => ({
      ...wave,
      centreS: wave.centreS - best.peakS,
      moment: scale(wave.moment, qrsUv / best.peakToPeak),
    }));
  }
}

function viewQrs(qrs: readonly Wave[], centre: Vector, lead: Lead): QrsView {
  const reach = 60;
  const stepS = qrs[0].widthS / 10;
  const trace = new Float64Array(2 * reach + 1);
  for (const { centreS, widthS, moment, offset } of qrs) {
    addGaussian(trace, -reach, centreS / stepS, widthS / stepS, dot(leadVector(lead, add(centre, offset)), moment));
  }
  const [low, high] = [Math.min(...trace), Math.max(...trace)];
  return { peakS: (trace.indexOf(high > -low ? high : low) - reach) * stepS, peakToPeak: high - low };
}

/** `samples[0]` is sample `start`; the middle and the width are in samples too. */
function addGaussian(samples: Float64Array, start: number, middle: number, width: number, height: number): void {
  const blurred = Math.sqrt(width * width + BLUR_SAMPLES * BLUR_SAMPLES);
  const peak = (height * width) / blurred;
  const curvature = -0.5 / (blurred * blurred);
  const end = Math.min(start + samples.length, Math.ceil(middle + WAVE_REACH * blurred));
  for (let i = Math.max(start, Math.ceil(middle - WAVE_REACH * blurred)); i < end; i++) {
    samples[i - start] += peak * Math.exp(curvature * (i - middle) * (i - middle));
  }
}
