import { Junction } from './Junction';
import { Lattice } from './lattice';
import { both, Doubles, List, unfilled } from './List';

/**
 * Viterbi over links. `changeGain` is the log density of each ordinary change. Returns the train's times, last first,
 * and a list of its score alone.
 */
export function bestTrain(lattice: Lattice, changeGain: Doubles, mostSteps: i32, bonusPerS: f64): List<usize> {
  const timesS = lattice.timesS;
  const firstLink = lattice.firstLink;
  const firstSource = lattice.firstSource;
  const linkSteps = lattice.linkSteps;
  const linkGains = lattice.linkGains;
  const count = timesS.length;
  const jumpGain = Math.log(lattice.jumpDensity);
  const openingGain = Math.log(lattice.openingDensity);
  const junction = Junction.over(lattice, changeGain, -Infinity, mostSteps);
  const linkScore = unfilled<f64>(linkSteps.length);
  const openingScore = unfilled<f64>(count);
  const beforeSilence = unfilled<i32>(count);
  const bestScore = unfilled<f64>(count);
  let settled = -1;
  let end = -1;
  let endScore: f64 = 0;

  for (let j = 0, passed = 0; j < count; j++) {
    for (; passed < firstSource[j]; passed++) {
      if (settled < 0 || bestScore[passed] > bestScore[settled]) settled = passed;
    }
    const fresh = -lattice.edgeCost(timesS[j]);
    const resumed = settled < 0 ? -Infinity : bestScore[settled] - lattice.restartCost;
    openingScore[j] = lattice.gains[j] + max(fresh, resumed);
    beforeSilence[j] = resumed > fresh ? settled : -1;

    // Each link holds the best score with which its source can be left that way.
    const gain = lattice.gains.twice(j);
    const timeS = timesS.twice(j);
    const stop = firstLink[j + 1];
    const next = linkScore[stop];
    let best = openingScore.twice(j);
    for (let link = firstLink[j], i = firstSource[j]; link < stop; link += 2, i += 2) {
      const bonus = f64x2.mul(f64x2.splat(bonusPerS), f64x2.sub(timeS, timesS.pair(i)));
      const score = f64x2.add(f64x2.add(f64x2.add(linkScore.pair(link), linkGains.pair(link)), gain), bonus);
      linkScore.putPair(link, score);
      best = f64x2.pmax(best, link + 1 < stop ? score : linkScore.twice(link));
    }
    linkScore[stop] = next;
    bestScore[j] = max(f64x2.extract_lane(best, 0), f64x2.extract_lane(best, 1));
    const finalScore = bestScore[j] - lattice.edgeCost(lattice.durationS - timesS[j]);
    if (finalScore > endScore) {
      end = j;
      endScore = finalScore;
    }

    // A link in that loses to a jump even with no change in the interval can lead nowhere.
    const unrelated = max(bestScore[j] + jumpGain, openingScore[j] + openingGain);
    const outCount = junction.moveTo(j, linkScore, unrelated - changeGain[0]);
    junction.cross(outCount, unrelated, true);
    for (let k = 0; k < outCount; k++) linkScore[junction.outLinks[k]] = junction.outValues[k];
  }

  // The way back is worked out again for the train's own links, which costs less than noting it for all.
  const path = unfilled<f64>(count);
  let pathLength = 0;
  let coveredS: f64 = 0;
  for (let j = end, later = -1; j >= 0;) {
    path[pathLength++] = timesS[j];
    let link = -1;
    let score = openingScore[j] + openingGain;
    if (later < 0 || bestScore[j] + jumpGain > score) {
      score = bestScore[j] + jumpGain;
      for (let each = firstLink[j + 1] - 1; each >= firstLink[j]; each--) {
        if (linkScore[each] === bestScore[j] && bestScore[j] > openingScore[j]) link = each;
      }
    }
    for (let each = firstLink[j]; later >= 0 && each < firstLink[j + 1]; each++) {
      const through = linkScore[each] + junction.valueOfChange(linkSteps[later] - linkSteps[each]);
      if (through > score) {
        score = through;
        link = each;
      }
    }
    const before = link < 0 ? beforeSilence[j] : firstSource[j] + link - firstLink[j];
    if (link >= 0) coveredS += timesS[j] - timesS[before];
    j = before;
    later = link;
  }
  path.length = pathLength;
  const score = unfilled<f64>(1);
  score[0] = endScore - bonusPerS * coveredS;
  return both(path, score);
}
