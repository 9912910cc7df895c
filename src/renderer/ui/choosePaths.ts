import { create } from 'zustand';

export interface PathRequest {
  readonly title: string;
  readonly kind: 'files' | 'folder';
  answer(paths: string[]): void;
}

/** What the in-page file browser is asking. A browser's own dialogs cannot see the back end's disk. */
export const usePathRequest = create<PathRequest | null>(() => null);

function ask(title: string, kind: PathRequest['kind']): Promise<string[]> {
  usePathRequest.getState()?.answer([]);
  return new Promise((resolve) => {
    const answer = (paths: string[]): void => {
      usePathRequest.setState(null, true);
      resolve(paths);
    };
    usePathRequest.setState({ title, kind, answer }, true);
  });
}

/** Empty if the user cancels. */
export function chooseFiles(title: string): Promise<string[]> {
  return window.pinard ? window.pinard.chooseFiles(title) : ask(title, 'files');
}

/** Null if the user cancels. The folder may not exist yet. */
export async function chooseFolder(title: string): Promise<string | null> {
  return window.pinard ? window.pinard.chooseFolder(title) : ((await ask(title, 'folder'))[0] ?? null);
}
