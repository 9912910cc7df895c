import { InputError } from '../../core/InputError.ts';
import { fingerprintOf } from '../../neural/data/fingerprint.ts';
import { TrainedRecordings } from '../../neural/data/TrainedRecordings.ts';
import type { EngineOptions } from '../../neural/engines/engine.ts';
import { loadModel } from '../../neural/inference/loadModel.ts';
import type { Card, CardScore } from '../../neural/models/card.ts';
import type { Model } from '../../neural/models/openModel.ts';
import type { ModelComparison } from '../api/trainingModel.ts';
import { findModel } from '../methods/findModel.ts';
import { SHIPPED } from '../models/Models.ts';
import type { Study } from '../study/Study.ts';
import type { PreparedTraining } from './data/prepareTraining.ts';

/** Puts a new model's scores beside those of the model that promoting it would replace, on the same recordings. */
export async function compareWithDefault(
  study: Study,
  card: Card,
  prepared: PreparedTraining,
  options: EngineOptions,
): Promise<ModelComparison> {
  let old: { card: Card; scores: CardScore[] } | undefined;
  try {
    const model = await findModel(card.network, undefined, study);
    old = { card: model.card, scores: await scoresOf(model, prepared, options) };
  } catch (error) {
    // A default that is lost or damaged must not cost the user the new model.
    if (!(error instanceof InputError)) throw error;
    options.onNote?.(`The default model could not be scored. ${error.message}`);
  }
  const trained = new TrainedRecordings(old?.card.data.trainedOn ?? []);
  return {
    old: old ? { id: old.card.id, name: study.models.find(old.card.id)?.name ?? SHIPPED } : null,
    rows: card.scores.map(({ on, measure, value }) => {
      const record = prepared.validation.find(({ name }) => name === on);
      const seen = record && (trained.withSubject(record) ?? trained.withSignal(fingerprintOf(record.abdominal)));
      return {
        on,
        measure,
        isRecording: record !== undefined,
        oldValue: old?.scores.find((score) => score.on === on && score.measure === measure)?.value ?? null,
        newValue: value,
        seenByOld: seen !== undefined,
      };
    }),
  };
}

async function scoresOf(model: Model, prepared: PreparedTraining, options: EngineOptions): Promise<CardScore[]> {
  const loaded = await loadModel(model, options);
  try {
    return await prepared.score(loaded.network, loaded.run);
  } finally {
    await loaded.putAside();
  }
}
