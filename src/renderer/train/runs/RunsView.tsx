import { type ReactNode, useState } from 'react';
import type { ModelSummary, TrainingDetail, TrainingSummary } from '../../../main/api/trainingModel.ts';
import { api } from '../../connection/api.ts';
import { CommandButton } from '../../ui/CommandButton.tsx';
import { useCommands } from '../../ui/commands.ts';
import { Dialog } from '../../ui/Dialog.tsx';
import { Notice } from '../../ui/Notice.tsx';
import { useQuery } from '../../ui/useQuery.ts';
import { type OfferedNetwork, useTrainPlace } from '../trainPlace.ts';
import { Unanswered } from '../Unanswered.tsx';
import { describeRun } from './describeRun.ts';
import { RunOutcome } from './RunOutcome.tsx';
import { RunPlots } from './RunPlots.tsx';

interface Props {
  /** Newest first. */
  trainings: readonly TrainingSummary[];
  networks: readonly OfferedNetwork[];
  models: readonly ModelSummary[];
}

export function RunsView(props: Props): ReactNode {
  const [{ trainingId }] = useTrainPlace();
  const { trainings } = props;
  const shown = trainings.find(({ id }) => id === trainingId) ?? trainings.at(0);
  if (shown) return <Run key={shown.id} id={shown.id} {...props} />;
  return (
    <Notice title="No run yet">
      <p>A run’s curves show here while it trains, and then the new model beside the old one.</p>
      <CommandButton command="train.setup" variant="primary" />
    </Notice>
  );
}

function Run({ id, trainings, networks, models }: Props & { id: number }): ReactNode {
  const query = useQuery('training.get', { id }, ['trainings', 'models']);
  const run = query.data;
  if (!run) return <Unanswered query={query} what="The run" />;
  return (
    <>
      <div className="train-main">
        <RunBar run={run} trainings={trainings} />
        {run.error && (
          <p role="alert" className="train-banner problem">
            {run.error}
          </p>
        )}
        <RunPlots run={run} />
      </div>
      <RunOutcome run={run} networks={networks} model={models.find((model) => model.id === run.modelId)} />
    </>
  );
}

function RunBar({ run, trainings }: { run: TrainingDetail; trainings: readonly TrainingSummary[] }): ReactNode {
  const [, go] = useTrainPlace();
  const [isAsking, setIsAsking] = useState(false);
  const { id, name, state, status } = run;
  const isStopped = state === 'paused' || state === 'failed';
  const index = trainings.findIndex((each) => each.id === id);
  const step = (by: number): { enabled: boolean; run(): void } => ({
    enabled: index + by in trainings,
    run: () => go({ trainingId: trainings[index + by].id }),
  });
  useCommands(
    [
      {
        id: 'run.pause',
        label: state === 'failed' ? 'Try again' : isStopped ? 'Resume' : 'Pause',
        keys: ['Space'],
        repeat: false,
        enabled: state !== 'done' && state !== 'pausing',
        run: () => api.call(isStopped ? 'training.resume' : 'training.pause', { id }),
      },
      {
        id: 'run.cancel',
        label: 'Cancel the run…',
        keys: ['X'],
        enabled: state !== 'done',
        run: () => setIsAsking(true),
      },
      { id: 'run.earlier', label: 'Earlier run', keys: [','], ...step(1) },
      { id: 'run.later', label: 'Later run', keys: ['.'], ...step(-1) },
    ].map((command) => ({ ...command, group: 'Run' })),
  );
  return (
    <div className="train-bar train-bar-plain">
      <select
        aria-label="Run"
        value={id}
        onChange={({ target }) => {
          go({ trainingId: Number(target.value) });
          target.blur();
        }}
      >
        {trainings.map((each) => (
          <option key={each.id} value={each.id}>
            {each.state === 'done' ? each.name : `${each.name} (${each.state})`}
          </option>
        ))}
      </select>
      {state !== 'done' && <progress aria-label="Steps done" value={status.step} max={status.pass?.steps ?? 1} />}
      <span className="grow one-line" title={describeRun(run)}>
        {describeRun(run)}
      </span>
      {state !== 'done' && (
        <>
          <CommandButton command="run.pause" variant={isStopped ? 'primary' : 'plain'} />
          <CommandButton command="run.cancel" />
        </>
      )}
      {isAsking && (
        <Dialog
          title={`Cancel the training of ${name}?`}
          closeLabel="Keep it"
          onClose={() => setIsAsking(false)}
          action={{ label: 'Cancel the run', danger: true, run: () => api.call('training.discard', { id }) }}
        >
          <p>Its steps so far are thrown away, and no model is made. To go on later, pause it instead.</p>
        </Dialog>
      )}
    </div>
  );
}
