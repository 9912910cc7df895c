import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { applyChange } from '../../src/core/beats/beatChange.ts';
import { beatsFromList, listBeats } from '../../src/core/beats/beats.ts';
import { differingSpan } from '../../src/core/beats/differingSpan.ts';
import { reviewedStretches } from '../../src/core/beats/reviewed.ts';
import { snapToPeak } from '../../src/core/beats/snapToPeak.ts';
import { signalOf } from '../../src/core/recording/recording.ts';
import { InOrder } from '../../src/renderer/review/InOrder.ts';
import { parseSavedView } from '../../src/renderer/review/savedView.ts';
import { formatTime } from '../../src/renderer/strip/formatTime.ts';
import { Viewport } from '../../src/renderer/strip/Viewport.ts';

const beat = fc.record({ sample: fc.nat(30), confidence: fc.constantFrom(0.25, 1), flag: fc.nat(3) });

test('a change acts as deleting from, and then writing to, a table keyed by sample', async () => {
  await fc.assert(
    fc.property(fc.array(beat), fc.array(fc.nat(30)), fc.array(beat), (list, remove, put) => {
      const beats = beatsFromList(list, 1000);
      const table = Object.fromEntries(listBeats(beats).map((each) => [each.sample, each]));
      for (const sample of remove) table[sample] = undefined;
      for (const each of put) table[each.sample] = each;
      expect(listBeats(applyChange(beats, { remove, put }))).toEqual(Object.values(table).filter(Boolean));
    }),
  );
});

test('the span in which two sets differ runs from the first sample at which they do to the last', async () => {
  await fc.assert(
    fc.property(
      fc.array(beat),
      fc.array(fc.nat(30), { maxLength: 2 }),
      fc.array(beat, { maxLength: 2 }),
      (list, remove, put) => {
        const before = beatsFromList(list, 1000);
        const after = applyChange(before, { remove, put });
        const at = (beats, sample) => JSON.stringify(listBeats(beats).find((each) => each.sample === sample));
        const differing = [...Array(31).keys()].filter((sample) => at(before, sample) !== at(after, sample));
        const expected = differing.length > 0 ? { start: differing[0], end: differing.at(-1) + 1 } : null;
        expect(differingSpan(before, after)).toEqual(expected);
      },
    ),
  );
});

test('reviewed stretches take in verified and unverifiable beats, and never those accepted unseen', () => {
  const beats = beatsFromList(
    [1, 2, 0, 3, 1].map((flag, sample) => ({ sample, flag, confidence: 1 })),
    1,
  );
  expect(reviewedStretches(beats)).toEqual([
    { startS: 0, endS: 1 },
    { startS: 4, endS: 4 },
  ]);
});

/** An R wave every half second, with a deeper S wave 18 ms after it, on an offset. */
function complexes(sign) {
  const bump = (i, at) => Math.exp(-(((((i + 250) % 500) - 250 - at) / 4) ** 2));
  return signalOf(
    Float64Array.from({ length: 3000 }, (_, i) => 900 + sign * (bump(i, 0) - 1.6 * bump(i, 18))),
    1000,
  );
}

test.each([1, -1])('a beat snaps to the peak that points as its neighbours do (sign %i)', (sign) => {
  expect(snapToPeak(complexes(sign), 1.525, 0.04, [0.5, 1.002, 2])).toBe(1.5);
  expect(snapToPeak(complexes(sign), 1.49, 0.04, [0.518, 1.018])).toBe(1.518);
  expect(snapToPeak(complexes(sign), 1.49, 0.04, [])).toBe(1.518);
});

test('a beat stays where it was put on a flat line, a slope, missing samples or past the end', () => {
  for (const at of [() => 3, (i) => i, () => NaN]) {
    const signal = signalOf(
      Float64Array.from({ length: 1000 }, (_, i) => at(i)),
      1000,
    );
    for (const timeS of [0, 0.5, 0.999, 5]) expect(snapToPeak(signal, timeS, 0.04, [0.1])).toBe(timeS);
  }
});

test('the viewport never leaves the recording, however it is moved', async () => {
  const amount = fc.double({ min: -2000, max: 2000, noNaN: true });
  const move = fc.tuple(fc.constantFrom('show', 'centre', 'scrollBy', 'reveal', 'zoom'), amount, amount);
  await fc.assert(
    fc.property(fc.array(move), (moves) => {
      const viewport = new Viewport(1200, 1000, { startS: 5000, spanS: 6 });
      for (const [name, a, b] of moves) viewport[name](a, b);
      expect(viewport.startS).toBeGreaterThanOrEqual(0);
      expect(viewport.endS).toBeLessThanOrEqual(1200 + 1e-9);
      expect(viewport.spanS).toBeGreaterThanOrEqual(0.03);
    }),
  );
});

test('zooming keeps the time under the pointer in its place', () => {
  const viewport = new Viewport(1200, 1000, { startS: 100, spanS: 8 });
  viewport.zoom(4, 102);
  expect([viewport.startS, viewport.endS]).toEqual([101.5, 103.5]);
});

test('a time carries into the next minute when it is rounded', () => {
  expect([formatTime(59.9996, 3), formatTime(3725.05, 2), formatTime(7, 0)]).toEqual([
    '1:00.000',
    '1:02:05.05',
    '0:07',
  ]);
});

test('a damaged saved view keeps its sound fields and takes defaults for the rest', () => {
  expect(parseSavedView({ startS: 40, spanS: 'wide', gains: { a: 0 } })).toMatchObject({
    startS: 40,
    spanS: 6,
    gains: {},
  });
  expect(parseSavedView(null).heart).toBe('fetal');
});

test('tasks run at once when nothing waits, else in order, also after one has failed', async () => {
  const line = new InOrder();
  const ran = [];
  void line.run(() => ran.push(1));
  expect(ran).toEqual([1]);
  const failing = line.run(() => new Promise((_, reject) => setTimeout(() => reject(new Error(`${ran.push(2)}`)))));
  const last = line.run(() => ran.push(3));
  await expect(failing).rejects.toThrow();
  await last;
  expect(ran).toEqual([1, 2, 3]);
});
