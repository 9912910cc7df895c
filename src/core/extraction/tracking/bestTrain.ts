import { edgeCost, type Lattice } from './lattice.ts';

export interface Train {
  readonly timesS: readonly number[];
  /** In nats over "no heart at all". */
  readonly score: number;
}

/**
 * The likeliest beat train, by Viterbi over links. One path always scores less than all paths together, so without a
 * `bonusPerS` for the time that it covers, a train would rather fall silent than cross a stretch of noise.
 */
export function bestTrain(lattice: Lattice, bonusPerS = 0): Train {
  const { rhythm, timesS, gains, firstLink, firstSource, linkSteps, linkGains } = lattice;
  const count = timesS.length;
  const changeGain = lattice.changeDensity.map((density) => Math.log(density + lattice.jumpDensity));
  const reach = changeGain.length;
  const jumpGain = Math.log(lattice.jumpDensity);
  /** For each candidate, the first of its links that is near enough to the interval last tried from it. */
  const firstNear = firstLink.slice(1);
  const openingGain = Math.log(lattice.openingDensity);
  const linkScore = new Float64Array(linkSteps.length);
  const linkBefore = new Int32Array(linkSteps.length);
  const openingScore = new Float64Array(count);
  const beforeSilence = new Int32Array(count);
  const bestScore = new Float64Array(count);
  const bestLink = new Int32Array(count);
  let settled = -1;
  let end = -1;
  let endScore = 0;

  for (let j = 0, passed = 0; j < count; j++) {
    for (; passed < firstSource[j]; passed++)
      if (settled < 0 || bestScore[passed] > bestScore[settled]) settled = passed;
    const fresh = -edgeCost(timesS[j], rhythm);
    const resumed = settled < 0 ? -Infinity : bestScore[settled] - rhythm.restartCost;
    const gain = gains[j];
    bestScore[j] = openingScore[j] = gain + Math.max(fresh, resumed);
    beforeSilence[j] = resumed > fresh ? settled : -1;
    bestLink[j] = -1;

    for (let link = firstLink[j], i = firstSource[j]; link < firstLink[j + 1]; link++, i++) {
      const steps = linkSteps[link];
      const jumps = bestScore[i] + jumpGain > openingScore[i] + openingGain;
      let score = jumps ? bestScore[i] + jumpGain : openingScore[i] + openingGain;
      let before = jumps ? bestLink[i] : -1;
      let earlier = firstNear[i];
      while (earlier > firstLink[i] && linkSteps[earlier - 1] - steps < reach) earlier--;
      firstNear[i] = earlier;
      for (const stop = firstLink[i + 1]; earlier < stop && steps - linkSteps[earlier] < reach; earlier++) {
        const through = linkScore[earlier] + changeGain[Math.abs(steps - linkSteps[earlier])];
        if (through > score) {
          score = through;
          before = earlier;
        }
      }
      linkScore[link] = score + linkGains[link] + gain + bonusPerS * (timesS[j] - timesS[i]);
      linkBefore[link] = before;
      if (linkScore[link] > bestScore[j]) {
        bestScore[j] = linkScore[link];
        bestLink[j] = link;
      }
    }
    const finalScore = bestScore[j] - edgeCost(lattice.durationS - timesS[j], rhythm);
    if (finalScore > endScore) {
      end = j;
      endScore = finalScore;
    }
  }

  const path: number[] = [];
  let coveredS = 0;
  for (let j = end, link = bestLink[end]; j >= 0;) {
    path.push(timesS[j]);
    if (link < 0) {
      j = beforeSilence[j];
      link = bestLink[j];
    } else {
      const source = firstSource[j] + link - firstLink[j];
      coveredS += timesS[j] - timesS[source];
      j = source;
      link = linkBefore[link];
    }
  }
  return { timesS: path.reverse(), score: endScore - bonusPerS * coveredS };
}
