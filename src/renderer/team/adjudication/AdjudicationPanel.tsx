import type { ReactNode } from 'react';
import { useStore } from 'zustand';
import type { Decision, Disagreement, DisagreementKind } from '../../../core/agreement/buildConsensus.ts';
import type { Beat } from '../../../core/beats/beats.ts';
import { FLAG_LABELS } from '../../review/beatEdits.ts';
import { formatTime } from '../../strip/formatTime.ts';
import { CommandButton } from '../../ui/CommandButton.tsx';
import { formatCount } from '../../ui/format.ts';
import type { Adjudicator, AdjudicatorState } from './Adjudicator.ts';

const QUESTIONS: Readonly<Record<DisagreementKind, string>> = {
  presence: 'Is there a beat?',
  position: 'Where is the beat?',
  flag: 'Can it be verified?',
};

function describeBeat(beat: Beat | null, rate: number): string {
  return beat ? `${formatTime(beat.sample / rate, 3)}, ${FLAG_LABELS[beat.flag]}` : 'no beat';
}

function describeDecision({ beat, sourceSetId, adjudicator }: Decision, { sources, beats }: AdjudicatorState): string {
  const source = sources.find(({ id }) => id === sourceSetId);
  return `${adjudicator} ${source ? `followed ${source.name}` : 'decided'}: ${describeBeat(beat, beats.rate)}.`;
}

export function AdjudicationPanel({ adjudicator }: { adjudicator: Adjudicator }): ReactNode {
  const state = useStore(adjudicator.store);
  const { disagreements, name, canUndo, canRedo } = state;
  const decidedCount = disagreements.filter(({ decision }) => decision).length;
  const { current } = adjudicator;
  return (
    <aside className="team-panel" aria-label="Adjudication">
      <section className="stack" aria-label="Progress">
        <h3>Progress</h3>
        <p role="status">
          {current
            ? `${decidedCount} of ${formatCount(disagreements.length, 'disagreement')} decided`
            : 'These sets agree on every beat'}
        </p>
        <progress aria-label="Share decided" value={current ? decidedCount / disagreements.length : 1} />
        <p className="muted">
          {decidedCount === disagreements.length
            ? `The set “${name}” is finished. Review, Compare and export can use it.`
            : `Each decision is saved in “${name}” as you make it. You can stop and resume.`}
        </p>
      </section>
      {current && <Question disagreement={current} state={state} />}
      {current && (
        <section className="adjudication-actions">
          <CommandButton command="adjudication.previous">Previous</CommandButton>
          <CommandButton command="adjudication.next">Next</CommandButton>
          <CommandButton command="adjudication.undecided" />
          <CommandButton command="edit.undo" disabled={!canUndo} />
          <CommandButton command="edit.redo" disabled={!canRedo} />
        </section>
      )}
    </aside>
  );
}

function Question({ disagreement, state }: { disagreement: Disagreement; state: AdjudicatorState }): ReactNode {
  const { kinds, votes, decision } = disagreement;
  return (
    <section className="stack" aria-label="Disagreement">
      <h3>Disagreement {state.index + 1}</h3>
      <b>{kinds.map((kind) => QUESTIONS[kind]).join(' ')}</b>
      {state.sources.map(({ id, name }, i) => (
        <CommandButton
          key={id}
          command={`decide.follow${i + 1}`}
          className="adjudication-vote"
          aria-pressed={decision?.sourceSetId === id}
        >
          <span className="grow">
            <b className="one-line">{name}</b> <span>{describeBeat(votes[i], state.beats.rate)}</span>
          </span>
        </CommandButton>
      ))}
      <CommandButton command="decide.none" />
      <CommandButton command="decide.unverifiable" />
      <CommandButton command="decide.peak" />
      <p className="muted adjudication-decision">
        {decision ? describeDecision(decision, state) : 'Undecided. To place the beat yourself, double-click its peak.'}
      </p>
    </section>
  );
}
