import type { MenuItemConstructorOptions as Item } from 'electron';
import type { MenuCommand } from '../api/bridge.ts';
import type { Workspace } from '../api/model.ts';

export interface MenuSources {
  readonly isMac: boolean;
  readonly isDevelopment: boolean;
  readonly commands: readonly MenuCommand[];
  readonly recentStudies: Workspace['recentStudies'];
  runCommand(id: string): void;
  openStudy(folder: string): void;
}

const SEPARATOR: Item = { type: 'separator' };

/** Always on offer, since in a text field they undo typing. The page decides which is meant. */
const HISTORY: readonly MenuCommand[] = [
  { id: 'edit.undo', label: 'Undo', group: 'Edit', keys: ['Mod+Z'], enabled: true },
  { id: 'edit.redo', label: 'Redo', group: 'Edit', keys: ['Mod+Shift+Z'], enabled: true },
];

/** Groups with a place of their own. Any other is a submenu of Commands. */
const PLACED_GROUPS = ['Study', 'Import', 'Screens', 'Help'];

/** A single `&` would mark the next letter as a mnemonic. */
function literal(label: string): string {
  return label.replaceAll('&', '&&');
}

/**
 * The page handles every key, so a menu only shows it. macOS cannot show a key without binding it, but gives the
 * menu just those keys that the page leaves alone: safe for Command chords, whereas a plain letter goes in the label.
 */
function itemOf({ id, label, keys, enabled }: MenuCommand, run: (id: string) => void): Item {
  const chord = keys.at(0);
  const item = { id, label: literal(label), enabled, click: () => run(id) };
  if (chord === undefined) return item;
  const key = chord.replace('Arrow', '');
  if (!chord.startsWith('Mod+')) return { ...item, label: literal(`${label} (${key})`) };
  const accelerator = key.replace('Mod', 'CommandOrControl').replace(/\+\+$/, '+Plus');
  return { ...item, accelerator, registerAccelerator: false };
}

export function menuTemplate(sources: MenuSources): Item[] {
  const { isMac, isDevelopment, commands, recentStudies, runCommand, openStudy } = sources;
  const groups = Map.groupBy(
    commands.filter(({ id }) => !HISTORY.some((fixed) => fixed.id === id)),
    ({ group }) => group,
  );
  const itemsOf = (group: string): Item[] => (groups.get(group) ?? []).map((command) => itemOf(command, runCommand));
  const onlyIf = (condition: boolean, ...items: Item[]): Item[] => (condition ? items : []);
  const recent = recentStudies.map(({ folder }) => ({ label: literal(folder), click: () => openStudy(folder) }));
  const others = [...groups.keys()].filter((group) => !PLACED_GROUPS.includes(group));
  return [
    ...onlyIf(isMac, { role: 'appMenu' }),
    {
      label: 'File',
      submenu: [
        ...itemsOf('Study'),
        { label: 'Open recent', enabled: recent.length > 0, submenu: recent },
        SEPARATOR,
        ...itemsOf('Import'),
        SEPARATOR,
        { role: isMac ? 'close' : 'quit' },
      ],
    },
    {
      label: 'Edit',
      submenu: [
        ...HISTORY.map((command) => itemOf(command, runCommand)),
        SEPARATOR,
        { role: 'cut' },
        { role: 'copy' },
        { role: 'paste' },
        { role: 'selectAll' },
      ],
    },
    {
      label: 'View',
      submenu: [
        ...itemsOf('Screens'),
        SEPARATOR,
        { role: 'zoomIn', label: 'Larger text' },
        { role: 'zoomOut', label: 'Smaller text' },
        { role: 'resetZoom', label: 'Normal text size' },
        { role: 'togglefullscreen' },
        ...onlyIf(isDevelopment, SEPARATOR, { role: 'reload' }, { role: 'toggleDevTools' }),
      ],
    },
    ...onlyIf(others.length > 0, {
      label: 'Commands',
      submenu: others.map((group) => ({ label: literal(group), submenu: itemsOf(group) })),
    }),
    ...onlyIf(isMac, { role: 'windowMenu' }),
    { role: 'help', submenu: [...itemsOf('Help'), ...onlyIf(!isMac, { role: 'about' })] },
  ];
}
