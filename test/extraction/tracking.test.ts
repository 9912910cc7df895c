import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { BeatJoiner } from '../../src/core/extraction/blocks/BeatJoiner.ts';
import { planBlocks } from '../../src/core/extraction/blocks/block.ts';
import { beatChances } from '../../src/core/extraction/tracking/beatChances.ts';
import { bestTrain } from '../../src/core/extraction/tracking/bestTrain.ts';
import { buildLattice } from '../../src/core/extraction/tracking/lattice.ts';
import { linksOf } from '../../src/core/extraction/tracking/links.ts';
import { rhythmTables } from '../../src/core/extraction/tracking/rhythmTables.ts';

const RATE = 100;
const RHYTHM = { shortestS: 0.2, longestS: 3, spread: 0.05, jumpChance: 0.05, restartCost: 10 };

/** Every train through a lattice too short for a silence, with its score, by trying each subset of candidates. */
function everyTrain(lattice) {
  const { timesS, gains } = lattice;
  const { firstLink, firstSource, linkSteps, linkGains } = linksOf(lattice);
  const { changeDensity, jumpDensity, openingDensity } = rhythmTables(RHYTHM);
  const edgeCost = (silenceS) => (3 * silenceS) / RHYTHM.longestS;
  return Array.from({ length: 2 ** timesS.length - 1 }, (_, n) => [...timesS.keys()].filter((j) => ((n + 1) >> j) & 1))
    .filter((train) => train.slice(1).every((j, k) => timesS[train[k]] <= timesS[j] - RHYTHM.shortestS))
    .map((train) => {
      const links = train.slice(1).map((j, k) => firstLink[j] + train[k] - firstSource[j]);
      const density = (link, k) =>
        k === 0
          ? openingDensity
          : jumpDensity + (changeDensity[Math.abs(linkSteps[link] - linkSteps[links[k - 1]])] ?? 0);
      const terms = [
        ...train.map((j) => gains[j]),
        ...links.map((link, k) => linkGains[link] + Math.log(density(link, k))),
        -edgeCost(timesS[train[0]]) - edgeCost(lattice.durationS - timesS[train.at(-1)]),
      ];
      return { train, score: terms.reduce((a, b) => a + b) };
    });
}

test('the best train and the chances of beats equal those of trying every train', async () => {
  const peak = fc.record({ at: fc.integer({ min: 1, max: 38 }), height: fc.integer({ min: 2, max: 12 }) });
  await fc.assert(
    fc.property(fc.uniqueArray(peak, { selector: ({ at }) => at, minLength: 2, maxLength: 9 }), (peaks) => {
      const evidence = new Float64Array(2 * RATE).fill(-20);
      for (const { at, height } of peaks) evidence[5 * at] = height;
      const lattice = buildLattice(evidence, RATE, RHYTHM, -5);
      const trains = everyTrain(lattice);
      expect(bestTrain(lattice).score).toBeCloseTo(Math.max(0, ...trains.map(({ score }) => score)), 9);
      const mass = (some) => some.reduce((total, { score }) => total + Math.exp(score), 0);
      const { chances, score } = beatChances(lattice);
      expect(score).toBeCloseTo(Math.log(1 + mass(trains)), 9);
      chances.forEach((chance, j) => {
        expect(chance).toBeCloseTo(mass(trains.filter(({ train }) => train.includes(j))) / (1 + mass(trains)), 4);
      });
    }),
  );
});

test('blocks that mark different waves of one QRS join into the train that they were cut from', async () => {
  await fc.assert(
    fc.property(fc.integer({ min: 5, max: 400 }), fc.integer({ min: 230, max: 1000 }), (seconds, intervalMs) => {
      const truth = Array.from(
        { length: Math.floor((1000 * seconds - 100) / intervalMs) },
        (_, k) => 50 + k * intervalMs,
      );
      const joiner = new BeatJoiner();
      planBlocks(1000 * seconds, 1000).forEach(({ start, end }, index, spans) => {
        const waveMs = index % 2 === 0 ? 0 : 15;
        const beats = truth
          .filter((ms) => ms >= start && ms < end)
          .map((ms) => ({ timeS: (ms + waveMs - start) / 1000, confidence: 1 }));
        joiner.add(beats, start / 1000, (spans[index - 1]?.end ?? 0) / 1000);
      });
      expect([...joiner.joined(1000, 1000 * seconds).samples]).toEqual(truth);
    }),
  );
});
