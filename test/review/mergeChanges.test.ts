import { expect, test } from 'vitest';
import { mergeChanges } from '../../src/renderer/ui/mergeChanges.ts';

test('what one window moved, added or reset is laid over what another did, and only that', () => {
  const base = { speed: 1, channel: null, moved: { a: { tEnd: 200, tPeak: 150, pOnset: -100 } } };
  const mine = { speed: 3, channel: null, moved: { a: { tEnd: 210, tPeak: 150 }, b: { tEnd: 1 } } };
  const theirs = { speed: 2, channel: 4, moved: { a: { tEnd: 200, pOnset: -100, qrsEnd: 30 }, b: { tPeak: 2 } } };
  expect(mergeChanges(base, mine, theirs)).toStrictEqual({
    speed: 3,
    channel: 4,
    moved: { a: { tEnd: 210, qrsEnd: 30 }, b: { tEnd: 1, tPeak: 2 } },
  });
});
