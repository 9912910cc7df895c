import { type ReactNode, useEffect } from 'react';
import type { ModelSummary } from '../../main/api/trainingModel.ts';
import type { RouteOutput } from '../../main/api/api.ts';
import { CommandButton } from '../ui/CommandButton.tsx';
import { useCommands } from '../ui/commands.ts';
import { Notice } from '../ui/Notice.tsx';
import { useQuery } from '../ui/useQuery.ts';
import { useWorkspace } from '../ui/workspace.ts';
import { CurateView } from './curate/CurateView.tsx';
import { ModelsView } from './models/ModelsView.tsx';
import { RunsView } from './runs/RunsView.tsx';
import { SetupView } from './setup/SetupView.tsx';
import { type Tab, useTrainPlace } from './trainPlace.ts';
import { Unanswered } from './Unanswered.tsx';
import './TrainScreen.css';

const TABS: readonly { id: Tab; label: string; key: string }[] = [
  { id: 'setup', label: 'New run', key: 'N' },
  { id: 'runs', label: 'Runs', key: 'R' },
  { id: 'models', label: 'Models', key: 'M' },
  { id: 'curate', label: 'What to curate next', key: 'C' },
];

export function TrainScreen(): ReactNode {
  const offer = useQuery('training.networks', {});
  const models = useQuery('models.list', {}, ['models']);
  const trainings = useQuery('training.list', {}, ['trainings', 'models']);
  if (offer.data && models.data && trainings.data) {
    return <Tabs offer={offer.data} models={models.data} trainings={trainings.data} />;
  }
  const query = [offer, models, trainings].find(({ error }) => error) ?? offer;
  return <Unanswered query={query} what="The study's models" />;
}

interface TabsProps {
  offer: RouteOutput<'training.networks'>;
  models: readonly ModelSummary[];
  trainings: RouteOutput<'training.list'>;
}

function Tabs({ offer, models, trainings }: TabsProps): ReactNode {
  const { blinding } = useWorkspace();
  const [place, go] = useTrainPlace();
  const openId = place.tab ?? (trainings.some(({ state }) => state !== 'done') ? 'runs' : 'setup');
  const open = TABS.find(({ id }) => id === openId) ?? TABS[0];
  // A run that ends must not take its own tab away.
  useEffect(() => {
    if (!place.tab) go({ tab: openId });
  });
  useCommands(
    TABS.map(({ id, label, key }) => ({
      id: `train.${id}`,
      label,
      group: 'Train',
      keys: [key],
      run: () => go({ tab: id }),
    })),
  );
  const { networks } = offer;
  const network = networks.find(({ id }) => id === place.network) ?? networks[0];
  const views: Record<Tab, ReactNode> = {
    setup: blinding === 'off' ? <SetupView {...{ offer, network, models }} /> : <Blind />,
    runs: blinding === 'off' ? <RunsView {...{ trainings, networks, models }} /> : <Blind />,
    models: <ModelsView {...{ networks, models, trainings }} />,
    curate: blinding === 'all' ? <Blind /> : <CurateView {...{ networks, network, models }} />,
  };
  return (
    <div className="train">
      <div role="tablist" aria-label="Train" className="train-bar">
        {TABS.map(({ id }) => (
          <CommandButton key={id} command={`train.${id}`} variant="quiet" role="tab" aria-selected={id === open.id} />
        ))}
      </div>
      <div role="tabpanel" aria-label={open.label} className="train-view">
        {views[open.id]}
      </div>
    </div>
  );
}

function Blind(): ReactNode {
  return (
    <Notice title="Blind mode hides this">
      <p>It would show other people’s beats or the machine’s. A run that has started goes on meanwhile.</p>
      <CommandButton command="study.blinding" />
    </Notice>
  );
}
