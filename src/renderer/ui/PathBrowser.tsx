import { type KeyboardEvent, type ReactNode, useLayoutEffect, useRef } from 'react';
import type { FolderListing } from '../../main/api/model.ts';
import { Button } from './Button.tsx';
import { type PathRequest, usePathRequest } from './choosePaths.ts';
import { Dialog } from './Dialog.tsx';
import { Icon } from './Icon.tsx';
import { selectModeOf } from './selection.ts';
import { usePathBrowser } from './usePathBrowser.ts';
import './PathBrowser.css';

/** Stands in for the native file dialogs in a browser. It shows the disk of the machine that runs Pinard. */
export function PathBrowser(): ReactNode {
  const request = usePathRequest();
  return request && <PathDialog key={request.title} request={request} />;
}

function PathDialog({ request }: { request: PathRequest }): ReactNode {
  const browser = usePathBrowser(request.kind);
  const { listing } = browser;
  const choose = async (): Promise<void> => request.answer(await browser.chosen());
  const forFolder = request.kind === 'folder';
  const entries = listing?.entries.filter((entry) => !forFolder || entry.kind !== 'file') ?? [];

  // The first folder comes after the dialog has opened. What is typed next should replace it, not run on from it.
  const box = useRef<HTMLInputElement>(null);
  const wasListed = useRef(false);
  useLayoutEffect(() => {
    if (!listing || wasListed.current) return;
    wasListed.current = true;
    if (box.current?.value === listing.folder) box.current.setSelectionRange(0, listing.folder.length);
  }, [listing]);

  function open({ kind, path }: FolderListing['entries'][number]): void {
    if (kind === 'file' || (kind === 'study' && forFolder)) request.answer([path]);
    else void browser.visit(path);
  }

  function moveFocus(event: KeyboardEvent<HTMLElement>): void {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step === undefined) return;
    event.preventDefault();
    const buttons = [...event.currentTarget.querySelectorAll('button')];
    const index = buttons.indexOf(event.target as HTMLButtonElement) + step;
    buttons[index]?.focus();
    if (entries[index]) browser.pick(entries[index].path, event.shiftKey ? 'range' : 'only');
  }

  return (
    <Dialog
      title={request.title}
      size="medium"
      onClose={() => request.answer([])}
      action={{ label: 'Choose', disabled: !browser.canChoose, run: choose }}
      footer={
        <span className="muted">
          {forFolder
            ? 'Double-click a folder to look inside, or type a path.'
            : 'Choose files or folders. Shift picks a range.'}
        </span>
      }
    >
      <div className="inline">
        <Button disabled={!listing?.parent} onClick={() => listing?.parent && void browser.visit(listing.parent)}>
          Up
        </Button>
        <input
          ref={box}
          data-autofocus
          aria-label="Path"
          className="grow"
          spellCheck={false}
          value={browser.typed}
          onChange={(event) => browser.type(event.target.value)}
          onKeyDown={async (event) => {
            // Enter goes into a folder that exists, and chooses anything else.
            if (event.key !== 'Enter' || browser.typed === listing?.folder) return;
            event.preventDefault();
            if (browser.canChoose && !(await browser.visit(browser.typed.trim()))) await choose();
          }}
        />
      </div>
      {browser.problem && <p className="problem">{browser.problem}</p>}
      <div className="path-entries" role="group" aria-label="In this folder" onKeyDown={moveFocus}>
        {entries.map((entry, index) => (
          <button
            key={entry.path}
            type="button"
            className="inline"
            tabIndex={index === 0 ? 0 : -1}
            aria-pressed={browser.selected.has(entry.path)}
            onClick={(event) => browser.pick(entry.path, selectModeOf(event))}
            onDoubleClick={() => open(entry)}
            onKeyDown={(event) => event.key === 'Enter' && open(entry)}
          >
            <Icon name={entry.kind === 'file' ? 'file' : 'folder'} />
            <span className="grow one-line">{entry.name}</span>
            {entry.kind === 'study' && <span className="muted">Study</span>}
          </button>
        ))}
        {listing && entries.length === 0 && <p className="muted">{forFolder ? 'No folders here.' : 'Nothing here.'}</p>}
      </div>
    </Dialog>
  );
}
