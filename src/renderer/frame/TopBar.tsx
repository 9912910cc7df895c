import { type ReactNode, useEffect, useState } from 'react';
import { RESEARCH_ONLY } from '../../core/version.ts';
import { StudyChoices } from '../library/StudyChoices.tsx';
import { SCREENS } from '../screens.ts';
import { BlindingButton } from '../team/BlindingButton.tsx';
import { CommandButton } from '../ui/CommandButton.tsx';
import { useCommands } from '../ui/commands.ts';
import { Dialog } from '../ui/Dialog.tsx';
import { Icon } from '../ui/Icon.tsx';
import { formatKey } from '../ui/keys.ts';
import { navigate, usePlace } from '../ui/navigation.ts';
import { useWorkspace } from '../ui/workspace.ts';
import { AnnotatorDialog } from './AnnotatorDialog.tsx';
import { JobsButton } from './JobsButton.tsx';
import { KeySheet } from './KeySheet.tsx';
import { SettingsDialog } from './SettingsDialog.tsx';
import './TopBar.css';

export function TopBar(): ReactNode {
  const { study, annotator } = useWorkspace();
  const current = usePlace((place) => place.screen);
  const [dialog, setDialog] = useState<'studies' | 'annotator' | 'settings' | 'keys' | null>(null);
  const close = (): void => setDialog(null);

  useEffect(() => {
    document.title = study ? `${study.name} – Pinard` : 'Pinard';
  }, [study]);

  useCommands([
    ...SCREENS.map(({ id, label }, index) => ({
      id: `screen.${id}`,
      label,
      group: 'Screens',
      keys: [`Mod+${index + 1}`, `Alt+${index + 1}`],
      enabled: study !== null,
      run: () => navigate({ screen: id }),
    })),
    {
      id: 'study.switch',
      label: 'Switch study…',
      group: 'Study',
      keys: ['Mod+Shift+O'],
      run: () => setDialog('studies'),
    },
    {
      id: 'study.annotator',
      label: 'Change annotator…',
      group: 'Study',
      keys: ['Mod+U'],
      run: () => setDialog('annotator'),
    },
    { id: 'app.settings', label: 'Settings…', group: 'Study', keys: ['Mod+,'], run: () => setDialog('settings') },
    { id: 'help.keys', label: 'Keys', group: 'Help', keys: ['?', 'F1'], run: () => setDialog('keys') },
  ]);

  return (
    <header className="top-bar">
      <h1>
        <CommandButton command="study.switch" variant="quiet" chord="" title={study?.folder}>
          <span className="one-line">{study?.name ?? 'Pinard'}</span>
          <Icon name="down" />
        </CommandButton>
      </h1>
      {study && (
        <nav aria-label="Screens">
          {SCREENS.map(({ id }) => (
            <CommandButton key={id} command={`screen.${id}`} variant="quiet" aria-current={id === current && 'page'} />
          ))}
        </nav>
      )}
      <span className="grow" />
      {study && <JobsButton />}
      {study && <BlindingButton />}
      <CommandButton command="study.annotator" variant="quiet" chord="" aria-label={`Annotator: ${annotator}`}>
        <Icon name="person" />
        <span className="one-line">{annotator}</span>
      </CommandButton>
      <CommandButton
        command="app.settings"
        variant="quiet"
        chord=""
        aria-label="Settings"
        title={`Settings (${formatKey('Mod+,')})`}
      >
        <Icon name="sliders" />
      </CommandButton>
      <CommandButton command="help.keys" variant="quiet" />
      <span className="top-bar-purpose muted">{RESEARCH_ONLY}</span>
      {dialog === 'studies' && (
        <Dialog title="Studies" size="medium" onClose={close}>
          <StudyChoices onChoose={close} />
        </Dialog>
      )}
      {dialog === 'annotator' && <AnnotatorDialog onClose={close} />}
      {dialog === 'settings' && <SettingsDialog onClose={close} />}
      {dialog === 'keys' && <KeySheet onClose={close} />}
    </header>
  );
}
