import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { decode, encode } from '../../src/core/wire/codec.ts';

test('any mix of JSON and typed arrays comes back as it was sent', async () => {
  const array = fc.oneof(fc.float64Array(), fc.float32Array(), fc.uint8Array(), fc.int16Array());
  const key = fc.oneof(fc.string(), fc.constantFrom('$', '$$', 'bytes', '7', '__proto__'));
  const leaf = fc.oneof(array, fc.string(), fc.integer(), fc.constantFrom(null, true, NaN, -Infinity, 0.1));
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof({ maxDepth: 3 }, leaf, fc.array(tie('value')), fc.dictionary(key, tie('value'))),
  }));
  await fc.assert(fc.property(value, (sent) => void expect(decode(encode(sent))).toEqual(sent)));
});

test('samples take their own size on the wire, also from a part of a larger array', () => {
  const samples = Float32Array.from({ length: 3000 }, (_, i) => Math.sin(i)).subarray(1000, 2000);
  expect(encode({ samples }).length).toBeLessThan(4000 + 100);
  expect(decode(encode({ samples }))).toEqual({ samples });
});

test('a message that is cut anywhere is refused', () => {
  const whole = encode({ samples: Int16Array.of(1, 2, 3) });
  for (let length = 0; length < whole.length; length++) expect(() => decode(whole.subarray(0, length))).toThrow();
});
