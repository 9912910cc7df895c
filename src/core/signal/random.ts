/** Seeded random numbers. They are not fit for secrets. */
export interface Random {
  /** From `low` up to, but not including, `high`. */
  uniform(low?: number, high?: number): number;
  normal(mean?: number, deviation?: number): number;
  /** From `low` to `high`, with every ratio equally likely. */
  logUniform(low: number, high: number): number;
  /** A whole number from 0 to `count - 1`. */
  index(count: number): number;
  /** A stream that depends on the seed and the name alone, however much has been drawn from this one. */
  fork(name: string | number): Random;
}

const TWO_TO_32 = 2 ** 32;
/** 2^32 over the golden ratio: an odd step that visits every 32-bit state. */
const GOLDEN_STEP = 0x9e3779b9;

/** The seed is any safe integer. */
export function seededRandom(seed: number): Random {
  const key = hashPair(Math.floor(seed / TWO_TO_32), seed);
  let count = 0;
  const uniform = (low = 0, high = 1): number => low + (high - low) * uniformAt(key, count++);
  return {
    uniform,
    normal: (mean = 0, deviation = 1) =>
      mean + deviation * Math.sqrt(-2 * Math.log(1 - uniform())) * Math.cos(2 * Math.PI * uniform()),
    logUniform: (low, high) => low * (high / low) ** uniform(),
    index: (length) => Math.floor(uniform(0, length)),
    fork: (name) => seededRandom([...String(name)].reduce((hash, letter) => hashPair(hash, letter.charCodeAt(0)), key)),
  };
}

/** The number in `[0, 1)` at any place in the stream of a 32-bit key, without drawing those before it. */
export function uniformAt(key: number, place: number): number {
  return hashPair(key, place) / TWO_TO_32;
}

export function drawKey(random: Random): number {
  return random.index(TWO_TO_32);
}

function hashPair(key: number, place: number): number {
  return scramble(scramble(Math.imul(place + 1, GOLDEN_STEP)) ^ key) >>> 0;
}

/** The finaliser of MurmurHash3: each input bit flips about half of the output bits. */
function scramble(value: number): number {
  const once = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
  return twice ^ (twice >>> 16);
}
