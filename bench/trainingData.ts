/** What scenes cost, and how the guard against copies fares in a large study. */
import { seededRandom } from '../src/core/signal/random.ts';
import { readAll } from '../src/core/recording/recording.ts';
import { simulate } from '../src/core/simulation/simulate.ts';
import { groupSubjects, type Identified } from '../src/main/training/data/groupSubjects.ts';
import { prepareTraining } from '../src/main/training/data/prepareTraining.ts';
import { TICKS_A_SECOND } from '../src/neural/data/fingerprint.ts';
import { SCENE_RATE } from '../src/neural/data/material.ts';
import { dataPath, hasData } from './support/publicData.ts';
import { type Finding, report } from './support/report.ts';

const SCENE = { seconds: 10, channels: 4 };
/** After these, nearly all of the simulated subjects that are kept have been made. */
const WARM_UP_SCENES = 2000;
const TIMED_SCENES = 500;
const STUDY = { mothers: 300, minutes: 20, copies: 30 };

async function processorS(work: () => unknown): Promise<number> {
  const start = process.cpuUsage();
  await work();
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1e6;
}

async function sceneCosts(): Promise<Finding[]> {
  const start = process.cpuUsage();
  const { data } = await prepareTraining({ simulated: true, publicFolder: dataPath('') });
  const { user, system } = process.cpuUsage(start);
  const random = seededRandom(1);
  const draw = (count: number): void => {
    for (let i = 0; i < count; i++) data.training.scene(random, SCENE);
  };
  draw(WARM_UP_SCENES);
  const sceneS = (await processorS(() => draw(TIMED_SCENES))) / TIMED_SCENES;
  const seeds = Array.from({ length: 50 }, (_, seed) => seed);
  const simulatedS = await processorS(() => {
    for (const seed of seeds) {
      const { recording, fetalEcg, maternalEcg } = simulate({ seed, preset: 'varied', rate: SCENE_RATE, ...SCENE });
      [recording, fetalEcg, maternalEcg].flatMap(({ channels }) => channels).forEach(readAll);
    }
  });
  return [
    { measure: 'Preparing the public data, processor time', figure: `${((user + system) / 1e6).toFixed(1)} s` },
    {
      measure: 'A second of four channels, processor time',
      figure: `${((1000 * sceneS) / SCENE.seconds).toFixed(2)} ms`,
    },
    {
      measure: 'A scene, against simulating one afresh',
      figure: `${((sceneS * seeds.length) / simulatedS).toFixed(2)} ×`,
    },
  ];
}

/** The fingerprints are the simulated mothers' own intervals. Each copy is a minute of one, off by up to a millisecond. */
async function guardAtScale(): Promise<Finding[]> {
  const random = seededRandom(1);
  const mothers = Array.from({ length: STUDY.mothers }, (_, seed): Identified => {
    const { samples } = simulate({ seed, seconds: 60 * STUDY.minutes, rate: TICKS_A_SECOND, fetuses: 0 }).maternal;
    const fingerprint = Uint16Array.from(samples.subarray(1), (sample, k) => sample - samples[k]);
    return { name: `${seed}`, subject: `${seed}`, fingerprint };
  });
  const copies = mothers.slice(0, STUDY.copies).map(({ name, fingerprint }) => ({
    name,
    subject: `copy of ${name}`,
    fingerprint: fingerprint.slice(500, 580).map((ticks) => ticks + random.index(5) - 2),
  }));
  let pairs: readonly [Identified, Identified][] = [];
  const seconds = await processorS(() => (pairs = groupSubjects([...mothers, ...copies]).copies));
  const found = pairs.filter(([a, b]) => a.name === b.name).length;
  const among = `among ${STUDY.mothers} recordings of ${STUDY.minutes} minutes`;
  return [
    { measure: `Copies found ${among}`, figure: `${found}`, target: `${STUDY.copies}`, met: found === STUDY.copies },
    { measure: 'Subjects wrongly joined', figure: `${pairs.length - found}`, target: '0', met: pairs.length === found },
    { measure: 'Matching them, processor time', figure: `${seconds.toFixed(1)} s` },
  ];
}

report('Training data', [...(hasData('nstdb') ? await sceneCosts() : []), ...(await guardAtScale())]);
