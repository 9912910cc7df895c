import { readAll } from '../../src/core/recording/recording.ts';
import { seededRandom } from '../../src/core/signal/random.ts';
import { addScaled } from '../../src/core/signal/vectors.ts';
import { simulate } from '../../src/core/simulation/simulate.ts';
import { publicMaterial } from '../../src/main/training/data/publicData.ts';
import { publicRecords } from '../../src/main/training/data/publicRecords.ts';
import { simulatedSeed } from '../../src/neural/data/excerpts/SimulatedSubjects.ts';
import { type Material, SCENE_RATE, type Side } from '../../src/neural/data/material.ts';
import type { TrainingRecord } from '../../src/neural/data/trainingRecord.ts';
import { dataPath } from '../support/publicData.ts';
import { deviation } from './trials.ts';

export interface CleanSet {
  readonly name: string;
  readonly rate: number;
  readonly signals: readonly Float64Array[];
}

/** Subjects and stretches of noise that no shipped model was trained on. */
export interface Unseen {
  readonly material: Material;
  readonly records: readonly TrainingRecord[];
  readonly seeds: (count: number) => number[];
  readonly simulatedFetal: CleanSet;
  readonly simulatedAbdominal: CleanSet;
  /** Real beats without their noise: beat-synchronous averages. */
  readonly realFetal: CleanSet;
  readonly realAbdominal: CleanSet;
  /** With whatever noise they were recorded with. */
  readonly asRecorded: readonly CleanSet[];
}

const SECONDS = 20;
const SIGNALS = 12;
const RECORDED_RATE = 1000;

export async function loadUnseen(side: Side): Promise<Unseen> {
  const material = await publicMaterial(dataPath(''), side);
  const records = await publicRecords(dataPath(''), side);
  const seeds = (count: number): number[] => Array.from({ length: count }, (_, i) => simulatedSeed(side, i));

  const simulated = seeds(SIGNALS).map((seed) => {
    const { fetalEcg, recording } = simulate({ seed, preset: 'clean', seconds: SECONDS, rate: RECORDED_RATE });
    return { fetal: readAll(fetalEcg.channels[0]), abdominal: readAll(recording.channels[0]) };
  });
  const random = seededRandom(1);
  const real: typeof simulated = [];
  while (real.length < SIGNALS) {
    const { kind, fetal, maternal } = material.scene(random, { seconds: SECONDS, channels: 4 });
    const sizes = fetal.map(deviation);
    const clearest = sizes.indexOf(Math.max(...sizes));
    if (kind !== 'recorded') continue;
    real.push({ fetal: fetal[clearest], abdominal: addScaled(maternal[clearest].slice(), fetal[clearest], 1) });
  }
  const setOf = (name: string, rate: number, signals: Float64Array[]): CleanSet => ({ name, rate, signals });
  const length = SECONDS * RECORDED_RATE;
  const scalps = records.flatMap(({ scalp }) =>
    scalp ? [1, 5, 9].map((k) => scalp.read(k * length, (k + 1) * length)) : [],
  );
  const abdominals = records.flatMap(({ abdominal }) => abdominal.slice(0, 2).map((one) => one.read(0, length)));
  return {
    material,
    records,
    seeds,
    simulatedFetal: setOf(
      'Simulated fetal ECG',
      RECORDED_RATE,
      simulated.map(({ fetal }) => fetal),
    ),
    simulatedAbdominal: setOf(
      'Simulated abdominal ECG',
      RECORDED_RATE,
      simulated.map(({ abdominal }) => abdominal),
    ),
    realFetal: setOf(
      'Real fetal beats',
      SCENE_RATE,
      real.map(({ fetal }) => fetal),
    ),
    realAbdominal: setOf(
      'Real beats of both hearts',
      SCENE_RATE,
      real.map(({ abdominal }) => abdominal),
    ),
    asRecorded: [
      setOf('Scalp ECG as recorded', RECORDED_RATE, scalps),
      setOf(
        'Abdominal ECG as recorded',
        RECORDED_RATE,
        abdominals.filter((signal) => signal.every(Number.isFinite)),
      ),
    ].filter(({ signals }) => signals.length > 0),
  };
}
