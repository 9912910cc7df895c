import { bandFilter } from '../../../core/signal/biquad.ts';
import { mainsFilter } from '../../../core/signal/mains.ts';
import type { Random } from '../../../core/signal/random.ts';
import { decimate, mix } from '../../../core/signal/vectors.ts';
import { zeroPhase } from '../../../core/signal/zeroPhase.ts';
import { type Material, type Scene, SCENE_RATE } from '../../data/material.ts';
import type { Example } from '../../recipe.ts';
import { DECIMATION, UNET_BAND_HZ, UNET_RATE, WINDOW_SAMPLES, windowUnit } from './unetWindow.ts';

const SCENE = { seconds: 8, channels: 3 };
/** A scene costs as much as learning from several windows, so each is mixed in many ways. */
const WINDOWS_A_SCENE = 32;
/** Many simulated channels hide the fetus wholly, and would teach little. */
const MOST_BOOST = 2.5;
const DRY_ELECTRODE_SHARE = 0.25;
/** The paper's noise spans 15 dB, and the preset's lies at the loud end. */
const LEAST_DRY_NOISE = 0.18;
/** The high-pass filter has not settled this near a scene's ends. */
const MARGIN = Math.round(0.4 * UNET_RATE);

/** Windows of one channel each, with their fetal part as the target and the samples at which it can be trusted. */
export function drawUnetExamples(material: Material, random: Random): Example[] {
  const isDry = material.simulates && random.uniform() < DRY_ELECTRODE_SHARE;
  const scene = material.scene(random, isDry ? { ...SCENE, preset: 'dry-electrode' } : SCENE);
  const parts = separateParts(scene, isDry ? random.logUniform(LEAST_DRY_NOISE, 1) : 1);
  return Array.from({ length: WINDOWS_A_SCENE }, () => drawWindow(parts, random));
}

interface Parts {
  readonly fetal: readonly Float64Array[];
  /** The mother and the noise. */
  readonly rest: readonly Float64Array[];
  readonly taught: Float32Array;
  /** Whether `rest` is sure to hold nothing of the fetus, so that the two may be moved apart. */
  readonly isExact: boolean;
}

function separateParts({ kind, abdominal, maternal, fetal, taught }: Scene, noiseGain: number): Parts {
  const band = bandFilter(UNET_BAND_HZ, SCENE_RATE);
  const bandAndHum = [...band, ...mainsFilter(abdominal, SCENE_RATE)];
  const rest = abdominal.map((channel, c) =>
    mix([channel, fetal[c], maternal[c]], [noiseGain, -noiseGain, 1 - noiseGain]),
  );
  return {
    // A notch would make the target ring.
    fetal: fetal.map((channel) => decimate(zeroPhase(channel, band), DECIMATION)),
    rest: rest.map((channel) => decimate(zeroPhase(channel, bandAndHum), DECIMATION)),
    taught: new Float32Array(Math.ceil(taught.length / DECIMATION)).map((_, i) => taught[i * DECIMATION]),
    isExact: kind === 'simulated',
  };
}

function drawWindow({ fetal, rest, taught, isExact }: Parts, random: Random): Example {
  const drawStart = (): number => MARGIN + random.index(taught.length - WINDOW_SAMPLES - 2 * MARGIN);
  const [lead, start] = [drawLead(rest.length, random), drawStart()];
  const [fetalLead, fetalStart] = isExact ? [drawLead(rest.length, random), drawStart()] : [lead, start];
  const target = readLead(fetal, fetalLead, fetalStart);
  const input = readLead(rest, lead, start);
  const boost = random.logUniform(1, isExact ? MOST_BOOST : 1);
  for (let i = 0; i < WINDOW_SAMPLES; i++) {
    target[i] *= boost;
    input[i] += target[i];
  }
  const gain = 1 / (windowUnit(input) || Infinity);
  for (let i = 0; i < WINDOW_SAMPLES; i++) {
    input[i] *= gain;
    target[i] *= gain;
  }
  return { input, target, taught: taught.slice(fetalStart, fetalStart + WINDOW_SAMPLES) };
}

/** A weighted sum of two channels is what an electrode somewhere else would have seen. */
type Lead = readonly (readonly [channel: number, weight: number])[];

function drawLead(channels: number, random: Random): Lead {
  const first = random.index(channels);
  const sign = random.uniform() < 0.5 ? -1 : 1;
  if (channels === 1 || random.uniform() < 0.3) return [[first, sign]];
  const second = (first + 1 + random.index(channels - 1)) % channels;
  return [
    [first, sign],
    [second, random.uniform(-1, 1)],
  ];
}

function readLead(channels: readonly Float64Array[], lead: Lead, start: number): Float32Array {
  const window = new Float32Array(WINDOW_SAMPLES);
  for (const [channel, weight] of lead) {
    const samples = channels[channel];
    for (let i = 0; i < WINDOW_SAMPLES; i++) window[i] += weight * samples[start + i];
  }
  return window;
}
