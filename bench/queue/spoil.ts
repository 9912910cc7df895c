import { type Beats, beatsFromList, Flag, listBeats } from '../../src/core/beats/beats.ts';
import type { Random } from '../../src/core/signal/random.ts';

const SPOILT_SHARE = 0.01;
const SHIFT_S = [0.06, 0.15];
/** An added beat keeps this far from the true ones, so that it is no copy of either. */
const CLEARANCE_S = 0.06;

/** A reference with 1 % of its beats dropped, added or moved, and the time of each change. */
export function spoil(reference: Beats, random: Random): { beats: Beats; changesS: number[] } {
  const { rate, samples } = reference;
  const changes: number[] = [];
  const spoilt = listBeats(reference).flatMap((beat, i) => {
    if (random.uniform(0, 1) >= SPOILT_SHARE) return [beat];
    const kind = Math.floor(random.uniform(0, 3));
    const shift = (random.uniform(0, 1) < 0.5 ? -rate : rate) * random.uniform(SHIFT_S[0], SHIFT_S[1]);
    const between = random.uniform(beat.sample + CLEARANCE_S * rate, samples[i + 1] - CLEARANCE_S * rate);
    const sample = Math.round([beat.sample, between, beat.sample + shift][kind]);
    if (!(sample >= samples[0] && sample <= samples[samples.length - 1])) return [beat];
    changes.push(sample);
    const wrong = { sample, confidence: 1, flag: Flag.Unreviewed };
    return [[], [beat, wrong], [wrong]][kind];
  });
  return { beats: beatsFromList(spoilt, rate), changesS: changes.map((sample) => sample / rate) };
}
