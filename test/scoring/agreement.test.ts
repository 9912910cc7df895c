import { describe, expect, test } from 'vitest';
import { blandAltman } from '../../src/core/scoring/blandAltman.ts';
import { bootstrapMean } from '../../src/core/scoring/bootstrapMean.ts';

describe('the bootstrap', () => {
  const values = Array.from({ length: 100 }, (_, i) => ({ subject: `s${i}`, value: i }));

  test('comes close to the normal interval for many subjects', () => {
    // 0 to 99 have a deviation of 28.87, so their mean has a standard error of 2.887.
    const { mean, interval } = bootstrapMean(values);
    expect(mean).toBe(49.5);
    expect(interval).toEqual([expect.closeTo(49.5 - 1.96 * 2.887, 0), expect.closeTo(49.5 + 1.96 * 2.887, 0)]);
  });

  test("does not narrow or shift when one subject's recording is repeated, or the order changes", () => {
    expect(bootstrapMean([...values, ...Array(50).fill(values[3])].reverse())).toEqual(bootstrapMean(values));
  });

  test('follows its seed', () => {
    expect(bootstrapMean(values, { seed: 2 }).interval).not.toEqual(bootstrapMean(values, { seed: 3 }).interval);
  });

  test('gives one subject no interval, and no values no mean', () => {
    const own = [90, 100, null].map((value) => ({ subject: 'a', value }));
    expect(bootstrapMean(own)).toEqual({ mean: 95, interval: null, subjects: 1 });
    expect(bootstrapMean([{ subject: 'a', value: null }])).toBeNull();
  });
});

describe('Bland-Altman', () => {
  test('differences of 0, 2 and 4 have a bias of 2 and limits 1.96 deviations away', () => {
    expect(blandAltman([140, 150, NaN, 160], [140, 152, 155, 164])).toEqual({
      means: [140, 151, 162],
      differences: [0, 2, 4],
      bias: 2,
      deviation: expect.closeTo(2),
      limits: [expect.closeTo(-1.92), expect.closeTo(5.92)],
      withinLimitsPercent: 100,
    });
  });

  test('one outlier in ten lies outside the limits', () => {
    expect(blandAltman(Array(10).fill(140), [...Array(9).fill(140), 70]).withinLimitsPercent).toBe(90);
  });

  test('a single pair gives no figures', () => {
    expect(blandAltman([140], [141])).toBeNull();
  });
});
