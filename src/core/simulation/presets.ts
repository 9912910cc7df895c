import type { Random } from '../signal/random.ts';
import { drawVariedSettings } from './drawVariedSettings.ts';
import type { SimulationSettings } from './simulationSettings.ts';

export interface Preset {
  readonly id: string;
  readonly description: string;
  /** What the preset changes, given the subject that the seed and the user's choices describe. */
  readonly settings: (subject: SimulationSettings, random: Random) => Partial<SimulationSettings>;
}

export const DEFAULT_PRESET = 'normal';

export const PRESETS: readonly Preset[] = [
  { id: DEFAULT_PRESET, description: 'One fetus in sinus rhythm, with ordinary noise', settings: () => ({}) },
  {
    id: 'demo',
    description: '20 minutes, mostly clear, with a few hard stretches to review',
    settings: () => ({
      seconds: 1200,
      maternalUv: 110,
      fetalUv: 26,
      noiseUv: 2,
      muscleUv: 1,
      wanderUv: 15,
      mainsUv: 1,
      accelerationsPerMin: 0.2,
      fetalEctopicsPerMin: 0.25,
      movementsPerMin: 0.1,
      contractionsPerMin: 0.05,
      contractionUv: 12,
      motionsPerMin: 0.1,
      motionUv: 200,
      electrodeLossesPerMin: 0.05,
    }),
  },
  {
    id: 'varied',
    description: 'Anything from clear to very hard, as in real records; for training',
    settings: drawVariedSettings,
  },
  {
    id: 'clean',
    description: 'The two hearts and no noise',
    settings: () => ({ noiseUv: 0, muscleUv: 0, wanderUv: 0, mainsUv: 0 }),
  },
  { id: 'ectopic', description: 'Premature fetal beats of both kinds', settings: () => ({ fetalEctopicsPerMin: 8 }) },
  {
    id: 'heart-block',
    description: '2:1 block: the atria at 130 bpm, the ventricles at 65',
    settings: () => ({ heartBlock: '2:1', fetalRateBpm: 130, fetalVariability: 0.4 }),
  },
  {
    id: 'tachycardia',
    description: 'A fetal rate of 240 bpm that hardly varies',
    settings: () => ({ fetalRateBpm: 240, fetalVariability: 0.2 }),
  },
  {
    id: 'deceleration',
    description: 'The fetal rate falls to 60 bpm and recovers',
    settings: ({ fetalRateBpm }) => ({
      decelerationsPerMin: 0.2,
      decelerationBpm: Math.min(150, Math.max(0, fetalRateBpm - 60)),
    }),
  },
  {
    id: 'close-rates',
    description: "A fetal rate within 5 bpm of the mother's",
    settings: () => ({ maternalRateBpm: 112, fetalRateBpm: 114, maternalVariability: 0.15, fetalVariability: 0.25 }),
  },
  {
    id: 'movement',
    description: 'The fetus turns, which changes the shape and size of its beats',
    settings: () => ({ movementsPerMin: 2, movementDegrees: 80 }),
  },
  {
    id: 'contractions',
    description: 'Labour: contractions with muscle noise and decelerations',
    settings: () => ({ contractionsPerMin: 0.35 }),
  },
  { id: 'twins', description: 'Two fetuses', settings: () => ({ fetuses: 2 }) },
  {
    id: 'weak-fetus',
    description: 'A small fetal ECG under a large maternal one',
    settings: () => ({ fetalUv: 8, maternalUv: 300, noiseUv: 2, muscleUv: 1 }),
  },
  { id: 'fetus-stops', description: 'The fetal signal stops halfway', settings: () => ({ fetalSignalShare: 0.5 }) },
  { id: 'no-fetus', description: 'The mother and noise alone', settings: () => ({ fetuses: 0 }) },
  {
    id: 'dry-electrode',
    description: 'The pink, white and impulse noise of dry textile electrodes',
    settings: () => ({ dryNoiseUv: 8 }),
  },
  {
    id: 'noisy',
    description: 'Strong muscle noise, wander, hum and electrode motion',
    settings: () => ({ noiseUv: 3, muscleUv: 4, wanderUv: 150, mainsUv: 20, motionsPerMin: 2 }),
  },
  {
    id: 'clipping',
    description: "The mother's R peaks pass the amplifier's range",
    settings: ({ maternalUv }) => ({ clipUv: 0.4 * maternalUv, wanderUv: 0.04 * maternalUv }),
  },
  {
    id: 'electrode-loss',
    description: 'An electrode comes off now and then',
    settings: () => ({ electrodeLossesPerMin: 1 }),
  },
];
