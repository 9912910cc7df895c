import { api } from '../connection/api.ts';
import { type Command, useCommands } from '../ui/commands.ts';
import { actOnJobs, isActive } from '../ui/jobs.ts';
import { navigate } from '../ui/navigation.ts';
import { useWorkspace } from '../ui/workspace.ts';
import type { Library } from './useLibrary.ts';

const ROWS_A_PAGE = 20;

export interface LibraryActions {
  extract(): void;
  edit(): void;
  assign(): void;
  remove(): void;
  focusSearch(): void;
}

export function useLibraryCommands(library: Library, actions: LibraryActions): void {
  const { cursor, selected, pick } = library;
  const jobs = selected.flatMap(({ job }) => job ?? []);
  const active = jobs.filter(isActive);
  const stopped = jobs.filter((job) => !isActive(job));
  const { annotator } = useWorkspace();
  const ids = selected.map(({ recording }) => recording.id);
  const areDone = selected.length > 0 && selected.every(({ recording }) => recording.state === 'done');
  const [any, one] = [selected.length > 0, selected.length === 1];

  const action = (id: string, label: string, keys: string[], enabled: boolean, run: () => unknown): Command => ({
    id: `library.${id}`,
    label,
    group: 'Recordings',
    keys,
    enabled,
    repeat: false,
    run,
  });
  const move = (id: string, label: string, key: string, run: () => void): Command => ({
    id: `library.${id}`,
    label,
    group: 'Selection',
    keys: [key],
    run,
  });

  useCommands([
    action('review', 'Review', ['Enter'], one, () =>
      navigate({ screen: 'review', recordingId: selected[0].recording.id }),
    ),
    action('extract', 'Extract…', ['E'], any, actions.extract),
    action('edit', 'Edit details…', ['F2'], one, actions.edit),
    action('assign', 'Assign…', ['A'], any, actions.assign),
    action('done', areDone ? 'Reopen' : 'Mark done', ['D', 'Mod+Enter'], any, () =>
      api.call('recordings.assign', { ids, state: areDone ? 'in-review' : 'done' }),
    ),
    action('mine', 'Show mine or everyone’s', ['M'], true, () =>
      library.setFilter({ ...library.filter, assignee: library.filter.assignee === annotator ? undefined : annotator }),
    ),
    action('remove', 'Remove…', ['Delete', 'Backspace'], any, actions.remove),
    action('cancel', 'Cancel jobs', ['C'], active.length > 0, () => actOnJobs('cancel', active)),
    action('retry', 'Retry jobs', ['R'], stopped.length > 0, () => actOnJobs('retry', stopped)),
    action('search', 'Search', ['/', 'Mod+F'], true, actions.focusSearch),
    move('next', 'Next recording', 'ArrowDown', () => pick(cursor + 1, 'only')),
    move('previous', 'Previous recording', 'ArrowUp', () => pick(cursor - 1, 'only')),
    move('pageDown', 'A page down', 'PageDown', () => pick(cursor + ROWS_A_PAGE, 'only')),
    move('pageUp', 'A page up', 'PageUp', () => pick(cursor - ROWS_A_PAGE, 'only')),
    move('first', 'First recording', 'Home', () => pick(0, 'only')),
    move('last', 'Last recording', 'End', () => pick(Infinity, 'only')),
    move('extendDown', 'Extend down', 'Shift+ArrowDown', () => pick(cursor + 1, 'range')),
    move('extendUp', 'Extend up', 'Shift+ArrowUp', () => pick(cursor - 1, 'range')),
    move('skipDown', 'Down, keeping the selection', 'Mod+ArrowDown', () => pick(cursor + 1, 'keep')),
    move('skipUp', 'Up, keeping the selection', 'Mod+ArrowUp', () => pick(cursor - 1, 'keep')),
    move('toggle', 'Select or deselect', 'Space', () => pick(cursor, 'toggle')),
    move('all', 'Select all', 'Mod+A', library.selectAll),
  ]);
}
