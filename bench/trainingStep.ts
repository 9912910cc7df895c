/**
 * Each phase's training step beside the same network, losses and Adam in PyTorch.
 * `node bench/trainingStep.ts [NETWORK…] [--threads N] [--steps N] [--processor-time]`; the last is for a busy machine.
 */
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { median } from '../src/core/signal/statistics.ts';
import { onnxEngine } from '../src/neural/engines/onnxEngine.ts';
import { defaultThreads } from '../src/neural/engines/sessionOptions.ts';
import type { Network } from '../src/neural/network.ts';
import type { Phase, Recipe } from '../src/neural/recipe.ts';
import { BETA1 } from '../src/neural/training/adam.ts';
import { batchShapes, countParameters, phaseRequests } from '../src/neural/training/requests.ts';
import { paperNetworks } from './support/paperNetworks.ts';
import { type Finding, report } from './support/report.ts';
import { PYTHON, run } from './support/timing.ts';
import { LEARNING_RATE, startStepper, type Untrained, untrained } from './trainingStep/stepper.ts';

const MOST_TIMES_PYTORCH = 1.25;
/** Both sides plan their memory in the first step, and first use the plan in the second. */
const WARM_UP_STEPS = 2;

interface PeerResult {
  readonly version: string;
  /** By the child of the root scope. */
  readonly parameters: Readonly<Record<string, number>>;
  /** For each phase. */
  readonly stepsMs: readonly number[][];
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    threads: { type: 'string', default: String(defaultThreads()) },
    steps: { type: 'string', default: '15' },
    'processor-time': { type: 'boolean', default: false },
  },
});
const [threads, steps, processorTime] = [Number(values.threads), Number(values.steps), values['processor-time']];

const findings: Finding[] = [];
let version = '';
for (const network of paperNetworks(positionals)) {
  const start = await untrained(network);
  const peer = runPeer(network, start.recipe);
  version = peer.version;
  for (const [i, phase] of start.recipe.phases.entries()) {
    const parameters = agreedParameters(network, start.recipe, phase, peer);
    const [oursMs, peerMs] = [median(await timeSteps(start, phase)), median(peer.stepsMs[i])];
    findings.push({
      measure: `${network.id}, ${phase.name}: ${parameters.toLocaleString('en')} parameters, batch ${start.recipe.batchSize}`,
      figure: `${(oursMs / peerMs).toFixed(2)} × (${oursMs.toFixed(0)} ms against ${peerMs.toFixed(0)})`,
      target: `≤ ${MOST_TIMES_PYTORCH} ×`,
      met: oursMs <= MOST_TIMES_PYTORCH * peerMs,
    });
  }
}
const clock = processorTime ? 'processor time' : 'time';
report(`A training step beside PyTorch ${version}: median ${clock} of ${steps}, threads: ${threads}`, findings);

function nowMs(): number {
  const { user, system } = process.cpuUsage();
  return processorTime ? (user + system) / 1000 : performance.now();
}

async function timeSteps(start: Untrained, phase: Phase): Promise<number[]> {
  const stepper = await startStepper(start, phase, start.recipe.batchSize, onnxEngine, { device: 'cpu', threads });
  const stepsMs: number[] = [];
  while (stepsMs.length < WARM_UP_STEPS + steps) {
    const startMs = nowMs();
    await stepper.step();
    stepsMs.push(nowMs() - startMs);
  }
  await stepper.close();
  return stepsMs.slice(WARM_UP_STEPS);
}

function runPeer({ id }: Network, recipe: Recipe): PeerResult {
  const request = {
    module: id.replaceAll('-', '_'),
    shapes: batchShapes(recipe, recipe.batchSize),
    phases: recipe.phases.map(({ name, objectives }) => ({
      name,
      objectives: objectives.map(({ trains, beta1 = BETA1, clipNorm = null }) => ({ trains, beta1, clipNorm })),
    })),
    learningRate: LEARNING_RATE,
    warmUpSteps: WARM_UP_STEPS,
    steps,
    threads,
    processorTime,
  };
  const script = join(import.meta.dirname, 'peers', 'training_step.py');
  return JSON.parse(run(PYTHON, ['-B', script, JSON.stringify(request)])) as PeerResult;
}

/** How many parameters the phase trains. Times mean nothing unless the twin has as many in each part. */
function agreedParameters({ id }: Network, recipe: Recipe, phase: Phase, peer: PeerResult): number {
  const requests = phaseRequests(recipe, phase, recipe.batchSize);
  let total = 0;
  for (const child of phase.objectives.flatMap(({ trains }) => trains)) {
    const count = countParameters(requests.filter(({ name }) => name.split('/')[0] === child));
    if (count !== peer.parameters[child]) {
      throw new Error(`The ${child} of ${id} has ${count} parameters, and its PyTorch twin ${peer.parameters[child]}.`);
    }
    total += count;
  }
  return total;
}
