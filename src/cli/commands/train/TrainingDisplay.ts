import { formatDuration } from '../../../core/display/formatDuration.ts';
import type { CurvePoint, TrainingProgress } from '../../../neural/training/trainingPlan.ts';
import { printable } from '../../output.ts';

const CLEAR_LINE = '\r\x1b[K';

/** On standard error: a line for each validation, and on a terminal a last line that follows the steps. */
export class TrainingDisplay {
  #printedStep: number | undefined;
  #hasStatus = false;

  show({ step, steps, phase, secondsLeft, curve }: TrainingProgress): void {
    const left = Number.isFinite(secondsLeft) && step < steps ? `  ${formatDuration(secondsLeft)} left` : '';
    // A resumed run brings its whole curve, of which the last point is enough.
    this.#printedStep ??= curve.at(-2)?.step ?? -1;
    for (const point of curve) {
      if (point.step <= this.#printedStep) continue;
      this.say(`step ${point.step}/${steps}  ${describePoint(point)}${left}`);
      this.#printedStep = point.step;
    }
    if (!process.stderr.isTTY) return;
    process.stderr.write(
      CLEAR_LINE + `step ${step}/${steps}  ${phase}${left}`.slice(0, (process.stderr.columns || 80) - 1),
    );
    this.#hasStatus = true;
  }

  say(line: string): void {
    this.clear();
    console.error(printable(line));
  }

  clear(): void {
    if (this.#hasStatus) process.stderr.write(CLEAR_LINE);
    this.#hasStatus = false;
  }
}

function describePoint({ phase, losses, validationLoss }: CurvePoint): string {
  const figures = [...Object.entries(losses), ['validation', validationLoss] as const];
  return [phase, ...figures.map(([name, loss]) => `${name} ${loss.toPrecision(4)}`)].join('  ');
}
