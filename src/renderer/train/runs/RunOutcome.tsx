import type { ReactNode } from 'react';
import { methodOf } from '../../../core/extraction/networkOf.ts';
import type { ModelSummary, TrainingDetail } from '../../../main/api/trainingModel.ts';
import { ComparisonTable } from '../ComparisonTable.tsx';
import { formatMoment } from '../formatTimes.ts';
import { ModelActions } from '../ModelActions.tsx';
import type { OfferedNetwork } from '../trainPlace.ts';

interface Props {
  run: TrainingDetail;
  networks: readonly OfferedNetwork[];
  /** Once the run has made it. */
  model: ModelSummary | undefined;
}

export function RunOutcome({ run, networks, model }: Props): ReactNode {
  const { name, network, comparison, startedBy, startedAt, status } = run;
  return (
    <aside className="train-panel train-outcome" aria-label="Outcome" tabIndex={0}>
      <section className="stack">
        <h2>{name}</h2>
        <p className="muted">
          A model of {network}, started by {startedBy}, {formatMoment(startedAt)}
        </p>
        {status.notes.map((note) => (
          <p key={note}>{note}</p>
        ))}
      </section>
      {model && (
        <section className="stack">
          <p role="status">
            {model.isDefault
              ? `It is the study’s default for ${methodOf(network)}.`
              : `It is not promoted: runs of ${methodOf(network)} keep their model until you say so.`}
          </p>
          <div className="inline train-wrap">
            <ModelActions model={model} networks={networks} />
          </div>
        </section>
      )}
      <section className="stack">
        <h3>On held-out subjects</h3>
        {comparison ? (
          <ComparisonTable comparison={comparison} name={name} />
        ) : (
          <p className="muted">
            At the end, the study’s default model and the new one are scored here on each held-out recording. You can
            review meanwhile, or close Pinard: the run goes on when the study is next open, with the beats that it began
            with.
          </p>
        )}
      </section>
    </aside>
  );
}
