import { useCallback, useEffect, useRef, useState } from 'react';
import type { FolderListing } from '../../main/api/model.ts';
import { api } from '../connection/api.ts';
import type { PathRequest } from './choosePaths.ts';
import { select, type Selection, selectionOf, type SelectMode } from './selection.ts';
import { messageOf } from './toasts.ts';

export interface PathBrowserState {
  readonly listing: FolderListing | null;
  readonly problem: string | null;
  /** The path box, which shows the listed folder until the user types in it. */
  readonly typed: string;
  readonly selected: ReadonlySet<string>;
  readonly canChoose: boolean;
  /** The selection, else the path in the box. */
  chosen(): Promise<string[]>;
  type(path: string): void;
  /** Resolves with whether the folder could be listed. */
  visit(folder: string): Promise<boolean>;
  pick(path: string, mode: SelectMode): void;
}

let lastFolder: string | undefined;

/** A typed path may start with `~`, or from the folder in view. */
async function absolute(path: string, listing: FolderListing | null): Promise<string> {
  if (/^~($|[\\/])/.test(path)) return (await api.call('files.browse', { folder: '~' })).folder + path.slice(1);
  return listing && !/^([\\/]|[a-z]:)/i.test(path) ? `${listing.folder}/${path}` : path;
}

export function usePathBrowser(kind: PathRequest['kind']): PathBrowserState {
  const [listing, setListing] = useState<FolderListing | null>(null);
  const [problem, setProblem] = useState<string | null>(null);
  const [typed, setTyped] = useState<string | null>(null);
  const [selection, setSelection] = useState<Selection<string>>(selectionOf<string>(null));
  const visits = useRef(0);

  const list = useCallback(async (folder: string | undefined) => {
    const turn = ++visits.current;
    try {
      const found = await api.call('files.browse', { folder });
      if (turn !== visits.current) return true;
      lastFolder = found.folder;
      setListing(found);
      setSelection(selectionOf<string>(null));
      setProblem(null);
      return true;
    } catch (error) {
      setProblem(messageOf(error));
      return false;
    }
  }, []);

  useEffect(() => {
    void list(lastFolder).then((listed) => listed || list(undefined));
  }, [list]);

  const paths = listing?.entries.map((entry) => entry.path) ?? [];
  const here = (typed ?? listing?.folder ?? '').trim();
  const picked = paths.filter((path) => selection.ids.has(path));
  const offersHere = here !== '' && (kind === 'folder' || typed !== null);
  return {
    listing,
    problem,
    typed: typed ?? listing?.folder ?? '',
    selected: selection.ids,
    canChoose: picked.length > 0 || offersHere,
    chosen: async () => (picked.length > 0 ? picked : [await absolute(here, listing)]),
    type(path) {
      setTyped(path);
      setSelection(selectionOf<string>(null));
    },
    async visit(folder) {
      const listed = await list(await absolute(folder, listing));
      if (listed) setTyped(null);
      return listed;
    },
    pick: (path, mode) => setSelection(select(selection, paths, path, kind === 'folder' ? 'only' : mode)),
  };
}
