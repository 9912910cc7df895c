import type { Random } from '../signal/random.ts';
import { breathing, type Curve, drift } from './drift.ts';
import { eventCount, intensity, type Schedule } from './episodes.ts';
import type { SimulationSettings } from './simulationSettings.ts';

/**
 * One firing of a heart. `conducted` has P, QRS and T; `blocked` only P; `escape` all but P; `ventricular` is a wide
 * ectopic beat.
 */
export interface Activation {
  readonly kind: 'conducted' | 'blocked' | 'escape' | 'ventricular';
  /** The time of the R peak, or where it would have been. */
  readonly timeS: number;
  /** The sinus interval at the time, which sets the QT interval. */
  readonly intervalS: number;
}

interface Pacemaker {
  readonly rateBpm: Curve;
  /** The deviation of each interval from the rate curve, as a share of it. */
  readonly jitter: number;
  readonly ectopicsPerMin: number;
  readonly ventricularShare: number;
}

const SLOWEST_BPM = 35;
/** No R peak lies closer than this to either end, so that each true beat has its whole QRS. */
const EDGE_S = 0.05;
/** A late deceleration follows its contraction by about this long. */
const DECELERATION_LAG_S = 8;
const ESCAPE_RATE_BPM = 58;
/** How much longer than usual each beat of a Wenckebach cycle takes to conduct. The next is dropped. */
const WENCKEBACH_DELAYS_S = [0, 0.04, 0.06];
const VENTRICULAR_SHARE = { atrial: 0, mixed: 0.4, ventricular: 1 };

export function maternalRhythm(
  settings: SimulationSettings,
  schedule: Schedule,
  breath: Curve,
  random: Random,
): Activation[] {
  const variability = settings.maternalVariability * random.logUniform(0.5, 1.9);
  const [slow, mayerWave] = [drift(random, 25), drift(random, 4)];
  const contraction = intensity(schedule.contraction);
  const rateBpm: Curve = (t) =>
    settings.maternalRateBpm *
    (1 + variability * (0.03 * slow(t) + 0.025 * mayerWave(t) + 0.022 * breath(t)) + 0.12 * contraction(t));
  const ectopicsPerMin = settings.maternalEctopicsPerMin;
  return pace({ rateBpm, jitter: 0.008 * variability, ectopicsPerMin, ventricularShare: 1 }, settings.seconds, random);
}

export function fetalRhythm(
  baselineBpm: number,
  settings: SimulationSettings,
  schedule: Schedule,
  random: Random,
): Activation[] {
  const variability = settings.fetalVariability * random.logUniform(0.6, 2);
  const [slow, middle, fast] = [drift(random, 30), drift(random, 6), drift(random, 1.5)];
  const [bout, breath] = [drift(random, 15), breathing(random, random.uniform(25, 55))];
  const [rise, fall] = [intensity(schedule.acceleration), intensity(schedule.deceleration)];
  const contraction = intensity(schedule.contraction);
  const rateBpm: Curve = (t) => {
    const fallen = Math.max(Math.min(1, 1.15 * fall(t)), contraction(t - DECELERATION_LAG_S));
    const levelBpm = baselineBpm + settings.accelerationBpm * rise(t) - settings.decelerationBpm * fallen;
    const swingBpm = (settings.fetalBreathingBpm * breath(t)) / (1 + Math.exp(-2 * bout(t)));
    return swingBpm + levelBpm * (1 + variability * (0.018 * slow(t) + 0.018 * middle(t) + 0.007 * fast(t)));
  };
  const seconds = settings.seconds * settings.fetalSignalShare;
  const pacemaker = {
    rateBpm,
    jitter: 0.004 * variability,
    ectopicsPerMin: settings.fetalEctopicsPerMin,
    ventricularShare: VENTRICULAR_SHARE[settings.ectopicKind],
  };
  return conduct(pace(pacemaker, seconds, random), settings.heartBlock, seconds, random);
}

function pace(pacemaker: Pacemaker, seconds: number, random: Random): Activation[] {
  const ectopicCount = eventCount(pacemaker.ectopicsPerMin, seconds);
  const ectopics = random.fork('ectopics');
  const ectopicTime = (slot: number): number =>
    slot < ectopicCount ? ((slot + ectopics.uniform(0.05, 0.9)) * seconds) / ectopicCount : Infinity;
  const activations: Activation[] = [];
  let slot = 0;
  let nextEctopicS = ectopicTime(slot);
  let timeS = EDGE_S + (random.uniform() * 60) / Math.max(SLOWEST_BPM, pacemaker.rateBpm(0));
  while (timeS < seconds - EDGE_S) {
    const intervalS = (60 / Math.max(SLOWEST_BPM, pacemaker.rateBpm(timeS))) * random.normal(1, pacemaker.jitter);
    activations.push({ kind: 'conducted', timeS, intervalS });
    if (timeS + intervalS < nextEctopicS) {
      timeS += intervalS;
      continue;
    }
    const earlyS = timeS + intervalS * ectopics.uniform(0.6, 0.76);
    const ventricular = ectopics.uniform() < pacemaker.ventricularShare;
    activations.push({ kind: ventricular ? 'ventricular' : 'conducted', timeS: earlyS, intervalS });
    // An atrial ectopic beat resets the sinus node. A ventricular one leaves it running, so the pause makes up in full.
    timeS = ventricular ? timeS + 2 * intervalS : earlyS + 1.08 * intervalS;
    nextEctopicS = ectopicTime(++slot);
  }
  return activations.filter((activation) => activation.timeS < seconds - EDGE_S);
}

function conduct(
  sinus: Activation[],
  block: SimulationSettings['heartBlock'],
  seconds: number,
  random: Random,
): Activation[] {
  if (block === 'none') return sinus;
  const atria = sinus.map((activation): Activation => ({ ...activation, kind: 'blocked' }));
  const ventricles =
    block === 'complete'
      ? pace({ rateBpm: () => ESCAPE_RATE_BPM, jitter: 0.004, ectopicsPerMin: 0, ventricularShare: 0 }, seconds, random)
      : sinus.flatMap((activation, i) => {
          const delaysS = block === '2:1' ? [0] : WENCKEBACH_DELAYS_S;
          const timeS = activation.timeS + (delaysS.at(i % (delaysS.length + 1)) ?? Infinity);
          return timeS < seconds - EDGE_S ? [{ ...activation, timeS }] : [];
        });
  const withoutP = ventricles.map((beat): Activation =>
    beat.kind === 'conducted' ? { ...beat, kind: 'escape' } : beat,
  );
  return [...atria, ...withoutP].sort((a, b) => a.timeS - b.timeS);
}
