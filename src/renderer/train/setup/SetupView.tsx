import { type ReactNode, useRef, useState } from 'react';
import type { RouteOutput } from '../../../main/api/api.ts';
import type { ModelSummary } from '../../../main/api/trainingModel.ts';
import { api } from '../../connection/api.ts';
import { CommandButton } from '../../ui/CommandButton.tsx';
import { useCommands } from '../../ui/commands.ts';
import { formatCount } from '../../ui/format.ts';
import { isActive, useJobs } from '../../ui/jobs.ts';
import { useQuery } from '../../ui/useQuery.ts';
import { formatRoughly } from '../formatTimes.ts';
import { type OfferedNetwork, useTrainPlace } from '../trainPlace.ts';
import { Unanswered } from '../Unanswered.tsx';
import { DataTable } from './DataTable.tsx';
import { SetupPanel } from './SetupPanel.tsx';
import { type Offer, useTrainForm, wishOf } from './trainForm.ts';
import { type PaceState, usePace } from './usePace.ts';

interface Props {
  offer: Offer;
  network: OfferedNetwork;
  models: readonly ModelSummary[];
}

export function SetupView({ offer, network, models: allModels }: Props): ReactNode {
  const [form, change] = useTrainForm();
  const [, go] = useTrainPlace();
  const element = useRef<HTMLFormElement>(null);
  const [isStarting, setIsStarting] = useState(false);
  const models = allModels.filter((model) => model.network === network.id);
  const wish = wishOf(form, network.id, models);
  const { fromId, options, threads, filters, simulated } = wish;
  const query = useQuery('training.data', { filters, simulated }, ['recordings', 'edit']);
  const summary = query.data;
  const isEnough = summary?.shortfall === null;
  const isBusy = useJobs((jobs) => jobs.some((job) => job.kind === 'train' && isActive(job)));
  const timing = usePace({ network: network.id, fromId, options, threads }, isEnough && !isBusy && !isStarting);
  const fullSteps = timing.pace?.steps ?? models.find(({ origin }) => origin === 'shipped')?.steps;
  const usualSteps = fullSteps ? Math.ceil(fullSteps * (fromId === null ? 1 : offer.fineTuning.stepShare)) : undefined;

  async function start(): Promise<void> {
    if (!isValid(element.current)) return;
    setIsStarting(true);
    try {
      const { id } = await api.call('training.start', wish);
      change({ name: '' });
      go({ tab: 'runs', trainingId: id });
    } finally {
      setIsStarting(false);
    }
  }

  useCommands([
    {
      id: 'train.start',
      label: 'Start training',
      group: 'Train',
      keys: ['Mod+Enter'],
      repeat: false,
      enabled: isEnough && !isStarting,
      run: start,
    },
  ]);
  return (
    <>
      <div className="train-main">
        {summary ? <DataTable summary={summary} /> : <Unanswered query={query} what="The curated data" />}
        <section className="train-foot inline" aria-label="Summary">
          <div className="grow" role="status">
            {summary && <Totals summary={summary} />}
            {isEnough && <Estimate {...timing} steps={wish.steps ?? usualSteps} isBusy={isBusy} />}
          </div>
          <CommandButton command="train.start" variant="primary" />
        </section>
      </div>
      <form ref={element} className="train-panel" aria-label="New run" onSubmit={(event) => event.preventDefault()}>
        <SetupPanel {...{ offer, network, models, form, change, wish, usualSteps }} />
      </form>
    </>
  );
}

/** If it is not, the browser points at the field, for which that must be unfolded. */
function isValid(form: HTMLFormElement | null): boolean {
  form?.querySelector('details:has(:invalid)')?.setAttribute('open', '');
  return form?.reportValidity() ?? false;
}

function Totals({ summary }: { summary: RouteOutput<'training.data'> }): ReactNode {
  const { seconds, beats, subjects, shortfall, advice } = summary;
  const alone = subjects === 1 && !shortfall && 'With one subject, only simulated ones can be held out.';
  const caution = [shortfall, advice, alone].filter(Boolean).join(' ');
  return (
    <>
      <p>
        <b>
          {(seconds / 60).toFixed(1)} minutes · {formatCount(beats, 'beat')} · {formatCount(subjects, 'subject')}
        </b>
      </p>
      {caution && <p className="caution">{caution}</p>}
    </>
  );
}

function Estimate({ pace, problem, steps, isBusy }: PaceState & { steps?: number; isBusy: boolean }): ReactNode {
  const turn = isBusy ? ' It starts when the run in hand has ended or is paused.' : '';
  if (problem) return <p className="problem">{problem}</p>;
  if (!pace) return <p className="muted">{turn || 'Timing a few steps on this machine…'}</p>;
  if (!steps || steps < 1) return null;
  const basis =
    pace.source === 'run' ? 'going by the last run on this machine' : 'timed on this machine, before scoring';
  return (
    <p>
      About {formatRoughly(pace.otherS + steps * pace.stepS)} for {formatCount(steps, 'step')}, {basis}.{turn}
    </p>
  );
}
