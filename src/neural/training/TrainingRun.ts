import { InputError } from '../../core/InputError.ts';
import { seededRandom } from '../../core/signal/random.ts';
import type { Device } from '../engines/device.ts';
import type { Arrays, Engine, EngineOptions } from '../engines/engine.ts';
import { isOutOfMemory } from '../engines/isOutOfMemory.ts';
import type { Phase, Recipe } from '../recipe.ts';
import { Batches } from './Batches.ts';
import type { Checkpoint } from './checkpoint.ts';
import { startValidator, type Validator } from './startValidator.ts';
import type { TrainingPlan, TrainingProgress, TrainingWatcher } from './trainingPlan.ts';
import { TrainingStep } from './TrainingStep.ts';

const CHECKPOINT_EVERY_MS = 30_000;
const REPORT_EVERY_MS = 1000;
const CURVE_POINTS = 40;
/** With a validation batch for this many steps, validating takes about a twentieth of a run, or less. */
const STEPS_A_VALIDATION_BATCH = 250;
const MOST_VALIDATION_BATCHES = 16;

export interface RunSetup {
  readonly plan: TrainingPlan;
  readonly recipe: Recipe;
  readonly steps: number;
  readonly engine: Engine;
  readonly watcher: TrainingWatcher;
  save(checkpoint: Checkpoint): void;
}

interface PlacedPhase {
  readonly phase: Phase;
  readonly start: number;
  readonly end: number;
}

/** The loop: it takes a checkpoint through the remaining steps. */
export class TrainingRun {
  /** Where the steps ran. */
  device: Device = 'cpu';
  readonly #setup: RunSetup;
  /** The last state that is known to be sound. */
  #reached: Checkpoint;
  #sample: TrainingProgress['sample'];
  #savedAtMs = -Infinity;
  #processor = process.cpuUsage();

  constructor(setup: RunSetup, from: Checkpoint) {
    this.#setup = setup;
    this.#reached = from;
  }

  /** Returns early, short of the last step, if the watcher's signal says so. */
  async finish(): Promise<Checkpoint> {
    // Saved before any work, a folder that cannot be written is found at once.
    this.#save();
    for (;;) {
      try {
        await this.#runPhases();
        this.#save();
        return this.#reached;
      } catch (error) {
        if (!isOutOfMemory(error)) throw error;
        const batchSize = Math.floor(this.#reached.batchSize / 2);
        if (batchSize === 0) {
          throw new InputError('There is not enough memory for a batch of one. Free some, or choose another device.');
        }
        this.#setup.watcher.onNote?.(`Out of memory: going on with batches of ${batchSize}.`);
        this.#reached = { ...this.#reached, batchSize };
      }
    }
  }

  async #runPhases(): Promise<void> {
    const { plan, recipe, steps, engine, watcher } = this.#setup;
    const { batchSize } = this.#reached;
    const count = Math.min(MOST_VALIDATION_BATCHES, Math.ceil(steps / STEPS_A_VALIDATION_BATCH));
    // The same windows whatever the seed, so that runs can be compared.
    const set = { material: plan.data.validation, random: seededRandom(0).fork('validation'), batchSize, count };
    const options = { device: plan.device ?? 'auto', threads: plan.threads };
    const validator = await startValidator(recipe, set, engine, options);
    try {
      const batches = new Batches(
        recipe,
        plan.data.training,
        seededRandom(plan.seed).fork('batches'),
        batchSize,
        steps,
      );
      for (const placed of placePhases(recipe.phases, steps)) {
        if (this.#reached.step >= placed.end || watcher.signal?.aborted) continue;
        await this.#runPhase(placed, batches, validator, { ...options, onNote: watcher.onNote });
      }
    } finally {
      await validator.close();
    }
  }

  async #runPhase(
    { phase, start, end }: PlacedPhase,
    batches: Batches,
    validator: Validator,
    options: EngineOptions,
  ): Promise<void> {
    const { plan, recipe, steps, engine, watcher } = this.#setup;
    const { step: first, batchSize, weights, state } = this.#reached;
    const program = new TrainingStep(recipe, phase, batchSize, weights);
    const running = await engine.start(program, state ?? program.initialState(), options);
    this.device = running.device;
    // Drawing the first pool of examples takes seconds, which would pass for the pace of one step.
    batches.at(first);
    const startedMs = performance.now();
    let reportedMs = -Infinity;
    let losses: Record<string, number>[] = [];
    try {
      for (let step = first + 1; step <= end; step++) {
        const rate = phase.learningRate((step - 1 - start) / (end - start)) * (plan.learningRateScale ?? 1);
        const random = seededRandom(plan.seed).fork(`noise ${step}`);
        const outputs = await running.run(program.feed(batches.at(step - 1), rate, step - start, random));
        losses.push(finiteLosses(program.lossesIn(outputs), outputs, step));

        const nowMs = performance.now();
        const isPoint = step === end || step % Math.ceil(steps / CURVE_POINTS) === 0;
        const isDue = nowMs - this.#savedAtMs > CHECKPOINT_EVERY_MS;
        const stops = watcher.signal?.aborted;
        if (isPoint || isDue || stops) {
          const now = await running.readState();
          const reached = {
            ...this.#reached,
            step,
            weights: program.weightsIn(now),
            state: step < end ? now : undefined,
          };
          if (isPoint) {
            const { loss, sample } = await validator.validate(reached.weights);
            finiteLosses({ validation: loss }, {}, step);
            reached.curve = [
              ...reached.curve,
              { step, phase: phase.name, losses: meanOf(losses), validationLoss: loss },
            ];
            [this.#sample, losses] = [sample, []];
          }
          this.#reached = reached;
          if (isDue) this.#save();
        }
        if (isPoint || stops || nowMs - reportedMs > REPORT_EVERY_MS) {
          reportedMs = nowMs;
          const secondsLeft = (((nowMs - startedMs) / (step - first)) * (steps - step)) / 1000;
          const { device } = running;
          const { curve } = this.#reached;
          watcher.onProgress?.({ step, steps, phase: phase.name, device, secondsLeft, curve, sample: this.#sample });
        }
        if (stops) return;
      }
    } finally {
      await running.close();
    }
  }

  #save(): void {
    const { user, system } = process.cpuUsage(this.#processor);
    this.#processor = process.cpuUsage();
    this.#reached = { ...this.#reached, processorS: this.#reached.processorS + (user + system) / 1e6 };
    this.#setup.save(this.#reached);
    this.#savedAtMs = performance.now();
  }
}

/** In a short run a phase may get no step. The first always gets one. */
function placePhases(phases: readonly Phase[], steps: number): PlacedPhase[] {
  let [share, end] = [0, 0];
  return phases.map((phase, i) => {
    const start = end;
    share += phase.share;
    end = i === phases.length - 1 ? steps : Math.min(steps, Math.max(share > 0 ? 1 : 0, Math.round(share * steps)));
    return { phase, start, end };
  });
}

function finiteLosses(losses: Record<string, number>, outputs: Partial<Arrays>, step: number): Record<string, number> {
  const loss = Object.keys(losses).find((name) => !Number.isFinite(losses[name]));
  if (loss === undefined && (outputs.gradientNorms?.every(Number.isFinite) ?? true)) return losses;
  const what = loss === undefined ? 'the gradient' : `the ${loss} loss`;
  throw new InputError(
    `Training stopped at step ${step}, where ${what} was no longer a finite number. No model was written. ` +
      'Look for extreme values in the data, or try a lower learning rate, lower loss weights or another seed.',
  );
}

function meanOf(losses: readonly Record<string, number>[]): Record<string, number> {
  const mean = (name: string): number => losses.reduce((total, each) => total + each[name], 0) / losses.length;
  return Object.fromEntries(Object.keys(losses[0]).map((name) => [name, mean(name)]));
}
