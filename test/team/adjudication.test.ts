import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { alignSets } from '../../src/core/agreement/alignSets.ts';
import { beatsAt } from '../../src/core/beats/beats.ts';
import { Adjudication } from '../../src/main/team/Adjudication.ts';
import { addSamples, openStudy, ramp } from '../support/studyFixtures.ts';
import { annotate, marks, setsIn, textOf } from './marks.ts';

async function start(...texts) {
  const study = openStudy();
  await addSamples(study, ramp(5000));
  const ids = texts.map((text, i) => annotate(study, 'abc'[i], text));
  const adjudication = Adjudication.open(study, ids, 'judge');
  const decide = (index, verdict) =>
    adjudication.decide('judge', adjudication.state().disagreements[index].key, verdict);
  return { study, ids, adjudication, decide };
}

const questions = (adjudication) => adjudication.state().disagreements.map(({ sample, kinds }) => `${sample} ${kinds}`);

test('every beat of every set lands on exactly one ballot', async () => {
  const train = fc.uniqueArray(fc.nat(1500)).map((samples) => samples.sort((a, b) => a - b));
  await fc.assert(
    fc.property(fc.array(train, { minLength: 2, maxLength: 4 }), (trains) => {
      const ballots = alignSets(trains.map((samples) => beatsAt(samples, 1000)));
      const placed = trains.map((_, i) => ballots.flatMap(({ votes }) => votes[i]?.sample ?? []).sort((a, b) => a - b));
      expect(placed).toEqual(trains);
    }),
  );
});

test('a false beat beside a true one does not pull the pairs out of step', () => {
  const ballots = alignSets([marks('1000 1090'), marks('1090 1180')]);
  expect(ballots.map(({ votes }) => votes.map((beat) => beat?.sample ?? null))).toEqual([
    [1000, null],
    [1090, 1090],
    [null, 1180],
  ]);
});

test('only presence, position and flag are asked about, and what nobody reviewed stays unreviewed', async () => {
  const { study, adjudication } = await start(
    '100v 500v 900v 1300v 1700 2100 2500a',
    '110v 970v 1300u 1700v 2100 2500',
  );
  expect(questions(adjudication)).toEqual(['500 presence', '900 position', '1300 flag']);
  expect(setsIn(study).consensus).toBe('100v 500 900 1300 1700v 2100 2500a');
});

test('the consensus of three sets keeps the source of each decision, against a beat too, through a restart', async () => {
  const { study, ids, decide } = await start('100v 500v 900 1300v', '100v 940 1300v', '100v 500v 900 1300u 1700v');
  const [a, b, c] = ids;
  decide(0, { follow: b });
  decide(1, { follow: b });
  decide(2, { follow: c });
  study.close();

  const reopened = openStudy(study.folder);
  const resumed = Adjudication.open(reopened, [c, a, b], 'other judge');
  expect(resumed.progress()).toMatchObject({ name: 'consensus', disagreementCount: 4, openCount: 1, isBehind: false });
  const { beats, disagreements } = resumed.decide('other judge', resumed.state().disagreements[3].key, {
    own: { sample: 1710, flag: 1 },
  });
  expect(textOf(beats)).toBe('100v 940v 1300u 1710v');
  expect(
    disagreements.map(({ decision }) => [decision.adjudicator, decision.sourceSetId, decision.beat?.sample]),
  ).toEqual([
    ['judge', b, undefined],
    ['judge', b, 940],
    ['judge', c, 1300],
    ['other judge', null, 1710],
  ]);
  const sources = reopened.db.all('SELECT source_set_id AS id FROM beats WHERE beat_set_id = ?', resumed.set.id);
  expect(sources.map(({ id }) => id)).toEqual([a, b, c, null]);
  expect(() => reopened.db.run('DELETE FROM decisions')).toThrow('append-only');
});

test('undoing any run of decisions passes back through each state, and redoing forward again', async () => {
  const { study, ids, adjudication, decide } = await start('100v 500v 900v', '140v 900u 1300');
  const verdict = fc.constantFrom({ follow: ids[0] }, { follow: ids[1] }, { own: null });
  const snapshot = () => [study.db.all('SELECT * FROM beats'), adjudication.state().disagreements];
  await fc.assert(
    fc.property(fc.array(fc.tuple(fc.nat(3), verdict), { maxLength: 5 }), (steps) => {
      const states = [snapshot(), ...steps.map((step) => decide(...step) && snapshot())];
      for (const state of states.toReversed().slice(1))
        expect(adjudication.reverse('undo', 'judge') && snapshot()).toEqual(state);
      for (const state of states.slice(1)) expect(adjudication.reverse('redo', 'judge') && snapshot()).toEqual(state);
    }),
    { numRuns: 15 },
  );
});

test('a decision lapses when an annotator changes that beat, and the others stand', async () => {
  const { study, ids, adjudication, decide } = await start('100v 500v 900v', '100v');
  const { key } = decide(0, { follow: ids[0] }).disagreements[0];
  decide(1, { follow: ids[1] });
  annotate(study, 'b', '100v 540v');
  expect(adjudication.progress()).toMatchObject({ openCount: 1, isBehind: true });
  expect(() => adjudication.decide('judge', key, { own: null })).toThrow('has just changed that beat');
  expect(textOf(Adjudication.open(study, ids, 'judge').state().beats)).toBe('100v 500');
});

test("an adjudicator's undo in Review takes back their own edit, and no decision", async () => {
  const { study, ids, adjudication } = await start('100v 500v', '100v');
  adjudication.decide('a', adjudication.state().disagreements[0].key, { follow: ids[0] });
  study.edits.reverse('undo', 1, 'a');
  expect(setsIn(study)).toEqual({ a: '', b: '100v', consensus: '100v 500v' });
});

test('sets of different hearts, one set alone and a beat past the end are refused', async () => {
  const { study, ids, adjudication, decide } = await start('100v', '');
  const maternal = annotate(study, 'b', '300v', { heart: 'maternal' });
  for (const wrong of [maternal, ids[0], adjudication.set.id]) {
    expect(() => Adjudication.open(study, [ids[0], wrong], 'judge')).toThrow('two or more sets of one heart');
  }
  expect(() => decide(0, { own: { sample: 5000, flag: 1 } })).toThrow('no beat can lie at 5000');
  expect(adjudication.state().canUndo).toBe(false);
});
