import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { beatsAt } from '../../src/core/beats/beats.ts';
import { reviewQueue } from '../../src/core/review/reviewQueue.ts';

const BLOCK_S = 3;
const fetal = beatsAt(
  Array.from({ length: 30 }, (_, i) => 200 + 400 * i),
  1000,
);
const tenths = fc.uniqueArray(fc.nat(10 * BLOCK_S - 1), { maxLength: 5 });

function blockOf(places, index) {
  const listed = places
    .map((tenth) => BLOCK_S * index + tenth / 10)
    .sort((a, b) => a - b)
    .map((timeS) => ({ kind: 'beat', startS: timeS, endS: timeS, errors: 0.5, reasons: ['low confidence'] }));
  return { listed, unlistedErrors: 0, lossesS: [] };
}

test('after a change of one block or of the segments, the queue is that of all suspects taken afresh as one block', async () => {
  await fc.assert(
    fc.property(fc.array(tenths, { minLength: 4, maxLength: 4 }), fc.nat(3), tenths, (places, index, changed) => {
      const [blocks, none] = [places.map(blockOf), []];
      const edited = blocks.with(index, blockOf(changed, index));
      const unusable = [{ start: 2500, end: 4000, kind: 'quality-c', note: '' }];
      for (const [each, segments] of [
        [blocks, none],
        [edited, none],
        [edited, unusable],
      ]) {
        const whole = { ...each[0], listed: each.flatMap(({ listed }) => listed) };
        expect(reviewQueue(each, fetal, 12_000, segments)).toEqual(reviewQueue([whole], fetal, 12_000, segments));
      }
    }),
  );
});
