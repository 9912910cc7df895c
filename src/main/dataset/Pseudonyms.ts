import type { StudyDatabase } from '../study/StudyDatabase.ts';

const STYLES = {
  recording: { prefix: 'rec', digits: 3 },
  subject: { prefix: 'subject', digits: 3 },
  annotator: { prefix: 'annotator', digits: 2 },
  reference: { prefix: 'reference', digits: 2 },
} as const;

export type PseudonymKind = keyof typeof STYLES;

export interface KeyEntry {
  readonly kind: PseudonymKind;
  readonly pseudonym: string;
  /** The name in the study. */
  readonly name: string;
  /** The file that a recording was imported from. */
  readonly source: string | null;
}

interface Row {
  readonly kind: PseudonymKind;
  readonly original: string;
  readonly number: number;
}

/** The names under which things leave a study. New ones are only proposed until `save`, so a preview writes nothing. */
export class Pseudonyms {
  readonly #db: StudyDatabase;
  readonly #numbers = new Map<string, number>();
  readonly #highest = new Map<PseudonymKind, number>();
  readonly #proposed: Row[] = [];

  constructor(db: StudyDatabase) {
    this.#db = db;
    for (const row of db.all<Row>('SELECT * FROM pseudonyms ORDER BY number')) this.#remember(row);
  }

  numberOf(kind: PseudonymKind, original: string | number): number {
    const known = this.#numbers.get(`${kind} ${original}`);
    if (known !== undefined) return known;
    const row = { kind, original: String(original), number: (this.#highest.get(kind) ?? 0) + 1 };
    this.#proposed.push(row);
    this.#remember(row);
    return row.number;
  }

  nameOf(kind: PseudonymKind, original: string | number): string {
    return spell(kind, this.numberOf(kind, original));
  }

  /** Call it within the transaction in which this object was made. */
  save(): void {
    for (const row of this.#proposed.splice(0)) this.#db.insert('pseudonyms', { ...row });
  }

  #remember({ kind, original, number }: Row): void {
    this.#numbers.set(`${kind} ${original}`, number);
    this.#highest.set(kind, number);
  }
}

/** Every pseudonym that an export has given, those of recordings that were removed since included. */
export function readKey(db: StudyDatabase): KeyEntry[] {
  const rows = db.all<Omit<KeyEntry, 'pseudonym'> & { number: number }>(
    `SELECT kind, number, coalesce(r.name, original) AS name, source_path AS source
     FROM pseudonyms LEFT JOIN recordings r ON kind = 'recording' AND r.id = original ORDER BY number`,
  );
  return Object.keys(STYLES).flatMap((wanted) =>
    rows
      .filter(({ kind }) => kind === wanted)
      .map(({ kind, number, name, source }) => ({ kind, pseudonym: spell(kind, number), name, source })),
  );
}

function spell(kind: PseudonymKind, number: number): string {
  return STYLES[kind].prefix + String(number).padStart(STYLES[kind].digits, '0');
}
