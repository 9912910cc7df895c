import { useEffect, useState } from 'react';
import type { Job } from '../../main/api/model.ts';
import { api } from '../connection/api.ts';
import { chooseFolder } from '../ui/choosePaths.ts';
import { useCommands } from '../ui/commands.ts';
import { isActive, useJobs } from '../ui/jobs.ts';
import { useQuery } from '../ui/useQuery.ts';
import { useWorkspace } from '../ui/workspace.ts';
import {
  BLANK_FORM,
  type ChangeForm,
  type Choices,
  type ExportForm,
  type Options,
  optionsOf,
  type Preview,
  useForms,
} from './exportForm.ts';

/** A preview waits for a pause in typing. */
const PAUSE_MS = 200;

export interface Export {
  readonly form: ExportForm;
  readonly change: ChangeForm;
  /** The last one, while the next is on its way. */
  readonly preview: Preview | undefined;
  readonly isCurrent: boolean;
  readonly problem: string | null;
  readonly folder: string | undefined;
  readonly job: Job | undefined;
}

/** The Export screen's state and commands. Only what the preview has shown can be exported. */
export function useExport(choices: Choices, showKey: () => void): Export {
  const study = useWorkspace().study?.folder ?? '';
  const form = useForms((forms) => forms[study] ?? BLANK_FORM);
  const change: ChangeForm = (part) =>
    useForms.setState((forms) => ({ [study]: { ...(forms[study] ?? BLANK_FORM), ...part } }));
  const wanted = JSON.stringify(optionsOf(form, choices));
  const asked = useAfterPause(wanted);
  const options: Options = JSON.parse(asked);
  const { data, error } = useQuery('dataset.preview', options, ['recordings', 'edit']);
  const [last, setLast] = useState(data);
  if (data && data !== last) setLast(data);
  const target = useQuery('dataset.folder', { within: form.within }, ['job']);
  const job = useJobs().findLast(({ kind }) => kind === 'export-dataset');
  const isCurrent = asked === wanted && (data !== undefined || error !== null);
  const problem = error ?? target.error;
  const folder = target.data;

  useCommands([
    {
      id: 'export.start',
      label: 'Export',
      group: 'Export',
      keys: ['Mod+E'],
      repeat: false,
      enabled: isCurrent && problem === null && folder !== undefined && !(job && isActive(job)),
      run: async () => {
        if (folder) await api.call('dataset.export', { folder, options });
      },
    },
    {
      id: 'export.folder',
      label: 'Choose the folder…',
      group: 'Export',
      keys: ['F'],
      run: async () => change({ within: (await chooseFolder('Choose where the dataset goes')) ?? form.within }),
    },
    { id: 'export.key', label: 'Show the key…', group: 'Export', keys: ['K'], run: showKey },
  ]);
  return { form, change, preview: error ? undefined : last, isCurrent, problem, folder, job };
}

function useAfterPause(value: string): string {
  const [settled, setSettled] = useState(value);
  useEffect(() => {
    const timer = setTimeout(() => setSettled(value), PAUSE_MS);
    return () => clearTimeout(timer);
  }, [value]);
  return settled;
}
