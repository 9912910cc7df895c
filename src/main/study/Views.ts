import type { StudyDatabase } from './StudyDatabase.ts';

/** What the screens remember for each annotator, such as the last position. Values are JSON. */
export class Views {
  readonly #db: StudyDatabase;

  constructor(db: StudyDatabase) {
    this.#db = db;
  }

  get(annotator: string, key: string): unknown {
    const row = this.#db.get<{ value: string }>(
      'SELECT value FROM views WHERE annotator = ? AND key = ?',
      annotator,
      key,
    );
    return row ? JSON.parse(row.value) : null;
  }

  set(annotator: string, key: string, value: unknown): void {
    this.#db.writeUnsynced(() =>
      this.#db.run('REPLACE INTO views VALUES (?, ?, ?)', annotator, key, JSON.stringify(value ?? null)),
    );
  }
}
