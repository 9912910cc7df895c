import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { beatsAt } from '../../src/core/beats/beats.ts';
import { matchBeats } from '../../src/core/scoring/matchBeats.ts';
import { seededRandom } from '../../src/core/signal/random.ts';
import { hasPython, python } from '../support/python.ts';

const train = fc.uniqueArray(fc.nat(600), { maxLength: 7 }).map((samples) => samples.sort((a, b) => a - b));

/** Tries every way to pair the beats. */
function mostPairs([first, ...rest], detected, reach) {
  if (first === undefined) return 0;
  const withFirst = detected.map((sample, i) =>
    Math.abs(sample - first) <= reach ? 1 + mostPairs(rest, detected.toSpliced(i, 1), reach) : 0,
  );
  return Math.max(mostPairs(rest, detected, reach), ...withFirst);
}

test('makes as many pairs as an exhaustive search, each within the tolerance, and uses each beat once', async () => {
  const property = fc.property(train, train, fc.nat(150), (reference, detected, reachMs) => {
    const { pairs, missed, extra } = matchBeats(beatsAt(reference, 1000), beatsAt(detected, 1000), reachMs / 1000);
    expect(pairs).toHaveLength(mostPairs(reference, detected, reachMs));
    expect(pairs.filter(([r, t]) => Math.abs(reference[r] - detected[t]) > reachMs)).toEqual([]);
    expect([...pairs.map(([r]) => r), ...missed].sort()).toEqual([...reference.keys()]);
    expect([...pairs.map(([, t]) => t), ...extra].sort()).toEqual([...detected.keys()]);
  });
  await fc.assert(property, { numRuns: 2000 });
});

test('gives a reference beat to the nearer of two detections', () => {
  expect(matchBeats(beatsAt([1000], 1000), beatsAt([960, 1005], 1000)).pairs).toEqual([[0, 1]]);
});

test('compares trains that count at different rates by their times', () => {
  expect(matchBeats(beatsAt([500, 1000], 500), beatsAt([1050, 2051], 1000))).toEqual({
    pairs: [[0, 0]],
    missed: [1],
    extra: [1],
  });
});

test.skipIf(!hasPython('wfdb'))('counts as wfdb.processing does, with missed, false and misplaced beats', () => {
  const random = seededRandom(1);
  const cases = Array.from({ length: 40 }, () => {
    const reference = Array.from({ length: 150 }, (_, i) => 500 + 430 * i + random.index(60));
    const found = reference.filter(() => random.uniform() > 0.1).map((r) => Math.round(random.normal(r, 30)));
    const invented = Array.from({ length: 15 }, () => random.index(65_000));
    return [reference, [...new Set([...found, ...invented])].sort((a, b) => a - b)];
  });
  // wfdb's window excludes its edge, so 51 samples there is 50 ms here.
  const expected = python(
    `import numpy as np
from wfdb.processing import compare_annotations
scores = [compare_annotations(np.array(r), np.array(t), 51) for r, t in given]
print(json.dumps([[int(s.tp), int(s.fp), int(s.fn)] for s in scores]))`,
    cases,
  );
  const matches = cases.map(([reference, detected]) => matchBeats(beatsAt(reference, 1000), beatsAt(detected, 1000)));
  expect(matches.map(({ pairs, extra, missed }) => [pairs.length, extra.length, missed.length])).toEqual(expected);
});
