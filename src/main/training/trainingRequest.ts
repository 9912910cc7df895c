import { availableParallelism } from 'node:os';
import { z } from 'zod';
import type { Settings } from '../../core/extraction/method.ts';
import { resolveSettings } from '../../core/extraction/resolveSettings.ts';
import { InputError } from '../../core/InputError.ts';
import type { DeviceChoice } from '../../neural/engines/device.ts';
import { findNetwork } from '../../neural/networks/networks.ts';
import { line, settings } from '../api/schemas.ts';
import { listedModel, openListedModel } from '../models/modelActions.ts';
import type { Study } from '../study/Study.ts';
import { summariseTraining } from './data/summariseTraining.ts';
import { trainingFilters } from './data/trainingFilters.ts';
import { FINE_TUNING } from './fineTuning.ts';
import type { PaceSetup } from './pace.ts';

/** The part of a wish that decides the time of a step. */
export const paceWish = z.object({
  network: line,
  /** The model to start from. */
  fromId: line.nullable(),
  /** Those that differ from the starting model's, or from the network's defaults. */
  options: settings.default({}),
  threads: z.int().min(1).max(256).optional(),
});

/** What a screen asks for. Whatever is left out takes its default. */
export const trainingWish = paceWish.extend({
  name: line.optional(),
  filters: trainingFilters,
  /** Whether simulated subjects are mixed in. */
  simulated: z.boolean(),
  steps: z.int().min(1).max(1e8).optional(),
  learningRateScale: z.number().positive().max(100).optional(),
  seed: z.int().nonnegative().default(1),
});

type TrainingWish = z.output<typeof trainingWish>;

/** A wish with all of it checked. It is plain JSON, and studies store it. */
export interface TrainingRequest extends Omit<TrainingWish, 'threads'>, PaceSetup {
  readonly network: string;
  readonly options: Settings;
  readonly name: string;
  readonly learningRateScale: number;
}

/** One core is left to the screens. */
export function usualThreads(): number {
  return Math.max(1, availableParallelism() - 1);
}

export function paceSetup(study: Study, wish: z.output<typeof paceWish>, device: DeviceChoice): PaceSetup {
  const network = findNetwork(wish.network);
  const from = wish.fromId === null ? undefined : listedModel(study, wish.fromId);
  if (from && from.network !== network.id) {
    throw new InputError(`${from.name} is a model of ${from.network}, so ${network.id} cannot start from it.`);
  }
  const options = resolveSettings({ id: network.id, settings: network.options }, { ...from?.options, ...wish.options });
  return { network: network.id, options, device, threads: wish.threads ?? usualThreads() };
}

/** Refuses what is bound to fail, before a job is queued for it. */
export function trainingRequest(study: Study, wish: TrainingWish, device: DeviceChoice): TrainingRequest {
  const setup = paceSetup(study, wish, device);
  const { shortfall } = summariseTraining(study, wish.filters, wish);
  if (shortfall) throw new InputError(shortfall);
  if (wish.fromId !== null) openListedModel(study, listedModel(study, wish.fromId));
  return {
    ...wish,
    ...setup,
    name: wish.name ? study.models.freeName(wish.name) : nextName(study, setup.network),
    learningRateScale: wish.learningRateScale ?? (wish.fromId === null ? 1 : FINE_TUNING.learningRateScale),
  };
}

/** Such as `unet-3` for the study's third run of `unet`. */
function nextName(study: Study, network: string): string {
  const sql = "SELECT count(*) AS count FROM trainings WHERE request ->> 'network' = ?";
  return study.models.freeName(`${network}-${study.db.all<{ count: number }>(sql, network)[0].count + 1}`);
}
