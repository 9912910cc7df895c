import { cpus, hostname } from 'node:os';
import type { Settings } from '../../core/extraction/method.ts';
import { sum } from '../../core/signal/statistics.ts';
import { VERSION } from '../../core/version.ts';
import type { DeviceChoice } from '../../neural/engines/device.ts';
import { sha256 } from '../../neural/sha256.ts';
import type { TrainingProgress } from '../../neural/training/trainingPlan.ts';
import type { StudyDatabase } from '../study/StudyDatabase.ts';

/** All that decides how long a step takes on a machine. */
export interface PaceSetup {
  readonly network: string;
  /** Every option of the network. */
  readonly options: Settings;
  readonly device: DeviceChoice;
  readonly threads: number;
}

/** How fast a network trains on this machine. */
export interface Pace {
  /** Whether it comes from a few trial steps, or from a whole run with its data and its scoring. */
  readonly source: 'trial' | 'run';
  readonly phases: readonly { readonly name: string; readonly share: number; readonly stepS: number }[];
  /** What a run takes beside its steps. */
  readonly otherS: number;
  /** The network's own number of steps. */
  readonly steps: number;
}

export function readPace(db: StudyDatabase, setup: PaceSetup): Pace | null {
  return JSON.parse(db.get<{ pace: string }>('SELECT pace FROM paces WHERE key = ?', keyOf(setup))?.pace ?? 'null');
}

export function writePace(db: StudyDatabase, setup: PaceSetup, pace: Pace): void {
  db.writeUnsynced(() => db.run('REPLACE INTO paces VALUES (?, ?)', keyOf(setup), JSON.stringify(pace)));
}

/** Over a whole run. */
export function meanStepS({ phases }: Pick<Pace, 'phases'>): number {
  return sum(phases.map(({ share, stepS }) => share * stepS));
}

/** The trainer knows only the pace of the phase in hand, and an adversarial step takes several times a plain one. */
export function secondsLeft(
  progress: Pick<TrainingProgress, 'step' | 'steps' | 'phase' | 'secondsLeft'>,
  pace: Pace | null,
): number {
  const done = progress.step / progress.steps;
  const inHand = pace?.phases.find(({ name }) => name === progress.phase);
  if (!pace || !inHand || done === 1) return progress.secondsLeft;
  let end = 0;
  const left = pace.phases.map((phase) => {
    end += phase.share;
    return { ...phase, share: Math.max(0, Math.min(phase.share, end - done)) / (1 - done) };
  });
  return (progress.secondsLeft * meanStepS({ phases: left })) / inHand.stepS;
}

/** A hash, since a study that is passed on need not name the machines that it was on. */
function keyOf({ network, options, device, threads }: PaceSetup): string {
  const facts = [hostname(), cpus().at(0)?.model, VERSION, network, options, device, threads];
  return sha256(JSON.stringify(facts));
}
