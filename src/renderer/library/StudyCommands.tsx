import { type ReactNode, useState } from 'react';
import { api } from '../connection/api.ts';
import { chooseFiles, chooseFolder } from '../ui/choosePaths.ts';
import { useCommands } from '../ui/commands.ts';
import { useWorkspace } from '../ui/workspace.ts';
import { DownloadDialog } from './DownloadDialog.tsx';
import { importPaths, previewPaths } from './importQueue.ts';
import { NewStudyDialog } from './NewStudyDialog.tsx';

async function withFolder(title: string, act: (folder: string) => Promise<unknown>): Promise<void> {
  const folder = await chooseFolder(title);
  if (folder !== null) await act(folder);
}

/** Opening and importing, which work from every screen. */
export function StudyCommands(): ReactNode {
  const [creating, setCreating] = useState(false);
  const [downloading, setDownloading] = useState(false);
  const enabled = useWorkspace().study !== null;
  useCommands([
    {
      id: 'study.create',
      label: 'New study…',
      group: 'Study',
      keys: ['Alt+N'],
      run: () => setCreating(true),
    },
    {
      id: 'study.open',
      label: 'Open study…',
      group: 'Study',
      keys: ['Mod+O'],
      run: () => withFolder('Open a study', (folder) => api.call('workspace.openStudy', { folder })),
    },
    {
      id: 'import.files',
      label: 'Import files…',
      group: 'Import',
      keys: ['Mod+I'],
      enabled,
      run: async () => importPaths(await chooseFiles('Import recordings')),
    },
    {
      id: 'import.folder',
      label: 'Import folder…',
      group: 'Import',
      keys: ['Alt+I'],
      enabled,
      run: () => withFolder('Import the recordings in a folder', (folder) => importPaths([folder])),
    },
    {
      id: 'import.preview',
      label: 'Preview and import…',
      group: 'Import',
      keys: ['Alt+P'],
      enabled,
      run: async () => previewPaths(await chooseFiles('Preview recordings before import')),
    },
    {
      id: 'import.download',
      label: 'Download public set…',
      group: 'Import',
      keys: ['Alt+G'],
      enabled,
      run: () => setDownloading(true),
    },
  ]);
  if (downloading) return <DownloadDialog onClose={() => setDownloading(false)} />;
  return creating && <NewStudyDialog onClose={() => setCreating(false)} />;
}
