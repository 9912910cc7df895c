import { describe, expect, it } from 'vitest';
import { beatsAt, Flag } from '../../src/core/beats/beats.ts';
import { paperRangeBpm } from '../../src/core/rhythm/figures/ctgPaper.ts';
import { simulate } from '../../src/core/simulation/simulate.ts';
import { pacedAt, rhythmOf } from './trains.ts';

const withStep = (bpm, lastingS) => pacedAt((timeS) => (timeS >= 200 && timeS < 200 + lastingS ? 140 + bpm : 140), 600);

describe('baseline and events', () => {
  it.each([
    [17, 17, ['acceleration']],
    [-17, 17, ['deceleration']],
    [13, 60, []],
    [-13, 60, []],
    [40, 13, []],
    [-40, 13, []],
    [-60, 200, ['deceleration']],
  ])('finds in a step of %i bpm for %i s: %j', (bpm, lastingS, kinds) => {
    const { events, fetal } = rhythmOf(withStep(bpm, lastingS));
    expect(fetal.baselineBpm).toBeCloseTo(140, 0);
    expect(events.map(({ kind }) => kind)).toEqual(kinds);
    for (const { startS, endS, changeBpm } of events) {
      expect(Math.max(Math.abs(startS - 200), Math.abs(endS - 200 - lastingS), Math.abs(changeBpm - bpm))).toBeLessThan(
        1,
      );
    }
  });

  it.each([1, 2, 3, 4, 5])("finds the simulator's episodes and no others, with ectopic beats (seed %i)", (seed) => {
    for (const [kind, settings] of Object.entries({
      acceleration: { accelerationsPerMin: 0.25, accelerationBpm: 32 },
      deceleration: { accelerationsPerMin: 0, decelerationsPerMin: 0.25, decelerationBpm: 40 },
    })) {
      const sim = simulate({
        seed,
        seconds: 1200,
        fetalRateBpm: 140,
        fetalVariability: 0.5,
        fetalEctopicsPerMin: 2,
        ...settings,
      });
      const { events, fetal } = rhythmOf(sim.fetal);
      const episodes = sim.episodes.filter((episode) => episode.kind === kind);
      expect(Math.abs(fetal.baselineBpm - 140)).toBeLessThan(3);
      expect(events.map((event) => event.kind)).toEqual(Array(5).fill(kind));
      episodes.forEach(({ startS, endS }, i) => {
        expect(Math.abs(events[i].peakS - (startS + endS) / 2)).toBeLessThan((endS - startS) / 4);
      });
    }
  });

  it('follows a baseline that drifts', () => {
    const { traces, events } = rhythmOf(pacedAt((timeS) => 120 + timeS / 90, 3600));
    expect(events).toEqual([]);
    expect([900, 2700].map((timeS) => Math.round(traces.baseline[4 * timeS]))).toEqual([130, 150]);
  });

  it('keeps an event whole over one unverifiable beat, and makes none of lost signal', () => {
    const beats = withStep(-30, 40);
    beats.flags[beats.samples.findIndex((sample) => sample > 220_000)] = Flag.Unverifiable;
    expect(rhythmOf(beats).events).toHaveLength(1);
    const mostlyLost = beatsAt(
      beats.samples.filter((sample) => sample < 206_000 || sample > 234_000),
      1000,
    );
    expect(rhythmOf(mostlyLost)).toMatchObject({ events: [], signalLoss: [{ cause: 'no-beats' }] });
  });

  it('leaves a deceleration out of short-term variation', () => {
    expect(rhythmOf(withStep(-40, 30)).fetal.stvMs).toBeLessThan(0.2);
    expect(rhythmOf(withStep(40, 30)).fetal.stvMs).toBeGreaterThan(1);
  });

  it('counts no events, not zero, in a recording too short for a baseline', () => {
    expect(rhythmOf(pacedAt(() => 140, 100)).fetal).toMatchObject({ baselineBpm: null, accelerationCount: null });
  });

  it('widens the paper for a rate that stays off it', () => {
    const ranges = [withStep(0, 0), withStep(100, 60), withStep(-98, 60)].map((beats) =>
      paperRangeBpm(rhythmOf(beats)),
    );
    expect(ranges).toEqual([
      [50, 210],
      [50, 250],
      [30, 210],
    ]);
  });
});
