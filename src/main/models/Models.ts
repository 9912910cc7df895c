import { join } from 'node:path';
import { InputError } from '../../core/InputError.ts';
import { freeName } from '../study/freeName.ts';
import type { StudyDatabase } from '../study/StudyDatabase.ts';

/** Stands for a network's shipped model wherever a model is named. */
export const SHIPPED = 'shipped';

export interface StoredModel {
  /** The id on its card. */
  readonly id: string;
  readonly network: string;
  readonly name: string;
  readonly origin: 'trained' | 'imported';
  readonly addedBy: string;
  readonly addedAt: string;
  readonly removedAt: string | null;
}

const SELECT_MODELS = `
  SELECT id, network, name, origin, added_by AS addedBy, added_at AS addedAt, removed_at AS removedAt FROM models`;

/** The models that a study holds, each in `models/ID`. */
export class Models {
  readonly #db: StudyDatabase;
  readonly #studyFolder: string;

  constructor(db: StudyDatabase, studyFolder: string) {
    this.#db = db;
    this.#studyFolder = studyFolder;
  }

  /** Oldest first. */
  list(): StoredModel[] {
    return this.#db.all(`${SELECT_MODELS} WHERE removed_at IS NULL ORDER BY rowid`);
  }

  /** Finds a removed model too, since a waiting job may still name it. */
  find(id: string): StoredModel | undefined {
    return this.#db.get(`${SELECT_MODELS} WHERE id = ?`, id);
  }

  get(id: string): StoredModel {
    const model = this.find(id);
    if (model?.removedAt === null) return model;
    throw new InputError('That model is not in the study. Choose one from the list of models.');
  }

  folderOf(id: string): string {
    return join(this.#studyFolder, 'models', id);
  }

  /** Call it once the files are in place. A name that is taken gets a number, and a removed model comes back. */
  add({ id, network, name, origin, addedBy }: Omit<StoredModel, 'addedAt' | 'removedAt'>): StoredModel {
    return this.#db.write(() => {
      if (this.find(id)) this.restore(id);
      else {
        const added = { added_by: addedBy, added_at: new Date().toISOString() };
        this.#db.insert('models', { id, network, name: this.freeName(name), origin, ...added });
      }
      return this.get(id);
    });
  }

  rename(id: string, name: string): void {
    this.#db.write(() => {
      this.get(id);
      if ((this.#holderOf(name) ?? id) !== id) {
        throw new InputError(`Another model is named ${name} already. Choose another name.`);
      }
      this.#db.run('UPDATE models SET name = ? WHERE id = ?', name, id);
    });
  }

  /** Hides the model. Its files stay, and importing it or rolling back to it brings it back. */
  hide(id: string): void {
    this.#db.run('UPDATE models SET removed_at = ? WHERE id = ?', new Date().toISOString(), id);
  }

  restore(id: string): void {
    const model = this.find(id);
    if (!model?.removedAt) return;
    this.#db.run('UPDATE models SET removed_at = NULL, name = ? WHERE id = ?', this.freeName(model.name), id);
  }

  freeName(wanted: string): string {
    return freeName(wanted, (name) => this.#holderOf(name) !== undefined);
  }

  #holderOf(name: string): string | undefined {
    if (name.toLowerCase() === SHIPPED) return SHIPPED;
    return this.#db.get<StoredModel>(`${SELECT_MODELS} WHERE removed_at IS NULL AND name = ?`, name)?.id;
  }
}
