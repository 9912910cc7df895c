/**
 * A key is written as its modifiers and a `KeyboardEvent.key`: `V`, `Shift+ArrowLeft`, `Mod+Shift+Z`, `Space`, `+`.
 * `Mod` is Command on a Mac and Control elsewhere.
 */
export const IS_MAC = typeof navigator !== 'undefined' && /Mac|iPad/.test(navigator.userAgent);

export type KeyPress = Pick<KeyboardEvent, 'key' | 'code' | 'ctrlKey' | 'metaKey' | 'altKey' | 'shiftKey'>;

const KEY_SIGNS: Readonly<Record<string, string>> = {
  ArrowLeft: '←',
  ArrowRight: '→',
  ArrowUp: '↑',
  ArrowDown: '↓',
  Escape: 'Esc',
  Delete: 'Del',
  PageUp: 'PgUp',
  PageDown: 'PgDn',
};
const MAC_SIGNS: Readonly<Record<string, string>> = { Mod: '⌘', Alt: '⌥', Shift: '⇧', Backspace: '⌫' };

function partsOf(chord: string): string[] {
  return chord.split(/\+(?!$)/);
}

export function matchesKey(chord: string, press: KeyPress, isMac = IS_MAC): boolean {
  const modifiers = partsOf(chord);
  const key = modifiers.pop() ?? '';
  const [mod, foreign] = isMac ? [press.metaKey, press.ctrlKey] : [press.ctrlKey, press.metaKey];
  if (foreign) return false;
  const modAndAltMatch = mod === modifiers.includes('Mod') && press.altKey === modifiers.includes('Alt');
  if (/^[^a-z]$/i.test(key) && !modifiers.includes('Shift')) {
    // Layouts differ in which signs and digits need Shift, AltGr (Control+Alt) or a Mac's Option.
    const composed = modifiers.length === 0 && press.altKey && mod !== isMac && !/\d/.test(key);
    if (press.key === key) return modAndAltMatch || composed;
    return modifiers.length > 0 && modAndAltMatch && press.code === `Digit${key}`;
  }
  return modAndAltMatch && press.shiftKey === modifiers.includes('Shift') && nameOf(press) === key.toLowerCase();
}

/** A Cyrillic layout, or Option on a Mac, types no Latin letter: the key's place then stands for it. */
function nameOf({ key, code }: KeyPress): string {
  if (key === ' ') return 'space';
  const isForeign = key === 'Dead' || /^[^ -~]$/.test(key);
  return (isForeign && code.startsWith('Key') ? code.slice('Key'.length) : key).toLowerCase();
}

export function formatKey(chord: string, isMac = IS_MAC): string {
  const signs = { ...KEY_SIGNS, ...(isMac ? MAC_SIGNS : { Mod: 'Ctrl' }) } as Record<string, string>;
  return partsOf(chord)
    .map((part) => signs[part] ?? part)
    .join(isMac ? '' : '+');
}
