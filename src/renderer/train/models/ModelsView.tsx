import { type ReactNode, useEffect, useRef, useState } from 'react';
import type { ModelSummary, TrainingSummary } from '../../../main/api/trainingModel.ts';
import { CommandButton } from '../../ui/CommandButton.tsx';
import { useCommands } from '../../ui/commands.ts';
import { JobList } from '../../ui/JobList.tsx';
import { useJobs } from '../../ui/jobs.ts';
import { Notice } from '../../ui/Notice.tsx';
import { nameNetwork } from '../nameNetwork.ts';
import { type OfferedNetwork, useTrainPlace } from '../trainPlace.ts';
import { ImportModelDialog } from './ImportModelDialog.tsx';
import { type Descendant, inLineage } from './lineage.ts';
import { ModelBar } from './ModelBar.tsx';
import { ModelCard } from './ModelCard.tsx';

const MOST_INDENTS = 6;

interface Props {
  networks: readonly OfferedNetwork[];
  models: readonly ModelSummary[];
  trainings: readonly TrainingSummary[];
}

export function ModelsView({ networks, models, trainings }: Props): ReactNode {
  const [place, go] = useTrainPlace();
  const [isImporting, setIsImporting] = useState(false);
  const imports = useJobs().filter(({ kind }) => kind === 'import-model');
  const listed = inLineage(models);
  const ordered = listed.map(({ model }) => model);
  const chosen =
    ordered.find(({ id }) => id === place.modelId) ?? ordered.findLast(({ addedAt }) => addedAt) ?? ordered.at(0);
  const step =
    (by: number): (() => void) =>
    () => {
      const next = ordered[ordered.findIndex((model) => model === chosen) + by] as ModelSummary | undefined;
      if (next) go({ modelId: next.id });
    };
  useCommands(
    [
      { id: 'models.import', label: 'Import a model…', keys: ['I'], run: () => setIsImporting(true) },
      { id: 'models.previous', label: 'Previous model', keys: ['ArrowUp'], run: step(-1) },
      { id: 'models.next', label: 'Next model', keys: ['ArrowDown'], run: step(1) },
    ].map((command) => ({ ...command, group: 'Model' })),
  );
  return (
    <>
      <aside className="train-model-list" aria-label="Models">
        <div className="grow">
          {[...Map.groupBy(listed, ({ model }) => model.network)].map(([network, own]) => (
            <section key={network}>
              <h3>{nameNetwork(network)}</h3>
              {own.map((entry) => (
                <Entry
                  key={entry.model.id}
                  {...entry}
                  isChosen={entry.model === chosen}
                  onChoose={() => go({ modelId: entry.model.id })}
                />
              ))}
            </section>
          ))}
        </div>
        <footer className="stack">
          {imports.length > 0 && <JobList jobs={imports} />}
          <CommandButton command="models.import" />
        </footer>
      </aside>
      {chosen ? (
        <div className="train-main">
          <ModelBar model={chosen} networks={networks} />
          <ModelCard model={chosen} models={models} training={trainings.find(({ modelId }) => modelId === chosen.id)} />
        </div>
      ) : (
        <Notice title="No models">
          <p>The shipped models are missing, and the study has none of its own. Train one, or import one.</p>
        </Notice>
      )}
      {isImporting && <ImportModelDialog onClose={() => setIsImporting(false)} />}
    </>
  );
}

function Entry({ model, depth, isChosen, onChoose }: Descendant & { isChosen: boolean; onChoose(): void }): ReactNode {
  const element = useRef<HTMLButtonElement>(null);
  useEffect(() => {
    if (isChosen) element.current?.scrollIntoView({ block: 'nearest' });
  }, [isChosen]);
  return (
    <button
      ref={element}
      type="button"
      className="inline"
      aria-current={isChosen}
      style={{ paddingLeft: 12 + 14 * Math.max(0, Math.min(depth, MOST_INDENTS) - 1) }}
      onMouseDown={(event) => event.preventDefault()}
      onClick={onChoose}
    >
      {depth > 0 && <span aria-hidden className="train-branch" />}
      <span className="grow one-line" title={model.name}>
        {model.name}
      </span>
      {model.origin === 'imported' && <span className="muted">imported</span>}
      {model.isDefault && <span className="train-badge">default</span>}
    </button>
  );
}
