import { firstAtOrAfter } from '../beats/beats.ts';
import type { Random } from '../signal/random.ts';
import type { Curve } from './drift.ts';
import type { SimulationSettings } from './simulationSettings.ts';

export type EpisodeKind = 'acceleration' | 'deceleration' | 'movement' | 'contraction' | 'motion' | 'electrode-loss';

/** A stretch in which something happens. Episodes of one kind never overlap. */
export interface Episode {
  readonly kind: EpisodeKind;
  readonly startS: number;
  readonly endS: number;
  /** The channel that loses its electrode, counted from 1. */
  readonly channel?: number;
}

/** The episodes of each kind, in order of time. */
export type Schedule = Readonly<Record<EpisodeKind, readonly Episode[]>>;

/** An episode fills at most this share of the time that it has to itself. */
const LONGEST_SHARE = 0.7;

export function scheduleEpisodes(settings: SimulationSettings, random: Random): Schedule {
  const spread = (kind: EpisodeKind, perMin: number, shortestS: number, longestS: number): Episode[] => {
    const stream = random.fork(kind);
    const count = eventCount(perMin, settings.seconds);
    const slotS = settings.seconds / count;
    return Array.from({ length: count }, (_, slot) => {
      const lengthS = Math.min(stream.uniform(shortestS, longestS), LONGEST_SHARE * slotS);
      const startS = slot * slotS + stream.uniform(0.15, 0.85) * (slotS - lengthS);
      const lost = kind === 'electrode-loss' ? { channel: 1 + stream.index(settings.channels) } : {};
      return { kind, startS, endS: startS + lengthS, ...lost };
    });
  };
  const perFetus = Math.min(1, settings.fetuses);
  return {
    acceleration: spread('acceleration', perFetus * settings.accelerationsPerMin, 25, 50),
    deceleration: spread('deceleration', perFetus * settings.decelerationsPerMin, 40, 80),
    movement: spread('movement', perFetus * settings.movementsPerMin, 4, 12),
    contraction: spread('contraction', settings.contractionsPerMin, 50, 80),
    motion: spread('motion', settings.motionsPerMin, 3, 8),
    'electrode-loss': spread('electrode-loss', settings.electrodeLossesPerMin, 15, 40),
  };
}

/** What is asked for happens at least once, however short the recording. */
export function eventCount(perMin: number, seconds: number): number {
  return perMin > 0 ? Math.max(1, Math.round((perMin * seconds) / 60)) : 0;
}

/** Finds the last episode to start before a time, and the share of it that has passed. Index -1 if there is none. */
export function episodeClock(episodes: readonly Episode[]): (timeS: number) => { index: number; share: number } {
  const startsS = episodes.map(({ startS }) => startS);
  return (timeS) => {
    const index = firstAtOrAfter(startsS, timeS) - 1;
    if (index < 0) return { index, share: 1 };
    const { startS, endS } = episodes[index];
    return { index, share: Math.min(1, (timeS - startS) / (endS - startS)) };
  };
}

/** 0 between episodes, rising smoothly to 1 in the middle of each. */
export function intensity(episodes: readonly Episode[]): Curve {
  const clock = episodeClock(episodes);
  return (timeS) => {
    const { share } = clock(timeS);
    return share < 1 ? Math.sin(Math.PI * share) ** 2 : 0;
  };
}
