import { InputError } from '../../core/InputError.ts';
import type { Promotion } from '../api/trainingModel.ts';
import type { StudyDatabase } from '../study/StudyDatabase.ts';
import { type Models, SHIPPED } from './Models.ts';

interface Level {
  readonly id: number | null;
  /** Null for the shipped model. */
  readonly modelId: string | null;
  readonly belowId: number | null;
}

const UNPROMOTED: Level = { id: null, modelId: null, belowId: null };
const SELECT_LEVELS = 'SELECT id, model_id AS modelId, below_id AS belowId FROM promotions';

/** Which model of each network the study uses by default: a stack for each network, kept as an append-only log. */
export class Promotions {
  readonly #db: StudyDatabase;
  readonly #models: Models;

  constructor(db: StudyDatabase, models: Models) {
    this.#db = db;
    this.#models = models;
  }

  /** Null for the shipped model. */
  defaultId(network: string): string | null {
    return this.#top(network).modelId;
  }

  /** The name of the model that rolling back would make the default, or null if there is nothing to roll back. */
  rollsBackTo(network: string): string | null {
    const below = this.#below(this.#top(network));
    if (!below) return null;
    return (below.modelId && this.#models.find(below.modelId)?.name) ?? SHIPPED;
  }

  /** Newest first. */
  log(): Promotion[] {
    const sql = `SELECT p.id, p.network, kind, model_id AS modelId, coalesce(name, ?) AS modelName, annotator, at
                 FROM promotions p LEFT JOIN models m ON m.id = model_id ORDER BY p.id DESC`;
    return this.#db.all(sql, SHIPPED);
  }

  /** `modelId` is null for the shipped model. Promoting the default changes nothing. */
  promote(network: string, modelId: string | null, annotator: string): void {
    this.#db.write(() => {
      const top = this.#top(network);
      if (modelId !== null) this.#models.get(modelId);
      if (top.modelId !== modelId) this.#append(network, 'promote', { modelId, belowId: top.id }, annotator);
    });
  }

  /** Takes back the last promotion that still stands. */
  rollBack(network: string, annotator: string): void {
    this.#db.write(() => {
      const below = this.#below(this.#top(network));
      if (!below) throw new InputError(`There is no promotion of ${network} to roll back: it uses the shipped model.`);
      if (below.modelId) this.#models.restore(below.modelId);
      this.#append(network, 'roll-back', below, annotator);
    });
  }

  #top(network: string): Level {
    return this.#db.get<Level>(`${SELECT_LEVELS} WHERE network = ? ORDER BY id DESC LIMIT 1`, network) ?? UNPROMOTED;
  }

  #below({ modelId, belowId }: Level): Level | undefined {
    if (belowId === null) return modelId === null ? undefined : UNPROMOTED;
    return this.#db.get(`${SELECT_LEVELS} WHERE id = ?`, belowId);
  }

  #append(network: string, kind: Promotion['kind'], { modelId, belowId }: Omit<Level, 'id'>, annotator: string): void {
    const at = new Date().toISOString();
    this.#db.insert('promotions', { network, kind, model_id: modelId, below_id: belowId, annotator, at });
  }
}
