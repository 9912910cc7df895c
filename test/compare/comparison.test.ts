import * as fc from 'fast-check';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { applyChange } from '../../src/core/beats/beatChange.ts';
import { beatsAt, Flag } from '../../src/core/beats/beats.ts';
import { averageBeat, phaseTrajectory } from '../../src/core/comparison/beatShapes.ts';
import { meanOfPieces, scorePieces } from '../../src/core/comparison/compareWaveforms.ts';
import { DEFAULT_SCORING, setWithoutResult } from '../../src/core/comparison/comparison.ts';
import { faultsAmong, findDisagreements } from '../../src/core/comparison/faults.ts';
import { layOutTable } from '../../src/core/comparison/layOutTable.ts';
import { scoreSet } from '../../src/core/comparison/scoreSet.ts';
import { TABLE_FORMATS } from '../../src/core/comparison/tableFormats.ts';
import { tabulate } from '../../src/core/comparison/tabulate.ts';
import { takeBeats } from '../../src/core/comparison/takeBeats.ts';
import { unguardedCell } from '../../src/core/formats/table/csvRow.ts';
import { signalOf } from '../../src/core/recording/recording.ts';
import { seededRandom } from '../../src/core/signal/random.ts';

const ms = (...samples) => beatsAt(samples, 1000);
const done = (name, f1) => ({ ...setWithoutResult(name, 'done', null), scores: { f1 } });
const row = (name, subject, ...sets) => ({ name, subject, reference: 'fqrs', waveformReference: null, sets });
const written = (format, name) =>
  TABLE_FORMATS[format].write([
    layOutTable(tabulate([row(name, 's', done(name, -1.5)), row('r', 's')], [name], 'f1', false), DEFAULT_SCORING),
  ]);

test('a mean weighs subjects alike, and names the cells that it lacks', () => {
  const rows = [
    row('a1', 'a', done('x', 100), done('y', 50)),
    row('a2', 'a', done('x', 80), setWithoutResult('y', 'failed', 'no channel')),
    row('b1', 'b', done('x', 60)),
  ];
  const table = tabulate(rows, ['x', 'y'], 'f1', false);
  expect(table.columns.map(({ cells, summary }) => [cells, summary])).toEqual([
    [[100, 80, 60], { mean: 75, interval: [60, 90], subjects: 2 }],
    [[50, 'failed', 'missing'], { mean: 50, interval: null, subjects: 1 }],
  ]);
  expect(layOutTable(table, DEFAULT_SCORING).notes.join(' ')).toMatch(/y \(failed: 1, missing: 1\).*different/);
  expect(tabulate(rows, ['x', 'y'], 'f1', true).columns.map(({ summary }) => summary.mean)).toEqual([100, 50]);
});

test('silence is no fault where there is no beat, and a full one where there are', () => {
  expect(scoreSet(ms(), ms(), 0.05, {}).scores).toMatchObject({ f1: null, sensitivity: null, ppv: null });
  expect(scoreSet(ms(500), ms(), 0.05, {}).scores).toMatchObject({ f1: 0, sensitivity: 0, ppv: null });
  expect(scoreSet(ms(), ms(500), 0.05, {}).scores).toMatchObject({ f1: 0, sensitivity: null, ppv: 0 });
});

test('any name leaves each format its shape', async () => {
  const name = fc.string({ unit: fc.constantFrom(...'a ,"\n\r|\\&%$#_{}~^<>[]*=-`\u001bé'), minLength: 1 });
  await fc.assert(
    fc.property(name, (text) => {
      const { data } = Papa.parse(written('csv', text), { delimiter: ',', newline: '\n', skipEmptyLines: true });
      expect(new Set(data.map((cells) => cells.length))).toEqual(new Set([6]));
      expect([unguardedCell(data[1][2]), data[1][5]]).toEqual([text, '-1.5']);
      expect(data[1][2]).not.toMatch(/^[=-]/);

      const markdown = written('markdown', text).replace(/\\./g, '').split('\n').slice(2, -3);
      expect(markdown.map((line) => line.split('|').length)).toEqual(Array(10).fill(6));
      expect(markdown.join('')).not.toMatch(/[<>*_`[]/);

      const latex = written('latex', text).replaceAll('$-$', '');
      const bare = latex.replace(/\\\\\n/g, '@\n').replace(/\\[{}$&#_%]/g, '');
      expect(bare).not.toMatch(/[$#_%~^<>|]|^[[*]/m);
      expect(bare.match(/{/g).length).toBe(bare.match(/}/g).length);
      expect(bare.match(/.*@$/gm).map((line) => line.split('&').length)).toEqual(Array(9).fill(4));
      expect(written('text', text)).not.toContain('\u001b');
    }),
    { numRuns: 40 },
  );
});

test('without a reference, the odd lane out is marked', () => {
  const faults = faultsAmong([ms(500, 1000, 1455, 1500), ms(510, 1508), ms(455, 1010, 1540, 4000)], 0.05);
  expect(faults).toEqual([
    { missedS: [], extraS: [1.455] },
    { missedS: [expect.closeTo(1.005)], extraS: [] },
    { missedS: [], extraS: [4] },
  ]);
  expect(findDisagreements(faults)).toEqual([
    { startS: expect.closeTo(1.005), endS: 1.455 },
    { startS: 4, endS: 4 },
  ]);
  expect(
    faultsAmong([ms(500), ms(550)], 0.05)
      .flatMap(Object.values)
      .flat(),
  ).toEqual([]);
  expect(faultsAmong([ms(500), ms(551)], 0.05).map(({ extraS }) => extraS)).toEqual([[0.5], [0.551]]);
});

test('taken beats come unreviewed, and none is doubled or lost at the edge of the stretch', () => {
  const [own, source] = [ms(500, 990, 1500, 1700, 2490, 3000), ms(700, 1010, 1500, 2000, 2510)];
  own.flags.fill(Flag.Verified);
  source.flags.fill(Flag.Verified);
  const after = applyChange(own, takeBeats(own, source, 1, 2.5));
  expect([...after.samples]).toEqual([500, 1010, 1500, 2000, 2510, 3000]);
  expect([...after.flags]).toEqual([1, 0, 1, 0, 0, 1]);
});

test('waveform scores forgive gain, sign, lag and lead, but not noise', () => {
  const channel = (valueAt) => ({
    ...signalOf(
      Float64Array.from({ length: 20_000 }, (_, i) => valueAt(i)),
      500,
    ),
    label: '',
    unit: 'uV',
    role: 'derived',
  });
  const tone = (hz) => (i) => Math.sin((2 * Math.PI * hz * i) / 500);
  const truth = (i) => tone(13)(i) + tone(22)(i);
  const random = seededRandom(1);
  const score = (estimate, unusable = []) =>
    meanOfPieces([
      ...scorePieces({ estimate: channel(estimate), references: [tone(31), truth].map(channel), unusable }),
    ]);

  expect(score((i) => -40 * truth(i - 3)).pcc).toBeCloseTo(1, 3);
  // An error as strong as the signal gives a correlation of 1 / √2.
  expect(score((i) => truth(i) + tone(17)(i) + tone(19)(i)).pcc).toBeCloseTo(Math.SQRT1_2, 2);
  expect(score(() => random.uniform(-1, 1)).pcc).toBeLessThan(0.1);
  expect(score(() => 7).pcc).toBeNull();
  const spoilt = (i) => (i > 4000 && i < 5000 ? 9 * tone(17)(i) : truth(i));
  expect(score(spoilt).pcc).toBeLessThan(0.8);
  expect(score(spoilt, [{ start: 3500, end: 5500, kind: 'quality-c' }]).pcc).toBeCloseTo(1, 2);
});

test('the average beat and the trajectory put the R peak at time 0 and at (1, 0)', () => {
  const beats = ms(10_400, 10_800, 11_400, 14_000);
  const samples = new Float64Array(5000);
  [samples[400], samples[800], samples[1400], samples[4010]] = [2, 4, 6, NaN];
  const excerpt = { rate: 1000, startS: 10, samples };
  const { timesMs, values, beatCount } = averageBeat(excerpt, beats, 0.1, 0.2);
  expect([beatCount, timesMs[100], values[100], values[99]]).toEqual([3, 0, 4, 0]);

  const { x, y, z } = phaseTrajectory(excerpt, beats);
  const at = (i) => [x[i], y[i], z[i]].map((value) => Number(value.toFixed(6)) + 0);
  expect([0, 100, 400, 700].map(at)).toEqual([
    [1, 0, 2],
    [0, 1, 0],
    [1, 0, 4],
    [-1, 0, 0],
  ]);
  expect(z.slice(1000)).toEqual([NaN]);
});
