import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { beatsAt, Flag } from '../../src/core/beats/beats.ts';
import { intervalsBeforeS } from '../../src/core/beats/heartRate.ts';
import { measureGroups } from '../../src/core/rhythm/report/measureRows.ts';
import { simulate } from '../../src/core/simulation/simulate.ts';
import { hasPython, python } from '../support/python.ts';
import { pacedAt, rhythmOf, trainOf, unusable } from './trains.ts';

const repeat = (values, times) => Array(times).fill(values).flat();

describe('variability', () => {
  it.skipIf(!hasPython('neurokit2'))('agrees with NeuroKit2, also where the train is broken', () => {
    const trains = ['normal', 'ectopic', 'deceleration'].map(
      (preset) => simulate({ seed: 2, preset, seconds: 300 }).fetal,
    );
    const broken = beatsAt(
      trains[1].samples.filter((sample) => sample % 50_000 > 4000),
      1000,
    );
    const expected = python(
      `
import warnings; warnings.simplefilter('ignore')
import neurokit2 as nk, numpy as np
answers = []
for peaks in map(np.array, given):
    rr, at = np.diff(peaks).astype(float), peaks[1:] / 1000
    kept = {'RRI': rr[rr <= 2000], 'RRI_Time': at[rr <= 2000]}
    time = nk.hrv_time(kept).iloc[0]
    poincare = sys.modules['neurokit2.hrv.hrv_nonlinear']._hrv_nonlinear_poincare(
        kept['RRI'], rri_time=kept['RRI_Time'], rri_missing=True, out={})
    rates = 60000 / kept['RRI']
    answers.append(dict(
        meanRrMs=time.HRV_MeanNN, sdnnMs=time.HRV_SDNN, rmssdMs=time.HRV_RMSSD, sdnnOverRmssd=time.HRV_SDRMSSD,
        pnn50Percent=time.HRV_pNN50, sd1Ms=poincare['SD1'], sd2Ms=poincare['SD2'],
        meanHeartRateBpm=rates.mean(), sdHeartRateBpm=rates.std(ddof=1)))
print(json.dumps(answers))`,
      [...trains, broken].map(({ samples }) => [...samples]),
    );
    expect(expected[3].pnn50Percent).toBeGreaterThan(5);
    [...trains, broken].forEach((beats, i) => {
      const { fetal } = rhythmOf(beats);
      for (const [key, value] of Object.entries(expected[i])) expect(fetal[key], `${key} ${i}`).toBeCloseTo(value, 6);
    });
  });

  it('gives what a hand calculation gives, and does not count exactly 50 ms in pNN50', () => {
    const { fetal } = rhythmOf(trainOf(repeat([400, 500], 6)));
    expect(fetal).toMatchObject({
      meanRrMs: 450,
      meanHeartRateBpm: 135,
      rmssdMs: 100,
      intervalCount: 12,
      jumpCount: 6,
    });
    expect(fetal.sdnnMs).toBeCloseTo(50 * Math.sqrt(12 / 11));
    expect(fetal.pnn50Percent).toBeCloseTo((100 * 11) / 12);
    expect(rhythmOf(trainOf(repeat([407, 457, 507, 457], 9))).fetal.pnn50Percent).toBe(0);
  });

  // The intervals step from 400 to 500 ms at beat 300 (120.1 s). Only a difference across the break could see that.
  const stepping = (middleMs = 450) => trainOf([...repeat([400], 300), middleMs, ...repeat([500], 300)]);
  const flagged = stepping();
  flagged.flags[300] = Flag.Unverifiable;
  it.each([
    ['unverifiable', flagged, [], [119.7, 120.55]],
    ['unusable', stepping(), [unusable(120_200, 120_210)], [120.1, 120.55]],
    ['no-beats', stepping(2400), [], [120.1, 122.5]],
  ])('takes no interval or difference across a break: %s', (cause, beats, segments, [startS, endS]) => {
    const { fetal, signalLoss, pairs, traces } = rhythmOf(beats, { segments });
    expect(fetal).toMatchObject({ rmssdMs: 0, pnn50Percent: 0, sd1Ms: 0, stvMs: 0, sdnnOverRmssd: null });
    expect(fetal.lfPowerMs2).toBeCloseTo(0, 9);
    expect(pairs.filter(({ firstMs, secondMs }) => firstMs !== secondMs)).toEqual([]);
    expect(signalLoss).toEqual([{ startS, endS, cause }]);
    expect(traces.fetal[481]).toBeNaN();
    expect(rhythmOf(stepping()).fetal.rmssdMs).toBeGreaterThan(2);
  });

  it('drops exactly the intervals that an unusable segment touches, however segments overlap', async () => {
    const beats = trainOf(repeat([4], 25));
    const segment = fc
      .tuple(
        fc.integer({ min: 90, max: 210 }),
        fc.integer({ min: 1, max: 40 }),
        fc.constantFrom('quality-c', 'quality-b'),
      )
      .map(([start, length, kind]) => ({ start, end: start + length, kind, note: '' }));
    await fc.assert(
      fc.property(fc.array(segment, { maxLength: 6 }), (segments) => {
        const isOut = (sample) => segments.some((s) => s.kind === 'quality-c' && sample >= s.start && sample < s.end);
        const expected = [...beats.samples].map((to, i) => i === 0 || [0, 1, 2, 3, 4].some((back) => isOut(to - back)));
        expect([...intervalsBeforeS(beats, segments)].map(Number.isNaN)).toEqual(expected);
      }),
    );
  });

  it('measures short-term variation between epochs, which beat-to-beat changes within one do not raise', () => {
    // Ten intervals of 375 ms, or six of 625 ms, fill an epoch exactly.
    const aligned = trainOf([3649, ...repeat([...repeat([375], 10), ...repeat([625], 6)], 8)]);
    expect(rhythmOf(aligned).fetal.stvMs).toBeCloseTo(250);
    expect(rhythmOf(trainOf(repeat([350, 400], 200))).fetal).toMatchObject({ stvMs: 0, rmssdMs: 50 });
  });

  it.each([
    [0.1, 'lfPowerMs2'],
    [0.3, 'mfPowerMs2'],
    [0.7, 'hfPowerMs2'],
  ])('puts the power of a %f Hz swing of 20 ms, which is 200 ms², in its band', (hz, band) => {
    const { fetal } = rhythmOf(pacedAt((timeS) => 60_000 / (420 + 20 * Math.sin(2 * Math.PI * hz * timeS)), 300));
    expect(Math.abs(fetal[band] - 200)).toBeLessThan(15);
    expect(fetal.lfPowerMs2 + fetal.mfPowerMs2 + fetal.hfPowerMs2 - fetal[band]).toBeLessThan(5);
  });

  it.each([[[]], [[100]], [[100, 500, 900]]])('says what it lacks with the beats %j', (samples) => {
    const rhythm = rhythmOf(beatsAt(samples, 1000), { durationS: 10 });
    const rows = measureGroups(rhythm, { lack: '' }, {}).flatMap((group) => group.rows);
    const measured = rows.filter(({ isMeasured }) => isMeasured).map(({ key }) => key);
    expect(measured).toEqual([
      'signalLossPercent',
      'intervalCount',
      ...(samples.length > 1 ? ['meanRrMs', 'meanHeartRateBpm'] : []),
    ]);
    for (const { text } of rows.filter(({ isMeasured }) => !isMeasured)) expect(text).toMatch(/^(needs|no) /);
    expect(rhythm.fetal.signalLossPercent).toBeCloseTo(samples.length > 1 ? 91 : 100);
  });

  it('refuses beats that span more than a week', () => {
    expect(() => rhythmOf(beatsAt([0, 1e12], 1000))).toThrow(/7 at most/);
  });
});
