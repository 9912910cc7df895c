import {
  buildConsensus,
  type Consensus,
  type Decision,
  type Disagreement,
  type SourcedBeat,
} from '../../core/agreement/buildConsensus.ts';
import { beatsAt, Flag } from '../../core/beats/beats.ts';
import { InputError } from '../../core/InputError.ts';
import type { AdjudicationProgress, AdjudicationState, Verdict } from '../api/teamModel.ts';
import { type BeatSet, setName } from '../study/BeatSets.ts';
import type { Study } from '../study/Study.ts';
import { DecisionLog } from './DecisionLog.ts';

/**
 * The making of one consensus set. Its beats follow from its sources and its decisions alone, and each step writes the
 * difference to the log of edits, in the same transaction as the decision.
 */
export class Adjudication {
  readonly set: BeatSet;
  readonly sources: readonly BeatSet[];
  readonly #study: Study;
  readonly #log: DecisionLog;

  /** Resumes the adjudication of these sets, or starts it. */
  static open(study: Study, setIds: readonly number[], adjudicator: string): Adjudication {
    study.blindfold.refuse('Adjudication');
    return study.db.write(() => {
      const sources = [...new Set(setIds)].sort((a, b) => a - b).map((id) => study.beatSets.get(id));
      const [{ recordingId, heart, rate }] = sources;
      const fits = (set: BeatSet): boolean =>
        set.recordingId === recordingId && set.heart === heart && set.origin !== 'consensus';
      if (sources.length < 2 || !sources.every(fits)) {
        throw new InputError('Choose two or more sets of one heart in one recording, and no consensus among them.');
      }
      const idsOf = (sets: readonly BeatSet[]): string => sets.map(({ id }) => id).join();
      let adjudication = Adjudication.list(study, recordingId).find((each) => idsOf(each.sources) === idsOf(sources));
      if (!adjudication) {
        const name = setName('consensus', heart);
        const id = study.beatSets.add({ recordingId, name, heart, origin: 'consensus' }, beatsAt([], rate));
        for (const source of sources)
          study.db.insert('consensus_sources', { consensus_id: id, source_set_id: source.id });
        adjudication = new Adjudication(study, id);
      }
      adjudication.#write(adjudicator, `Take in ${sources.map(({ name }) => name).join(', ')}`);
      return adjudication;
    });
  }

  static list(study: Study, recordingId: number): Adjudication[] {
    const sets = study.beatSets.list(recordingId).filter(({ origin }) => origin === 'consensus');
    return sets.map(({ id }) => new Adjudication(study, id));
  }

  constructor(study: Study, consensusId: number) {
    this.#study = study;
    this.set = study.beatSets.get(consensusId);
    if (this.set.origin !== 'consensus')
      throw new InputError(`${this.set.name} is no consensus set. Choose one that is.`);
    const sql = 'SELECT source_set_id AS id FROM consensus_sources WHERE consensus_id = ? ORDER BY source_set_id';
    this.sources = study.db.all<{ id: number }>(sql, consensusId).map(({ id }) => study.beatSets.get(id));
    this.#log = new DecisionLog(study.db, consensusId);
  }

  state(): AdjudicationState {
    return this.#study.db.read(() => this.#stateOf(this.#build(), null));
  }

  progress(): AdjudicationProgress {
    const { beats, disagreements } = this.#build();
    const { remove, put } = this.#differenceTo(beats);
    return {
      consensusId: this.set.id,
      name: this.set.name,
      sourceIds: this.sources.map(({ id }) => id),
      disagreementCount: disagreements.length,
      openCount: disagreements.filter(({ decision }) => !decision).length,
      isBehind: remove.length + put.length > 0,
    };
  }

  decide(adjudicator: string, key: string, verdict: Verdict): AdjudicationState {
    return this.#study.db.write(() => {
      const disagreement = this.#build().disagreements.find((each) => each.key === key);
      if (!disagreement)
        throw new InputError('An annotator has just changed that beat. Look at it again, then decide.');
      const outcome = this.#outcomeOf(disagreement, verdict);
      this.#log.decide({ key, adjudicator, ...outcome });
      const source = this.sources.find(({ id }) => id === outcome.sourceSetId);
      const label = `Decide ${outcome.beat ? 'for' : 'against'} a beat${source ? `, following ${source.name}` : ''}`;
      return this.#stateOf(this.#write(adjudicator, label), key);
    });
  }

  reverse(kind: 'undo' | 'redo', adjudicator: string): AdjudicationState {
    return this.#study.db.write(() => {
      const key = this.#log.reverse(kind, adjudicator)?.key ?? null;
      return this.#stateOf(this.#write(adjudicator, `${kind === 'undo' ? 'Undo' : 'Redo'} a decision`), key);
    });
  }

  #build(): Consensus {
    const sources = this.sources.map(({ id }) => ({ id, beats: this.#study.beatSets.read(id).beats }));
    return buildConsensus(sources, new Map(this.#log.replay().standing.map(({ key, ...decision }) => [key, decision])));
  }

  #stateOf({ disagreements }: Consensus, touchedKey: string | null): AdjudicationState {
    const { standing, undone } = this.#log.replay();
    const { beats } = this.#study.beatSets.read(this.set.id);
    return { beats, disagreements, touchedKey, canUndo: standing.length > 0, canRedo: undone.length > 0 };
  }

  /** The adjudicator has looked at the beat, so it counts as verified unless it is said to be unverifiable. */
  #outcomeOf({ votes }: Disagreement, verdict: Verdict): Pick<Decision, 'beat' | 'sourceSetId'> {
    if ('own' in verdict) return { beat: verdict.own && { ...verdict.own, confidence: 1 }, sourceSetId: null };
    const index = this.sources.findIndex(({ id }) => id === verdict.follow);
    if (index < 0) throw new InputError(`That set is no source of ${this.set.name}. Follow one that is.`);
    const vote = votes[index];
    const flag = vote?.flag === Flag.Unverifiable ? Flag.Unverifiable : Flag.Verified;
    return { beat: vote && { sample: vote.sample, confidence: 1, flag }, sourceSetId: verdict.follow };
  }

  #differenceTo(wanted: readonly SourcedBeat[]): { remove: number[]; put: SourcedBeat[] } {
    const sql = 'SELECT sample, confidence, flag, source_set_id AS sourceSetId FROM beats WHERE beat_set_id = ?';
    const stored = new Map(this.#study.db.all<SourcedBeat>(sql, this.set.id).map((beat) => [beat.sample, beat]));
    const put = wanted.filter(({ sample, confidence, flag, sourceSetId }) => {
      const old = stored.get(sample);
      stored.delete(sample);
      return old?.flag !== flag || old.confidence !== confidence || old.sourceSetId !== sourceSetId;
    });
    return { remove: [...stored.keys()], put };
  }

  #write(adjudicator: string, label: string): Consensus {
    const consensus = this.#build();
    const { remove, put } = this.#differenceTo(consensus.beats);
    const logged = put.map((beat) => ({ ...beat, sourceSetId: beat.sourceSetId ?? undefined }));
    this.#study.edits.changeConsensus(adjudicator, { beatSetId: this.set.id, label, remove, put: logged });
    return consensus;
  }
}
