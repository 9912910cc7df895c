import { expect, test } from 'vitest';
import { formatKey, matchesKey } from '../../src/renderer/ui/keys.ts';

const press = (key, code, held = '') => ({
  key,
  code,
  ctrlKey: held.includes('ctrl'),
  metaKey: held.includes('meta'),
  altKey: held.includes('alt'),
  shiftKey: held.includes('shift'),
});

test.each([
  ['a letter under Caps Lock', 'V', press('V', 'KeyV'), false],
  ['a letter on a Russian layout', 'Mod+Z', press('я', 'KeyZ', 'ctrl'), false],
  ['a letter that a German layout moves', 'Mod+Z', press('z', 'KeyY', 'ctrl'), false],
  ['a sign that needs Shift', '?', press('?', 'Slash', 'shift'), false],
  ['a sign that needs AltGr', '[', press('[', 'Digit8', 'ctrl alt'), false],
  ['a sign that needs Option', '[', press('[', 'Digit5', 'alt'), true],
  ['a digit on a French layout', 'Mod+1', press('&', 'Digit1', 'ctrl'), false],
  ['Option and a letter', 'Alt+N', press('Dead', 'KeyN', 'alt'), true],
  ['Command on a Mac', 'Mod+Shift+Z', press('z', 'KeyZ', 'meta shift'), true],
  ['the plus key', 'Mod++', press('+', 'Equal', 'ctrl shift'), false],
  ['the space bar', 'Space', press(' ', 'Space'), false],
])('%s matches', (_what, chord, keyPress, isMac) => {
  expect(matchesKey(chord, keyPress, isMac)).toBe(true);
});

test.each([
  ['redo for undo', 'Mod+Z', press('Z', 'KeyZ', 'ctrl shift'), false],
  ['paste for V', 'V', press('v', 'KeyV', 'ctrl'), false],
  ['Control for Command', 'Mod+Z', press('z', 'KeyZ', 'ctrl'), true],
  ['the browser’s zoom for +', '+', press('+', 'Equal', 'ctrl'), false],
  ['Alt+1 for 1', '1', press('1', 'Digit1', 'alt'), true],
])('%s does not match', (_what, chord, keyPress, isMac) => {
  expect(matchesKey(chord, keyPress, isMac)).toBe(false);
});

test('keys are written as each system writes them', () => {
  expect(formatKey('Mod+Shift+ArrowLeft', false)).toBe('Ctrl+Shift+←');
  expect(formatKey('Mod++', true)).toBe('⌘+');
});
