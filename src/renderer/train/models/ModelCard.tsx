import type { ReactNode } from 'react';
import { methodOf } from '../../../core/extraction/networkOf.ts';
import type { ModelSummary, ShownCard, TrainingSummary } from '../../../main/api/trainingModel.ts';
import { useQuery } from '../../ui/useQuery.ts';
import { useWorkspace } from '../../ui/workspace.ts';
import { ComparisonTable } from '../ComparisonTable.tsx';
import { formatMoment } from '../formatTimes.ts';
import { Unanswered } from '../Unanswered.tsx';
import { cardFacts, type Facts } from './cardFacts.ts';

interface Props {
  model: ModelSummary;
  models: readonly ModelSummary[];
  /** The run that made it, if it was trained in this study. */
  training: TrainingSummary | undefined;
}

export function ModelCard({ model, models, training }: Props): ReactNode {
  const query = useQuery('models.card', { id: model.id }, ['models', 'workspace']);
  const isBlind = useWorkspace().blinding !== 'off';
  const card = query.data;
  if (!card) return <Unanswered query={query} what="Its card" />;
  const facts = cardFacts(card, models);
  return (
    <article className="train-card" aria-label="Model card" tabIndex={0}>
      <header>
        <h2>{model.origin === 'shipped' ? `The shipped model of ${model.network}` : model.name}</h2>
        <p className="muted">{describeOrigin(model)}</p>
      </header>
      <div className="stack">
        <FactList title="Model" facts={facts.model} />
        <FactList title="Data" facts={facts.data} />
        <FactList title="Training" facts={facts.training} />
        <FactList title="Beside its paper" facts={facts.paper} />
      </div>
      <div className="stack">
        <section className="stack">
          <h3>On held-out subjects</h3>
          {isBlind ? (
            <p className="muted">Blind mode hides its scores.</p>
          ) : training ? (
            <RunScores trainingId={training.id} card={card} />
          ) : (
            <Scores card={card} />
          )}
        </section>
        <PromotionLog network={model.network} />
      </div>
    </article>
  );
}

function describeOrigin({ origin, addedBy, addedAt, isDefault, network }: ModelSummary): string {
  const added = `by ${addedBy}, ${formatMoment(addedAt ?? '')}.`;
  const origins = {
    shipped: 'It came with Pinard.',
    trained: `Trained in this study ${added}`,
    imported: `Imported ${added} Its card is its maker’s word.`,
  };
  return `${origins[origin]} It is ${isDefault ? '' : 'not '}the study’s default for ${methodOf(network)}.`;
}

function FactList({ title, facts }: { title: string; facts: Facts }): ReactNode {
  return (
    <section>
      <h3>{title}</h3>
      <dl>
        {facts.map(([term, lines]) => (
          <div key={term}>
            <dt>{term}</dt>
            <dd>
              {lines.map((line, index) => (
                <p key={index}>{line}</p>
              ))}
            </dd>
          </div>
        ))}
      </dl>
    </section>
  );
}

function RunScores({ trainingId, card }: { trainingId: number; card: ShownCard }): ReactNode {
  const run = useQuery('training.get', { id: trainingId }, ['models']).data;
  return run?.comparison ? <ComparisonTable comparison={run.comparison} name={run.name} /> : <Scores card={card} />;
}

function Scores({ card }: { card: ShownCard }): ReactNode {
  if (card.scores.length === 0) return <p className="muted">Its card gives no scores.</p>;
  return [...Map.groupBy(card.scores, ({ measure }) => measure)].map(([measure, scores]) => (
    <table key={measure} className="train-table train-scores">
      <thead>
        <tr>
          <th>On</th>
          <th title={measure}>{measure}</th>
        </tr>
      </thead>
      <tbody>
        {scores.map(({ on, value }, index) => (
          <tr key={index}>
            <td title={on}>{on}</td>
            <td>{value.toFixed(1)}</td>
          </tr>
        ))}
      </tbody>
    </table>
  ));
}

function PromotionLog({ network }: { network: string }): ReactNode {
  const log = useQuery('models.promotions', {}, ['models']).data?.log.filter((entry) => entry.network === network);
  return (
    <section className="stack" aria-label="Promotions">
      <h3>Promotions of {network}</h3>
      {log?.length === 0 && <p className="muted">None yet.</p>}
      {log?.map(({ id, kind, modelName, annotator, at }) => (
        <p key={id}>
          {annotator} {kind === 'promote' ? 'promoted' : 'rolled back to'} {modelName}{' '}
          <span className="muted">{formatMoment(at)}</span>
        </p>
      ))}
    </section>
  );
}
