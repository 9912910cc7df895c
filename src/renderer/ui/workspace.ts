import { create } from 'zustand';
import type { Workspace } from '../../main/api/model.ts';
import { api } from '../connection/api.ts';
import { coalesce } from './coalesce.ts';
import { messageOf } from './toasts.ts';

interface BackendState {
  /** Null until the back end first answers. */
  readonly workspace: Workspace | null;
  /** Why it has not answered. */
  readonly problem: string | null;
  /** What to do about a lost connection; null while connected. */
  readonly lost: string | null;
}

export const useBackend = create<BackendState>(() => ({ workspace: null, problem: null, lost: null }));

/** For screens, which are mounted only once the back end has answered. */
export function useWorkspace(): Workspace {
  const workspace = useBackend((state) => state.workspace);
  if (!workspace) throw new Error('The workspace has not loaded yet.');
  return workspace;
}

export const loadWorkspace = coalesce(async () => {
  try {
    useBackend.setState({ workspace: await api.call('workspace.get', {}), problem: null });
  } catch (error) {
    useBackend.setState({ problem: messageOf(error) });
  }
});

export function watchWorkspace(): void {
  api.subscribe((event) => event.type === 'workspace' && loadWorkspace());
  api.onStatus((status, advice) => {
    useBackend.setState({ lost: status === 'lost' ? advice : null });
    if (status === 'connected') loadWorkspace();
  });
  loadWorkspace();
}
