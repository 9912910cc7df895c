import type { Beats } from '../beats/beats.ts';
import type { DoubtfulStretch } from '../beats/doubtfulStretch.ts';
import { LONGEST_INTERVAL_S } from '../beats/heartRate.ts';
import { isReviewed } from '../beats/reviewed.ts';
import type { Segment } from '../beats/segments.ts';
import { sum } from '../signal/statistics.ts';
import { findSuspects, LEAST_LISTED, type Suspect } from './findSuspects.ts';
import { beatsWithin, type ReviewBlock, timesWithin } from './reviewBlocks.ts';
import type { SecondOpinion } from './secondOpinion.ts';

export interface QueuedStretch extends DoubtfulStretch {
  /** How many beats in it are probably missed, false or misplaced. */
  readonly errors: number;
  /** It holds no beat, and is longer than any interval. */
  readonly isSilent: boolean;
}

export interface Queue {
  /** Most doubtful first. They do not overlap. */
  readonly stretches: readonly QueuedStretch[];
  /** Over all that is not reviewed, listed or not, but for silences, in which nobody knows how many beats there are. */
  readonly errorsLeft: number;
}

export interface QueueSets {
  readonly fetal: Beats;
  readonly maternal: Beats;
  /** The fetal beats of other methods. */
  readonly rivals?: readonly Beats[];
}

/** What one block adds to the queue, in the recording's time. */
export interface BlockDoubts {
  readonly listed: readonly Suspect[];
  readonly unlistedErrors: number;
  readonly lossesS: readonly (readonly [startS: number, endS: number])[];
}

/** About five beats: few enough to judge at a glance, and to accept or fix as one. */
export const LONGEST_STRETCH_S = 2;
/** Around a suspect beat, this much is listed with it: the true beat may lie there. */
const BEAT_MARGIN_S = 0.15;
const INTERVAL_MARGIN_S = 0.03;
/** Suspects nearer to each other than about a beat are judged in one look. */
const JOINED_GAP_S = 0.3;
const MOST_DOUBT = 0.99;
const SILENCE_DOUBT = 0.9;
const MOST_REASONS = 3;

export function blockDoubts(
  { fetal, maternal, rivals = [] }: QueueSets,
  block: ReviewBlock,
  opinion: SecondOpinion | undefined,
): BlockDoubts {
  const { rate, confidence, flags } = beatsWithin(fetal, block);
  const [startS, ownStartS, ownEndS] = [block.start, block.own.start, block.own.end].map((sample) => sample / rate);
  const suspects = findSuspects({
    durationS: (block.end - block.start) / rate,
    beatsS: timesWithin(fetal, block),
    confidence,
    reviewed: Array.from(flags, isReviewed),
    maternalS: timesWithin(maternal, block),
    rivalsS: rivals.map((rival) => timesWithin(rival, block)),
    opinion,
  })
    .map((suspect) => ({ ...suspect, startS: startS + suspect.startS, endS: startS + suspect.endS }))
    .filter((suspect) => suspect.startS >= ownStartS && suspect.startS < ownEndS);
  return {
    listed: suspects.filter(({ errors }) => errors >= LEAST_LISTED),
    unlistedErrors: errorsAmong(suspects.filter(({ errors }) => errors < LEAST_LISTED)),
    lossesS: (opinion?.troubles ?? [])
      .filter(({ reason }) => reason === 'signal loss')
      .map((loss) => [Math.max(ownStartS, startS + loss.startS), Math.min(ownEndS, startS + loss.endS)] as const),
  };
}

/** Joins the doubts of all blocks into ranked stretches. What lies in an unusable segment is left out. */
export function reviewQueue(
  blocks: readonly BlockDoubts[],
  fetal: Beats,
  length: number,
  segments: readonly Segment[] = [],
): Queue {
  const unusableS = segments
    .filter(({ kind }) => kind === 'quality-c')
    .map(({ start, end }): Range => [start / fetal.rate, end / fetal.rate])
    .sort((a, b) => a[0] - b[0]);
  const lossesS = blocks.flatMap((block) => block.lossesS);
  const doubts: QueuedStretch[] = [];
  for (const chain of chainsOf(blocks)) {
    for (const stretch of stretchesOf(chain, length / fetal.rate, segments, unusableS)) doubts.push(stretch);
  }
  const silences = silencesS(fetal, length)
    .flatMap((silence) => without(silence, unusableS))
    .filter(([startS, endS]) => endS - startS > LONGEST_INTERVAL_S)
    .map((silence) => silentStretch(silence, lossesS, doubts));
  return {
    stretches: [...doubts, ...silences].sort((a, b) => b.doubt - a.doubt || b.errors - a.errors),
    errorsLeft: sum(doubts.map(({ errors }) => errors).concat(blocks.map(({ unlistedErrors }) => unlistedErrors))),
  };
}

type Range = readonly [startS: number, endS: number];

/** The blocks that list anything, cut wherever two are so far apart that no stretch can hold suspects of both. */
function chainsOf(blocks: readonly BlockDoubts[]): BlockDoubts[][] {
  const chains: BlockDoubts[][] = [];
  let reachS = -Infinity;
  for (const block of blocks.filter(({ listed }) => listed.length > 0)) {
    if (block.listed[0].startS > reachS) chains.push([]);
    chains[chains.length - 1].push(block);
    // With a gap to spare, so that no rounding decides it.
    reachS = block.listed[block.listed.length - 1].endS + 2 * (BEAT_MARGIN_S + JOINED_GAP_S);
  }
  return chains;
}

/** By a chain's first block. A day has thousands of stretches, and an edit changes those of one chain. */
const known = new WeakMap<
  BlockDoubts,
  { chain: readonly BlockDoubts[]; segments: readonly Segment[]; stretches: readonly QueuedStretch[] }
>();

function stretchesOf(
  chain: readonly BlockDoubts[],
  durationS: number,
  segments: readonly Segment[],
  unusableS: readonly Range[],
): readonly QueuedStretch[] {
  const last = known.get(chain[0]);
  const isSameChain = last?.chain.length === chain.length && chain.every((block, i) => block === last.chain[i]);
  if (isSameChain && last.segments === segments) return last.stretches;
  const suspects = chain
    .flatMap(({ listed }) => listed)
    .filter(({ startS, endS }) => !unusableS.some(([fromS, toS]) => fromS <= endS && toS > startS));
  const stretches = groupSuspects(suspects, durationS).map(doubtfulStretch);
  known.set(chain[0], { chain, segments, stretches });
  return stretches;
}

interface Group {
  startS: number;
  endS: number;
  readonly members: Suspect[];
}

function groupSuspects(suspects: readonly Suspect[], durationS: number): Group[] {
  const groups: Group[] = [];
  for (const [i, suspect] of suspects.entries()) {
    const marginS = suspect.kind === 'beat' ? BEAT_MARGIN_S : INTERVAL_MARGIN_S;
    const [startS, endS] = [Math.max(0, suspect.startS - marginS), Math.min(durationS, suspect.endS + marginS)];
    const last = groups.at(-1);
    const endsInterval = suspect.kind === 'beat' && suspects[i - 1]?.endS === suspect.startS;
    if (last && (endsInterval || (startS - last.endS < JOINED_GAP_S && endS - last.startS <= LONGEST_STRETCH_S))) {
      last.endS = Math.max(last.endS, endS);
      last.members.push(suspect);
    } else if (last && last.endS > startS) {
      // A cut before an interval falls on its first beat, which both stretches then hold: each can be settled alone.
      last.endS = (suspects[i - 1].endS + suspect.startS) / 2;
      groups.push({ startS: last.endS, endS, members: [suspect] });
    } else groups.push({ startS, endS, members: [suspect] });
  }
  return groups;
}

function doubtfulStretch({ startS, endS, members }: Group): QueuedStretch {
  const reasons = new Set(members.toSorted((a, b) => b.errors - a.errors).flatMap((member) => member.reasons));
  // Beside a sure finding, it would only be the other half of the same error.
  if (members.some(({ errors, reasons: [first] }) => errors > 0.5 && first !== 'low confidence'))
    reasons.delete('low confidence');
  const clean = (kind: Suspect['kind']): number =>
    members.reduce(
      (chance, member) => chance * (member.kind === kind ? 1 - Math.min(MOST_DOUBT, member.errors) : 1),
      1,
    );
  return {
    startS,
    endS,
    reason: [...reasons].slice(0, MOST_REASONS).join(', '),
    doubt: 1 - Math.min(clean('beat'), clean('interval')),
    errors: errorsAmong(members),
    isSilent: false,
  };
}

/** A misplaced beat shows both as a false beat and as a missed one, and is one error. */
function errorsAmong(suspects: readonly Suspect[]): number {
  const total = (kind: Suspect['kind']): number => sum(suspects.map((each) => (each.kind === kind ? each.errors : 0)));
  return Math.max(total('beat'), total('interval'));
}

function silencesS({ samples, rate }: Beats, length: number): Range[] {
  const silences: Range[] = [];
  for (let i = 0; i <= samples.length; i++) {
    const from = i > 0 ? samples[i - 1] + 1 : 0;
    const to = i < samples.length ? samples[i] - 1 : length;
    if (to - from > LONGEST_INTERVAL_S * rate) silences.push([from / rate, to / rate]);
  }
  return silences;
}

function silentStretch(
  [fromS, toS]: Range,
  lossesS: readonly Range[],
  doubts: readonly QueuedStretch[],
): QueuedStretch {
  const lostS = sum(lossesS.map(([startS, endS]) => Math.max(0, Math.min(toS, endS) - Math.max(fromS, startS))));
  return {
    startS: Math.max(fromS, doubts.findLast(({ startS }) => startS < fromS)?.endS ?? 0),
    endS: Math.min(toS, doubts.find(({ endS }) => endS > toS)?.startS ?? toS),
    reason: lostS > (toS - fromS) / 2 ? 'signal loss' : 'no fetal heartbeat found',
    doubt: SILENCE_DOUBT,
    errors: 0,
    isSilent: true,
  };
}

/** `holes` are in order of start. */
function without([startS, endS]: Range, holes: readonly Range[]): Range[] {
  const parts: Range[] = [];
  let fromS = startS;
  for (const [holeStartS, holeEndS] of holes) {
    if (holeStartS > fromS) parts.push([fromS, Math.min(endS, holeStartS)]);
    fromS = Math.max(fromS, holeEndS);
  }
  return [...parts, [fromS, endS]];
}
