import type { Lattice } from '../extraction/tracking/lattice.ts';
import type { TimedBeat } from '../extraction/tracking/likelyBeats.ts';
import { linksOf } from '../extraction/tracking/links.ts';
import { median } from '../signal/statistics.ts';

/** An interval is trusted if both of its beats have this confidence, as a person's always do. */
const TRUSTED_CONFIDENCE = 0.9;
/** The local rate is the median of this many trusted intervals, and is taken anew this often. */
const NEAREST = 9;
const RENEWED_S = 1;
/** How far, as a share, a fetal interval usually strays from its neighbours' median. */
const STRAY = 0.07;
/** The further off the trusted intervals lie, the less they say. */
const STRAY_PER_S = 0.01;
/** In nats a beat. It is bounded, so a clear ectopic beat or deceleration outweighs it. */
const MOST_COST = 2;
/** What a true train pays on average is given back, or silence would come cheaper than the beat. */
const USUAL_COST = 0.5;

/**
 * Makes each link of a lattice pay for straying from the rate of the trusted beats near it. The tracker ties an
 * interval only to the one before, so through noise its rate is free to wander, and to gain or lose a beat.
 */
export function favourLocalRate(lattice: Lattice, beats: readonly TimedBeat[]): Lattice {
  const { timesS, rhythm } = lattice;
  const trusted = beats
    .slice(1)
    .map(({ timeS, confidence }, k) => ({
      timeS,
      intervalS: timeS - beats[k].timeS,
      confidence: Math.min(confidence, beats[k].confidence),
    }))
    .filter(({ intervalS, confidence }) => confidence > TRUSTED_CONFIDENCE && intervalS < rhythm.longestS);
  if (trusted.length < 2) return lattice;
  const { firstLink, firstSource, linkGains } = linksOf(lattice);
  for (let j = 0, untilS = -Infinity, localS = 0, spread = 0; j < timesS.length; j++) {
    if (timesS[j] > untilS) {
      untilS = timesS[j] + RENEWED_S;
      trusted.sort((a, b) => Math.abs(a.timeS - timesS[j]) - Math.abs(b.timeS - timesS[j]));
      const nearest = trusted.slice(0, NEAREST);
      localS = median(nearest.map(({ intervalS }) => intervalS));
      spread = STRAY + STRAY_PER_S * median(nearest.map(({ timeS }) => Math.abs(timeS - timesS[j])));
    }
    for (let link = firstLink[j], i = firstSource[j]; link < firstLink[j + 1]; link++, i++) {
      const beatsDue = (timesS[j] - timesS[i]) / localS;
      const stray = ((beatsDue - 1) / spread) ** 2;
      linkGains[link] += beatsDue * (USUAL_COST - (MOST_COST * stray) / (1 + stray));
    }
  }
  return { ...lattice, linkGains };
}
