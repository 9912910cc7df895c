import type { Random } from '../signal/random.ts';
import { above, below, type Colour, colouredNoise } from './colouredNoise.ts';
import { type Curve, drift, sampleCurve } from './drift.ts';
import { dryElectrodeNoise } from './dryElectrodeNoise.ts';
import { electrodePops } from './electrodePops.ts';
import { intensity, type Schedule } from './episodes.ts';
import { mainsHum } from './mainsHum.ts';
import type { SimulationSettings } from './simulationSettings.ts';
import { modulated, remembered, scaled, type Source, sumOf } from './source.ts';

/** What every kind of noise depends on. */
interface Scene {
  readonly settings: SimulationSettings;
  readonly schedule: Schedule;
  readonly breath: Curve;
  /** The amplifier's upper corner. */
  readonly bandwidthHz: number;
  /** The share of a channel's noise power that comes from the reference electrode, and so is in every channel. */
  readonly commonShare: number;
}

/** Draws what all channels share, and returns a maker of one channel's noise. */
type NoiseKind = (scene: Scene, shared: Random) => (own: Random) => Source;

/** A poor contact's noise is at least this strong, and at least this share of the fetal QRS. */
const POOR_CONTACT = { uv: 7, fetalShare: 0.5 };

/** The noise of each channel, the abdominal ones first. */
export function channelNoise(
  settings: SimulationSettings,
  schedule: Schedule,
  breath: Curve,
  random: Random,
): Source[] {
  const bandwidthHz = random.logUniform(50, 140);
  const commonShare = settings.reference === 'distant' ? random.uniform(0.6, 0.95) : random.uniform(0.1, 0.7);
  const scene = { settings, schedule, breath, bandwidthHz, commonShare };
  const kinds: [name: string, present: number, kind: NoiseKind][] = [
    ['steady', settings.noiseUv, steadyNoise],
    ['muscle', settings.muscleUv + schedule.contraction.length, muscleNoise],
    ['wander', settings.wanderUv + schedule.contraction.length + schedule.movement.length, baselineWander],
    ['mains', settings.mainsUv, hum],
    ['motion', schedule.motion.length, electrodeMotion],
    ['pops', settings.popsPerMin, () => (own) => electrodePops(settings, own)],
    ['dry', settings.dryNoiseUv, () => (own) => scaled(dryElectrodeNoise(settings.rate, own), settings.dryNoiseUv)],
  ];
  const makers = kinds
    .filter(([, present]) => present > 0)
    .map(([name, , kind]) => ({ name, make: kind(scene, random.fork(name)) }));
  const firstPoor = random.index(settings.channels);
  return Array.from({ length: settings.channels + settings.thoracicChannels }, (_, channel) => {
    const sources = makers.map(({ name, make }) => make(random.fork(`${name} ${channel}`)));
    const isPoor = channel < settings.channels && (channel + firstPoor) % settings.channels < settings.poorChannels;
    return sumOf(isPoor ? [...sources, poorContact(scene, random.fork(`poor ${channel}`))] : sources);
  });
}

/** Pink at the skin, over the amplifier's white floor. */
const steadyNoise: NoiseKind = (scene, shared) => {
  const [kneeHz, slope] = [shared.logUniform(30, 150), shared.uniform(1.1, 1.9)];
  const colour: Colour = (hz) =>
    Math.sqrt(1 + (kneeHz / hz) ** slope) * above(hz, 3, 1) * (below(hz, scene.bandwidthHz, 4) + 0.05);
  const noise = partlyShared(colour, scene, shared);
  return (own) => scaled(noise(own), scene.settings.noiseUv * contact(own));
};

const muscleNoise: NoiseKind = (scene, shared) => {
  const { muscleUv, contractionUv, rate } = scene.settings;
  const peakHz = shared.uniform(12, 40);
  const colour: Colour = (hz) => above(hz, peakHz, 1) * below(hz, 2 * peakHz, 1) * below(hz, scene.bandwidthHz, 4);
  const noise = partlyShared(colour, scene, shared);
  const [tone, twitch] = [drift(shared, 7), drift(shared, 0.4)];
  const contraction = intensity(scene.schedule.contraction);
  return (own) => {
    const gain = contact(own);
    // The exponent's offset keeps the mean square of the swell at 1.
    const swell: Curve = (t) => Math.exp(0.45 * tone(t) + 0.3 * twitch(t) - 0.29);
    const strain: Curve = (t) => contraction(t) * Math.exp(0.3 * twitch(t) - 0.09);
    return modulated(noise(own), (t) => gain * Math.hypot(muscleUv * swell(t), contractionUv * strain(t)), rate);
  };
};

/** Drift of the electrodes and breathing; the uterus's own slow waves; the push of a moving fetus. */
const baselineWander: NoiseKind = ({ settings, schedule, breath, commonShare }, shared) => {
  const electrodeDrift = (random: Random): Curve => {
    const [slow, middle, fast] = [drift(random, 6), drift(random, 1.3), drift(random, 0.3)];
    return (t) => 0.85 * slow(t) + 0.45 * middle(t) + 0.07 * fast(t);
  };
  const common = electrodeDrift(shared);
  const [contraction, movement] = [intensity(schedule.contraction), intensity(schedule.movement)];
  return (own) => {
    const [local, uterus, push] = [electrodeDrift(own), drift(own, 0.6), drift(own, 0.25)];
    const [levelUv, breathShare] = [settings.wanderUv * contact(own), own.uniform(-0.6, 0.6)];
    const wander: Curve = (t) =>
      levelUv * (Math.sqrt(commonShare) * common(t) + Math.sqrt(1 - commonShare) * local(t) + breathShare * breath(t)) +
      4 * settings.contractionUv * contraction(t) * uterus(t) +
      0.5 * settings.fetalUv * movement(t) * push(t);
    return (start, end) => sampleCurve(wander, start, end, settings.rate);
  };
};

const hum: NoiseKind = ({ settings }, shared) => {
  const pickUp = mainsHum(settings.mainsHz, settings.rate, shared);
  return (own) => scaled(pickUp(own), settings.mainsUv * contact(own));
};

/** Large slow swings with a tail in the QRS band, which come in jolts. */
const electrodeMotion: NoiseKind = (scene, shared) => {
  const colour: Colour = (hz) => below(hz, 2.5, 1) * below(hz, 25, 1) * below(hz, scene.bandwidthHz, 4);
  const noise = partlyShared(colour, scene, shared);
  const burst = intensity(scene.schedule.motion);
  const jolt = drift(shared, 0.2);
  return (own) => {
    const levelUv = scene.settings.motionUv * contact(own);
    return modulated(noise(own), (t) => levelUv * burst(t) * Math.exp(0.5 * jolt(t) - 0.25), scene.settings.rate);
  };
};

function poorContact({ settings, bandwidthHz }: Scene, own: Random): Source {
  const noise = colouredNoise((hz) => below(hz, 20, 0.5) * below(hz, bandwidthHz, 4), settings.rate);
  return scaled(noise(own), Math.max(POOR_CONTACT.uv, POOR_CONTACT.fetalShare * settings.fetalUv));
}

function partlyShared(colour: Colour, { settings, commonShare }: Scene, shared: Random): (own: Random) => Source {
  const noise = colouredNoise(colour, settings.rate);
  const common = remembered(scaled(noise(shared), Math.sqrt(commonShare)));
  return (own) => sumOf([common, scaled(noise(own), Math.sqrt(1 - commonShare))]);
}

/** No two electrodes sit equally well. */
function contact(own: Random): number {
  return own.logUniform(0.55, 1.8);
}
