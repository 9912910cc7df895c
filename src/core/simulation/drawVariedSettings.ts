import type { Random } from '../signal/random.ts';
import type { SimulationSettings } from './simulationSettings.ts';

/**
 * A recording from the whole range of the PhysioNet 2013 challenge and ADFECGDB, in sinus rhythm but for an occasional
 * ectopic beat. bench/simulation.ts sets the two side by side.
 */
export function drawVariedSettings(
  { channels, seconds }: SimulationSettings,
  random: Random,
): Partial<SimulationSettings> {
  const sometimes = (chance: number, value: number): number => (random.uniform() < chance ? value : 0);
  // An episode that is asked for always happens, and a short recording would squeeze it to an unnatural pace.
  const episodes = (chance: number, perMin: number): number => sometimes(seconds < 30 ? 0 : chance, perMin);
  const isDistant = random.uniform() < 0.35;
  const fetalUv = 7.5 * 6.5 ** (random.uniform() ** 2);
  return {
    reference: isDistant ? 'distant' : 'abdomen',
    maternalUv: isDistant ? random.logUniform(250, 900) : random.logUniform(30, 240),
    maternalRateBpm: random.uniform(70, 105),
    breathingDepth: random.logUniform(0.4, 1.5),
    fetalUv,
    twinUv: fetalUv * random.uniform(0.6, 0.95),
    fetalBreathingBpm: sometimes(0.25, random.uniform(3, 10)),
    fetalEctopicsPerMin: sometimes(0.1, random.logUniform(1, 6)),
    maternalEctopicsPerMin: sometimes(0.05, 1),
    accelerationsPerMin: episodes(0.3, 0.5),
    decelerationsPerMin: episodes(0.07, 0.3),
    movementsPerMin: sometimes(0.2, 0.5),
    contractionsPerMin: episodes(0.05, 0.3),
    contractionUv: random.logUniform(2, 8),
    noiseUv: random.logUniform(0.6, 4.5),
    muscleUv: random.logUniform(0.15, 2),
    wanderUv: random.logUniform(1, 30) + sometimes(0.55, random.logUniform(20, 200)),
    mainsUv: random.logUniform(0.05, 2) + sometimes(0.25, random.logUniform(2, 20)),
    mainsHz: random.uniform() < 0.5 ? 50 : 60,
    popsPerMin: sometimes(0.6, random.logUniform(1, 10)),
    popUv: random.logUniform(10, 80),
    motionsPerMin: sometimes(0.25, 1),
    motionUv: random.logUniform(10, 80),
    poorChannels: sometimes(0.2, channels > 1 ? 1 : 0),
  };
}
