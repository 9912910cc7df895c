import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { InputError } from '../../core/InputError.ts';
import type { Arrays } from '../engines/engine.ts';
import { decodeWeights, encodeWeights, type Weights } from '../models/weights.ts';
import { moveIntoPlace } from '../moveIntoPlace.ts';
import type { CurvePoint } from './trainingPlan.ts';

/** All that a run needs to go on as if it had never stopped. */
export interface Checkpoint {
  /** Steps done. */
  readonly step: number;
  readonly batchSize: number;
  readonly weights: Weights;
  /** The step's state, with Adam's moments. Absent at the start of a phase. */
  readonly state?: Arrays;
  readonly curve: readonly CurvePoint[];
  readonly processorS: number;
}

const STATE_PREFIX = '#state/';

/** Where the run that is to write the model `out` keeps its checkpoint. */
export function checkpointPath(out: string): string {
  return `${resolve(out)}.checkpoint`;
}

/** `planKey` stands for all that decides the result. */
export function writeCheckpoint(path: string, planKey: string, { weights, state = {}, ...rest }: Checkpoint): void {
  const vectors = Object.entries(state).map(
    ([name, values]) => [STATE_PREFIX + name, { shape: [values.length], values }] as const,
  );
  const bytes = encodeWeights(new Map([...weights, ...vectors]), JSON.stringify({ planKey, ...rest }));
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(`${path}.partial`, bytes, { flush: true });
  moveIntoPlace(`${path}.partial`, path);
}

export function readCheckpoint(path: string, planKey: string): Checkpoint | undefined {
  if (!existsSync(path)) return undefined;
  const { weights: all, note } = decodeWeights(readFileSync(path)) ?? {};
  if (!all || !note) throw new InputError(`The checkpoint ${path} is damaged. Delete it to train from the start.`);
  const { planKey: itsKey, ...rest } = JSON.parse(note) as Omit<Checkpoint, 'weights' | 'state'> & { planKey: string };
  if (itsKey !== planKey) {
    throw new InputError(
      `${path} is the checkpoint of a run with other data or settings. ` +
        'Repeat that run to finish it, delete the checkpoint, or give this model another folder.',
    );
  }
  const vectors = [...all]
    .filter(([name]) => name.startsWith(STATE_PREFIX))
    .map(([name, { values }]) => [name.slice(STATE_PREFIX.length), values] as const);
  const weights = new Map([...all].filter(([name]) => !name.startsWith(STATE_PREFIX)));
  return { ...rest, weights, state: vectors.length > 0 ? Object.fromEntries(vectors) : undefined };
}
