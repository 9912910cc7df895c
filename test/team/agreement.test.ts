import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { agreementOf } from '../../src/core/agreement/agreementOf.ts';
import { cohensKappa } from '../../src/core/agreement/cohensKappa.ts';
import { tallyAgreement } from '../../src/core/agreement/tallyAgreement.ts';
import { studyAgreement } from '../../src/main/team/studyAgreement.ts';
import { hasPython, python } from '../support/python.ts';
import { addSamples, openStudy, ramp } from '../support/studyFixtures.ts';
import { annotate, marks } from './marks.ts';

const agreement = (first, second) => agreementOf(tallyAgreement(marks(first), marks(second)));

test('kappa is 0.4 where raters agree on 70 % and chance would give 50 %', () => {
  expect(
    cohensKappa([
      [20, 5],
      [10, 15],
    ]),
  ).toBeCloseTo(0.4, 12);
});

test('there is no kappa where both used one flag only', () => {
  expect(agreement('100v 500v', '100v 500v')).toMatchObject({ f1: 100, kappa: null });
});

test.skipIf(!hasPython('sklearn'))("kappa on flags is scikit-learn's", async () => {
  const flag = fc.constantFrom('v', 'v', 'u');
  const cases = await fc.sample(fc.array(fc.tuple(flag, flag), { minLength: 30, maxLength: 200 }), 40);
  const expected = python(
    'from sklearn.metrics import cohen_kappa_score as k\nprint(json.dumps([k(*zip(*pairs)) for pairs in given]))',
    cases,
  );
  const train = (pairs, who) => pairs.map((flags, i) => 400 * i + flags[who]).join(' ');
  cases.forEach((pairs, i) => expect(agreement(train(pairs, 0), train(pairs, 1)).kappa).toBeCloseTo(expected[i], 10));
});

test('beats that both merely copied or accepted unseen give no F1, timing or kappa', () => {
  expect(agreement('100 500 900a', '100 500v 900a')).toMatchObject({
    f1: null,
    timingMs: null,
    kappa: null,
    f1AllBeats: 100,
    counts: { reviewedByBoth: 0, reviewedByOne: 1, reviewedByNeither: 2 },
  });
});

test('F1 and timing count what both reviewed, and not where only one has been', () => {
  const { f1, timingMs, biasMs, f1AllBeats } = agreement(
    '100v 500v 900v 1300v 1700 2100 2500v 2900',
    '104v 900v 1290v 1700 2100 2900',
  );
  // Three pairs and the beat at 500. The second annotator has not been at 2500.
  expect(f1).toBeCloseTo((100 * 6) / 7);
  expect(timingMs).toBeCloseTo((4 + 0 + 10) / 3);
  expect(biasMs).toBeCloseTo((4 + 0 - 10) / 3);
  expect(f1AllBeats).toBeCloseTo((100 * 12) / 14);
});

test("a study's figures pool the beats of its recordings, and follow an edit", async () => {
  const study = openStudy();
  for (const from of [0, 1, 2]) await addSamples(study, ramp(2000, from), { name: `r${from + 1}` });
  annotate(study, 'b', '100v 500v 900v');
  annotate(study, 'a', '100v 500v 900v');
  annotate(study, 'a', '100v 500v', { recordingId: 2 });
  annotate(study, 'b', '100v', { recordingId: 2 });
  annotate(study, 'a', '100v', { recordingId: 3 });
  const before = await studyAgreement(study, 'fetal');
  expect(before.recordings.map(({ name, pairs }) => [name, pairs[0].f1])).toEqual([
    ['r1', 100],
    ['r2', 200 / 3],
  ]);
  expect(before.study).toMatchObject([{ annotators: ['a', 'b'], recordingCount: 2, f1: 800 / 9 }]);
  annotate(study, 'b', '100v 500v', { recordingId: 2 });
  expect((await studyAgreement(study, 'fetal')).study[0].f1).toBe(100);
  expect(await studyAgreement(study, 'maternal')).toEqual({ study: [], recordings: [] });
});
