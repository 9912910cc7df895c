import { useLayoutEffect, useRef } from 'react';
import { create } from 'zustand';
import type { MenuCommand } from '../../main/api/bridge.ts';
import { matchesKey } from './keys.ts';
import { showError } from './toasts.ts';

export interface Command {
  /** `edit.undo` and `edit.redo` are what the native Edit menu runs. */
  readonly id: string;
  readonly label: string;
  /** The heading under which `?` lists it. */
  readonly group: string;
  /** As keys.ts writes them. The first is the one shown beside the action. */
  readonly keys: readonly string[];
  readonly enabled?: boolean;
  /** False keeps a held key from running it again. */
  readonly repeat?: boolean;
  /** A throw or a rejection is shown to the user. */
  run(): unknown;
}

/** What is on offer now, for whatever shows commands. It changes only when a label, key or state does. */
export const useCommandList = create<readonly MenuCommand[]>(() => []);

const owners = new Set<{ current: readonly Command[] }>();

function allCommands(): Command[] {
  return [...owners].flatMap((owner) => owner.current);
}

function describe(commands: readonly Command[]): MenuCommand[] {
  return commands.map(({ id, label, group, keys, enabled = true }) => ({ id, label, group, keys, enabled }));
}

function publish(): void {
  useCommandList.setState(describe(allCommands()), true);
}

/** Offers commands while the component is mounted. The list need not be memoised. */
export function useCommands(commands: readonly Command[]): void {
  const owner = useRef(commands);
  const description = JSON.stringify(describe(commands));
  useLayoutEffect(() => {
    owner.current = commands;
  });
  useLayoutEffect(() => {
    owners.add(owner);
    return () => {
      owners.delete(owner);
      publish();
    };
  }, []);
  useLayoutEffect(publish, [description]);
}

export async function runCommand(id: string): Promise<void> {
  try {
    await allCommands()
      .findLast((command) => command.id === id && command.enabled !== false)
      ?.run();
  } catch (error) {
    showError(error);
  }
}

function isTextField(element: Element | null): boolean {
  return element?.matches('textarea, input:not([type=checkbox], [type=radio], [type=range])') ?? false;
}

function isDialogOpen(): boolean {
  return document.querySelector('dialog:modal') !== null;
}

/** Whether the focused control needs this key for itself. */
function belongsToControl(event: KeyboardEvent): boolean {
  const focused = document.activeElement;
  if (!focused) return false;
  const hasMod = event.ctrlKey || event.metaKey;
  if (isTextField(focused)) return !hasMod || /^([acvxyz]|Arrow.*|Home|End|Backspace|Delete)$/i.test(event.key);
  if (hasMod) return false;
  if (focused.matches('select')) return /^(ArrowUp|ArrowDown|Enter| )$/.test(event.key);
  if (focused.matches('[type=range], [type=radio]')) return event.key.startsWith('Arrow');
  return focused.matches('button, a, summary, input') && (event.key === 'Enter' || event.key === ' ');
}

export function runKey(event: KeyboardEvent): void {
  if (event.defaultPrevented || event.isComposing || isDialogOpen() || belongsToControl(event)) return;
  const bound = allCommands().filter(({ keys }) => keys.some((chord) => matchesKey(chord, event)));
  const command = bound.findLast(({ enabled }) => enabled !== false);
  if (!command) return;
  // This also keeps the key from the native menu, which would run the command a second time.
  event.preventDefault();
  if (!event.repeat || command.repeat !== false) void runCommand(command.id);
}

export function runMenuCommand(id: string): void {
  const textEdit = /^edit\.(undo|redo)$/.exec(id)?.[1];
  // execCommand is the only way into a text field's own undo history.
  if (textEdit && isTextField(document.activeElement)) document.execCommand(textEdit);
  else if (!isDialogOpen()) void runCommand(id);
}
