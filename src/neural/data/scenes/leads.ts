import type { Random } from '../../../core/signal/random.ts';

/** For each channel of a scene, the weight of each channel of its source. */
export type Leads = readonly Float64Array[];

const NEW_REFERENCE_SHARE = 0.3;
/** The most that each other channel leaks into a lead, as the deviation of its weight. */
const MOST_LEAK = 0.35;

function randomSign(random: Random): number {
  return random.uniform() < 0.5 ? -1 : 1;
}

/** The source's own channels in any order, with either sign. Channels beyond those are mixes of them all. */
export function shuffledLeads(random: Random, sources: number, count: number): Float64Array[] {
  const left = Array.from({ length: sources }, (_, c) => c);
  return Array.from({ length: count }, () => {
    const weights = new Float64Array(sources);
    if (left.length === 0) return weights.map(() => random.normal(0, 1 / Math.sqrt(sources)));
    weights[left.splice(random.index(left.length), 1)[0]] = randomSign(random);
    return weights;
  });
}

/** Leads that other electrodes might have given: against another reference, and a little towards each other. */
export function movedLeads(random: Random, sources: number, count: number): Float64Array[] {
  const reference = random.uniform() < NEW_REFERENCE_SHARE ? random.index(sources) : undefined;
  const leak = (random.uniform(0, MOST_LEAK) * 2) / Math.sqrt(Math.max(4, sources));
  return shuffledLeads(random, sources, count).map((weights) => {
    if (reference !== undefined && weights[reference] === 0) weights[reference] = -weights.reduce((a, b) => a + b);
    return weights.map((weight) => weight + random.normal(0, leak));
  });
}

/** Amplifiers differ, and so do their channels. */
export function withGains(random: Random, leads: Leads): Float64Array[] {
  const common = random.logUniform(0.5, 2);
  return leads.map((weights) => {
    const gain = common * random.logUniform(0.75, 1.33);
    return weights.map((weight) => weight * gain);
  });
}
