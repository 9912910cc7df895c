import type { Decision } from '../../core/agreement/buildConsensus.ts';
import type { Flag } from '../../core/beats/beats.ts';
import type { StudyDatabase } from '../study/StudyDatabase.ts';

export interface KeyedDecision extends Decision {
  /** Of the disagreement that it settles. */
  readonly key: string;
}

interface DecisionRow extends Omit<KeyedDecision, 'beat'> {
  readonly kind: 'decide' | 'undo' | 'redo';
  readonly sample: number | null;
  readonly flag: Flag;
}

/** The append-only record of one adjudication. */
export class DecisionLog {
  readonly #db: StudyDatabase;
  readonly #consensusId: number;

  constructor(db: StudyDatabase, consensusId: number) {
    this.#db = db;
    this.#consensusId = consensusId;
  }

  /** The undo and redo stacks, each with its top last. Of two decisions with one key, the later stands. */
  replay(): { standing: KeyedDecision[]; undone: KeyedDecision[] } {
    const sql = `SELECT kind, adjudicator, at, disagreement AS key, source_set_id AS sourceSetId, sample, flag
                 FROM decisions WHERE consensus_id = ? ORDER BY id`;
    const standing: KeyedDecision[] = [];
    const undone: KeyedDecision[] = [];
    for (const { kind, sample, flag, ...row } of this.#db.all<DecisionRow>(sql, this.#consensusId)) {
      if (kind === 'undo') undone.push(...standing.splice(-1));
      else if (kind === 'redo') standing.push(...undone.splice(-1));
      else {
        standing.push({ ...row, beat: sample === null ? null : { sample, flag, confidence: 1 } });
        undone.length = 0;
      }
    }
    return { standing, undone };
  }

  decide({ key, adjudicator, sourceSetId, beat }: Omit<KeyedDecision, 'at'>): void {
    const outcome = { source_set_id: sourceSetId, sample: beat?.sample ?? null, flag: beat?.flag ?? null };
    this.#append({ kind: 'decide', adjudicator, disagreement: key, ...outcome });
  }

  /** Returns the decision that it took back or restored, if there was one. */
  reverse(kind: 'undo' | 'redo', adjudicator: string): KeyedDecision | undefined {
    const top = this.replay()[kind === 'undo' ? 'standing' : 'undone'].at(-1);
    if (top) this.#append({ kind, adjudicator });
    return top;
  }

  #append(row: Readonly<Record<string, string | number | null>>): void {
    this.#db.insert('decisions', { consensus_id: this.#consensusId, at: new Date().toISOString(), ...row });
  }
}
