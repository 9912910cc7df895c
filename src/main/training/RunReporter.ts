import type { Recipe } from '../../neural/recipe.ts';
import { type Shape, sizeOf } from '../../neural/shape.ts';
import type { TrainingProgress } from '../../neural/training/trainingPlan.ts';
import type { TrainingStatus } from '../api/trainingModel.ts';
import { meanStepS, type Pace, secondsLeft } from './pace.ts';
import type { Trainings } from './Trainings.ts';

/** Fewer steps than this say more of the start-up than of the pace. */
const FEWEST_TIMED_STEPS = 50;
/** More than a plot can show. */
const SAMPLE_DIGITS = 4;

interface Mark {
  readonly step: number;
  readonly atMs: number;
}

/** Keeps a run's status in the study for the screens, and hears there when the user wants it paused. */
export class RunReporter {
  readonly #trainings: Trainings;
  readonly #id: number;
  readonly #recipe: Recipe;
  readonly #pace: Pace | null;
  readonly #pause = new AbortController();
  readonly #startMs = performance.now();
  #status: TrainingStatus;
  #marks?: readonly [first: Mark, last: Mark];

  constructor(trainings: Trainings, id: number, recipe: Recipe, pace: Pace | null) {
    this.#trainings = trainings;
    this.#id = id;
    this.#recipe = recipe;
    this.#pace = pace;
    this.#status = trainings.get(id).status;
  }

  /** Aborts once a pause is wanted. */
  get signal(): AbortSignal {
    return this.#pause.signal;
  }

  enter(stage: TrainingStatus['stage']): void {
    this.#report({ stage, secondsLeft: null });
  }

  /** A resumed run says some things again. */
  note(note: string): void {
    this.#report({ notes: [...new Set([...this.#status.notes, note])] });
  }

  progress(progress: TrainingProgress): void {
    const { step, steps, phase, device, curve, sample } = progress;
    const mark = { step, atMs: performance.now() };
    this.#marks = [this.#marks?.[0] ?? mark, mark];
    const { input, target } = this.#recipe.example;
    this.#report({
      step,
      pass: { steps, phase, device },
      secondsLeft: secondsLeft(progress, this.#pace),
      curve,
      ...(sample && {
        sample: {
          input: firstChannel(sample.input, input),
          target: firstChannel(sample.target, target),
          output: firstChannel(sample.output, target),
        },
      }),
    });
  }

  /** What this run has shown of the machine, if it ran in one piece and for long enough. */
  measuredPace(): Pace | undefined {
    const [first, last] = this.#marks ?? [];
    if (first?.step !== 1 || !last || last.step < FEWEST_TIMED_STEPS) return undefined;
    const stepS = (last.atMs - first.atMs) / 1000 / (last.step - first.step);
    const phases = this.#pace?.phases ?? this.#recipe.phases.map(({ name, share }) => ({ name, share, stepS }));
    const scale = stepS / meanStepS({ phases });
    return {
      source: 'run',
      phases: phases.map((phase) => ({ ...phase, stepS: phase.stepS * scale })),
      otherS: Math.max(0, (performance.now() - this.#startMs) / 1000 - stepS * last.step),
      steps: this.#recipe.steps,
    };
  }

  #report(change: Partial<TrainingStatus>): void {
    this.#status = { ...this.#status, ...change };
    this.#trainings.setStatus(this.#id, this.#status);
    if (this.#trainings.isPausing(this.#id)) this.#pause.abort();
  }
}

/** The first axis of a shape is time. */
function firstChannel(values: Float32Array, shape: Shape): number[] {
  const stride = sizeOf(shape.slice(1));
  return Array.from({ length: values.length / stride }, (_, i) =>
    Number(values[i * stride].toPrecision(SAMPLE_DIGITS)),
  );
}
