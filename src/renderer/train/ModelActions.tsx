import { type ReactNode, useState } from 'react';
import { DEFAULT_METHOD_ID } from '../../core/extraction/defaultMethod.ts';
import { methodOf } from '../../core/extraction/networkOf.ts';
import type { ModelSummary } from '../../main/api/trainingModel.ts';
import { api } from '../connection/api.ts';
import { CommandButton } from '../ui/CommandButton.tsx';
import { useCommands } from '../ui/commands.ts';
import { Dialog } from '../ui/Dialog.tsx';
import { formatCount } from '../ui/format.ts';
import { navigate } from '../ui/navigation.ts';
import { showToast } from '../ui/toasts.ts';
import { useQuery } from '../ui/useQuery.ts';
import type { OfferedNetwork } from './trainPlace.ts';

interface Props {
  model: ModelSummary;
  networks: readonly OfferedNetwork[];
}

/** Promote, roll back and extract: the buttons and keys, for the one model that is in view. */
export function ModelActions({ model, networks }: Props): ReactNode {
  const { id, name, network, isDefault } = model;
  const before = useQuery('models.promotions', {}, ['models']).data?.rollsBackTo[network] ?? null;
  const [isAsking, setIsAsking] = useState(false);
  useCommands(
    [
      {
        id: 'model.promote',
        label: 'Promote',
        keys: ['P'],
        enabled: !isDefault,
        run: async () => {
          await api.call('models.promote', { id });
          showToast(`${methodOf(network)} now uses ${name} in this study. No beat set has changed.`);
        },
      },
      {
        id: 'model.rollBack',
        label: 'Roll back',
        keys: ['B'],
        enabled: isDefault && before !== null,
        run: async () => {
          await api.call('models.rollBack', { network });
          showToast(`${methodOf(network)} is back to the model ${before}. No beat set has changed.`);
        },
      },
      { id: 'model.extract', label: 'Extract with it…', keys: ['E'], run: () => setIsAsking(true) },
    ].map((command) => ({ ...command, group: 'Model', repeat: false })),
  );
  return (
    <>
      <CommandButton
        command="model.promote"
        variant="primary"
        title={`Make it the study’s default for ${methodOf(network)}`}
      />
      <CommandButton command="model.rollBack" title={isDefault && before ? `Go back to ${before}` : undefined} />
      <CommandButton command="model.extract" />
      {isAsking && <ExtractAllDialog model={model} networks={networks} onClose={() => setIsAsking(false)} />}
    </>
  );
}

function ExtractAllDialog({ model, networks, onClose }: Props & { onClose(): void }): ReactNode {
  const { data: recordings = [] } = useQuery('recordings.list', {}, ['recordings']);
  const { id, name, network } = model;
  const denoises = networks.find((each) => each.id === network)?.kind === 'denoiser';
  const choice = denoises ? { method: DEFAULT_METHOD_ID, denoise: network } : { method: methodOf(network) };

  async function run(): Promise<void> {
    const recordingIds = recordings.map((recording) => recording.id);
    await api.call('runs.start', { recordingIds, ...choice, models: { [network]: id } });
    showToast(`Extracting ${formatCount(recordingIds.length, 'recording')} with ${name}.`, {
      label: 'Compare',
      run: () => navigate({ screen: 'compare' }),
    });
  }

  return (
    <Dialog
      title={`Extract ${formatCount(recordings.length, 'recording')} with ${name}?`}
      onClose={onClose}
      action={{ label: 'Extract', disabled: recordings.length === 0, run }}
    >
      <p>
        {denoises ? `${DEFAULT_METHOD_ID} finds the beats, and this model cleans its fetal ECG. ` : ''}
        {methodOf(network) !== network && `${methodOf(network)} finds the beats with this model’s help. `}
        Each result is a new beat set beside those that exist. To choose among the recordings, use Run methods in
        Compare.
      </p>
    </Dialog>
  );
}
