import { hasNear, nearestIndex } from '../beats/beats.ts';
import { LONGEST_INTERVAL_S } from '../beats/heartRate.ts';
import { MATCH_TOLERANCE_S } from '../scoring/matchBeats.ts';
import { clamp, median } from '../signal/statistics.ts';
import { REFRACTORY_S } from './anchorEvidence.ts';
import { chanceBetween } from './chanceBetween.ts';
import type { SecondOpinion } from './secondOpinion.ts';

/** All that is known of one block. Times count from its start. */
export interface BlockFacts {
  readonly durationS: number;
  readonly beatsS: readonly number[];
  readonly confidence: ArrayLike<number>;
  /** For each beat, whether a person has looked at it. */
  readonly reviewed: readonly boolean[];
  readonly maternalS: readonly number[];
  /** The fetal beats of other methods. */
  readonly rivalsS: readonly (readonly number[])[];
  /** Undefined until the block has been checked against the signal. */
  readonly opinion?: SecondOpinion;
}

/** A beat that may be false, or an interval that may lack one. */
export interface Suspect {
  readonly kind: 'beat' | 'interval';
  readonly startS: number;
  readonly endS: number;
  /** How many errors it probably holds. */
  readonly errors: number;
  /** The weightiest first. */
  readonly reasons: readonly string[];
}

type Cue = readonly [reason: string, errors: number];

/** A suspect with less chance of an error than this is not worth an expert's time. */
export const LEAST_LISTED = 0.02;
/** A fetal QRS this near to the mother's lies under what is left of hers. */
const ON_MOTHER_S = 0.05;
/** This near to either end the filters still ring, and the rhythm is known from one side only. */
const EDGE_S = 0.6;
/** A method that differs on more than this share of a block's beats says more about itself than about the set. */
const MOST_RIVAL_DIFFERENCE = 0.05;
const RIVAL_ERRORS = 0.05;
/** Joining blocks can shift a beat by this much from where its own block had it. */
const SAME_MARK_S = 0.03;
/** In a noisy stretch or on the mother's QRS, errors are this many times as common as the evidence says. */
const HARD_PLACE_FACTOR = 2;
const MOST_RAISED = 0.1;
/** Where the signal shows no heartbeat at all, it cannot tell a true mark from a false one. */
const UNSEEN_ERRORS = 0.3;
/** Breathing alone moves an interval this far from those around it, as the logarithm of their ratio. */
const USUAL_ODDNESS = 0.06;
/** From here on an interval has its full chance of an error. That is no certainty, since hearts do beat early. */
const FULL_ODDNESS = 0.21;
const ODD_ERRORS = 0.3;
/** With this chance against it, a mark is named as wrong and not merely as unsure. */
const SURELY_WRONG = 0.8;
/** An interval that is longer than its neighbours by this logarithm has room for another beat. */
const ROOMY_EXCESS = 0.3;

/** Each beat and interval of a block that is not reviewed yet. Long silences are left to `reviewQueue`. */
export function findSuspects(facts: BlockFacts): Suspect[] {
  const { beatsS, reviewed, durationS } = facts;
  const rivalsS = facts.rivalsS.filter((rivalS) => {
    const differing = unmatched(rivalS, beatsS).length + unmatched(beatsS, rivalS).length;
    return differing <= 2 * MOST_RIVAL_DIFFERENCE * beatsS.length;
  });
  const disputedS = rivalsS.flatMap((rivalS) => [...unmatched(rivalS, beatsS), ...unmatched(beatsS, rivalS)]);
  const suspects: Suspect[] = [];
  const add = (kind: Suspect['kind'], startS: number, endS: number, cues: Cue[]): void => {
    const isWithin = (timeS: number): boolean => (kind === 'beat' ? timeS === startS : timeS > startS && timeS < endS);
    if (disputedS.some(isWithin)) cues.push(['methods disagree', RIVAL_ERRORS]);
    const hardships = hardshipsAt(facts, kind, startS, endS);
    const [[reason, likeliest], ...others] = [...cues, ...hardships].sort((a, b) => b[1] - a[1]);
    const firmest = Math.max(...cues.map(([, errors]) => errors));
    const errors = Math.max(likeliest, hardships.length > 0 ? Math.min(MOST_RAISED, HARD_PLACE_FACTOR * firmest) : 0);
    const lesser = others.filter((cue) => cue[1] >= LEAST_LISTED || hardships.includes(cue));
    suspects.push({ kind, startS, endS, errors, reasons: [reason, ...lesser.map((cue) => cue[0])] });
  };
  for (let i = 0; i <= beatsS.length && beatsS.length > 0; i++) {
    const [fromS, toS] = [beatsS[i - 1] ?? 0, beatsS[i] ?? durationS];
    const isSeen = (reviewed[i - 1] ?? true) && (reviewed[i] ?? true);
    if (!isSeen && toS - fromS <= LONGEST_INTERVAL_S) add('interval', fromS, toS, intervalCues(facts, i));
    if (i < beatsS.length && !reviewed[i]) add('beat', toS, toS, beatCues(facts, i));
  }
  return suspects;
}

function beatCues({ beatsS, confidence, opinion }: BlockFacts, i: number): Cue[] {
  const stated = 1 - confidence[i];
  if (!opinion) return [['low confidence', stated]];
  const timeS = beatsS[i];
  const against = Math.max(0, 1 - chanceBetween(opinion, timeS - MATCH_TOLERANCE_S, timeS + MATCH_TOLERANCE_S));
  if (against < SURELY_WRONG) return [['low confidence', Math.max(against, stated)]];
  const nearby = chanceBetween(opinion, timeS - REFRACTORY_S, timeS + REFRACTORY_S);
  if (chanceBetween(opinion, timeS - 1, timeS + 1) < 1)
    return [['no beat in the signal', Math.max(stated, UNSEEN_ERRORS)]];
  const isTaken = [beatsS[i - 1], beatsS[i + 1]].some(
    (otherS) => Math.abs(otherS - timeS) < REFRACTORY_S + MATCH_TOLERANCE_S,
  );
  return [[nearby > 0.5 && !isTaken ? 'misplaced beat' : 'extra beat', against]];
}

/** For the interval that ends at beat `i`. The first and the last end at the block's edge. */
function intervalCues({ beatsS, durationS, opinion }: BlockFacts, i: number): Cue[] {
  const [fromS, toS] = [beatsS[i - 1] ?? 0, beatsS[i] ?? durationS];
  const aroundS = beatsS.slice(Math.max(0, i - 5), i + 5);
  const usualS = median(aroundS.slice(1).map((timeS, k) => timeS - aroundS[k]));
  const excess = Math.log((toS - fromS) / usualS);
  const isEdge = i === 0 || i === beatsS.length;
  const oddness = (isEdge ? excess + USUAL_ODDNESS : Math.abs(excess)) || 0;
  const odd: Cue = [
    'odd interval',
    ODD_ERRORS * clamp((oddness - USUAL_ODDNESS) / (FULL_ODDNESS - USUAL_ODDNESS), 0, 1) ** 2,
  ];
  if (!opinion) return [odd];
  const chanceClearOfMarks = (clearS: number): number =>
    chanceBetween(opinion, i === 0 ? -Infinity : fromS + clearS, i === beatsS.length ? Infinity : toS - clearS);
  const isMissed = (isEdge || excess > ROOMY_EXCESS) && chanceClearOfMarks(REFRACTORY_S) > 0.5;
  return [[isMissed ? 'missed beat' : 'low confidence', chanceClearOfMarks(MATCH_TOLERANCE_S)], odd];
}

/** What makes a place hard to read. */
function hardshipsAt(
  { opinion, maternalS, durationS }: BlockFacts,
  kind: Suspect['kind'],
  startS: number,
  endS: number,
): Cue[] {
  const troubles = (opinion?.troubles ?? []).filter((each) =>
    each.startS === each.endS
      ? kind === 'beat' && Math.abs(each.startS - startS) < SAME_MARK_S
      : each.startS <= endS && each.endS >= startS,
  );
  const cues = troubles.map(({ reason, errors }): Cue => [reason, errors]);
  if (kind === 'beat' && Math.min(startS, durationS - startS) < EDGE_S)
    cues.push(['edge of the recording', LEAST_LISTED]);
  const isOnMother = kind === 'beat' && hasNear(maternalS, startS, ON_MOTHER_S);
  return isOnMother ? [...cues, ['on a maternal beat', 0]] : cues;
}

function unmatched(timesS: readonly number[], othersS: readonly number[]): number[] {
  return timesS.filter((timeS) => !(Math.abs(othersS[nearestIndex(othersS, timeS)] - timeS) <= MATCH_TOLERANCE_S));
}
