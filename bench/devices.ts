/**
 * Whether each device and engine that works here computes what onnxruntime does on the processor: a few training steps
 * of every phase, then the exported model. `node bench/devices.ts [NETWORK…] [--only DEVICE|tensorflow] [--batch N]`
 */
import { parseArgs } from 'node:util';
import type { Device } from '../src/neural/engines/device.ts';
import { type EngineId, ENGINES } from '../src/neural/engines/engines.ts';
import { openSession } from '../src/neural/engines/openSession.ts';
import { surveyDevices } from '../src/neural/engines/surveyDevices.ts';
import { tryApart } from '../src/neural/engines/trial/tryApart.ts';
import { sessionRunner } from '../src/neural/inference/sessionRunner.ts';
import { exportModel } from '../src/neural/models/exportModel.ts';
import { findNetwork, NETWORKS } from '../src/neural/networks/networks.ts';
import type { Phase } from '../src/neural/recipe.ts';
import { type Finding, report } from './support/report.ts';
import { randomBatch, startStepper, type Untrained, untrained } from './trainingStep/stepper.ts';

/** The second step is the first to depend on the state, and to reach the layers behind one that starts at zero. */
const STEPS = 2;
/** CUDA multiplies in TensorFloat-32, which keeps three digits. */
const TOLERANCE = 0.01;

interface Way {
  readonly engine: EngineId;
  readonly device: Device;
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { only: { type: 'string' }, batch: { type: 'string', default: '2' }, threads: { type: 'string' } },
});
const [batchSize, threads] = [Number(values.batch), values.threads ? Number(values.threads) : undefined];

const ways = (await workingWays()).filter(
  ({ engine, device }) => !values.only || values.only === engine || values.only === device,
);
if (ways.length === 0) console.log('Only the processor works here, so there is nothing to compare it with.');
for (const network of ways.length === 0 ? [] : positionals.length > 0 ? positionals.map(findNetwork) : NETWORKS) {
  const start = await untrained(network);
  const findings: Finding[] = [];
  for (const phase of start.recipe.phases) {
    const known = await train(start, phase, { engine: 'onnxruntime', device: 'cpu' });
    for (const way of ways) {
      const found = await train(start, phase, way);
      findings.push(agreement(`${way.engine} on ${way.device}, ${phase.name}`, found, known));
    }
  }
  for (const { device } of ways.filter(({ engine }) => engine === 'onnxruntime')) {
    findings.push(agreement(`Inference on ${device}`, [await infer(start, device)], [await infer(start, 'cpu')]));
  }
  report(`${network.id}: the largest relative difference from the processor`, findings);
}

async function workingWays(): Promise<Way[]> {
  const gpus = (await surveyDevices()).devices.filter(({ id, works }) => works && id !== 'cpu');
  const found = gpus.map(({ id }): Way => ({ engine: 'onnxruntime', device: id }));
  const tensorflow = await tryApart('tensorflow');
  if ('value' in tensorflow) found.push({ engine: 'tensorflow', device: tensorflow.value.usesGpu ? 'cuda' : 'cpu' });
  return found;
}

/** Each step's losses and gradient norms, and at the end Adam's running mean of every gradient. */
async function train(start: Untrained, phase: Phase, { engine, device }: Way): Promise<Float32Array[]> {
  const stepper = await startStepper(start, phase, batchSize, await ENGINES[engine](), { device, threads });
  const results: Float32Array[] = [];
  for (let step = 0; step < STEPS; step++) {
    const { losses, gradientNorms } = await stepper.step();
    results.push(losses, gradientNorms);
  }
  const state = await stepper.readState();
  await stepper.close();
  return [...results, ...phase.objectives.map((_, i) => state[`mean${i}`])];
}

async function infer({ recipe, weights }: Untrained, device: Device): Promise<Float32Array> {
  // A last layer that starts at zero would hide all the others.
  const stirred = [...weights].map(
    ([name, { shape, values: first }]) =>
      [name, { shape, values: first.map((value, i) => value || Math.sin(i) / 20) }] as const,
  );
  const open = await openSession(exportModel(recipe, new Map(stirred)), { device, threads });
  const [output] = await sessionRunner(open)([randomBatch(recipe, 1).input]);
  await open.session.release();
  return output;
}

function agreement(measure: string, found: Float32Array[], known: Float32Array[]): Finding {
  const norm = (vector: Float32Array): number => Math.sqrt(vector.reduce((sum, value) => sum + value * value, 0));
  const differences = known.map((vector, i) => norm(vector.map((value, j) => value - found[i][j])) / norm(vector));
  const largest = Math.max(...differences);
  return { measure, figure: largest.toExponential(1), target: `≤ ${TOLERANCE}`, met: largest <= TOLERANCE };
}
