import { api } from '../connection/api.ts';
import { chooseFiles, chooseFolder } from '../ui/choosePaths.ts';
import { useCommands } from '../ui/commands.ts';
import { useWorkspace } from '../ui/workspace.ts';
import { importPaths, previewPaths } from './importQueue.ts';

async function withFolder(title: string, use: (folder: string) => Promise<unknown>): Promise<void> {
  const folder = await chooseFolder(title);
  if (folder !== null) await use(folder);
}

/** Opening and importing, which work from every screen. */
export function useStudyCommands(): void {
  const enabled = useWorkspace().study !== null;
  useCommands([
    {
      id: 'study.create',
      label: 'New study…',
      group: 'Study',
      keys: ['Alt+N'],
      run: () =>
        withFolder('Choose a folder for the new study', (folder) => api.call('workspace.createStudy', { folder })),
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
  ]);
}
