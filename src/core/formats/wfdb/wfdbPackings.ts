import { INT16_BIG, INT16_LITTLE, INT24_LITTLE, INT32_LITTLE, type Packing, packing, signed } from '../packings.ts';

/** Holds the differences between samples. */
export const DIFFERENCE_FORMAT = 8;

/** Bits a sample of the formats that are FLAC streams. */
export const FLAC_BITS = new Map([
  [508, 8],
  [516, 16],
  [524, 24],
]);

/** The uncompressed signal formats, by their number in a header. */
export const WFDB_PACKINGS = new Map<number, Packing>([
  [16, INT16_LITTLE],
  [24, INT24_LITTLE],
  [32, INT32_LITTLE],
  [61, INT16_BIG],
  [
    DIFFERENCE_FORMAT,
    packing(8, [1, 1], (b, at, out, to) => {
      out[to] = signed(b[at], 8);
    }),
  ],
  [
    80,
    packing(8, [1, 1], (b, at, out, to) => {
      out[to] = b[at] - 0x80;
    }),
  ],
  [
    160,
    packing(16, [1, 2], (b, at, out, to) => {
      out[to] = (b[at] | (b[at + 1] << 8)) - 0x8000;
    }),
  ],
  [
    212,
    packing(12, [2, 3], (b, at, out, to) => {
      out[to] = signed(b[at] | (b[at + 1] << 8), 12);
      out[to + 1] = signed(b[at + 2] | ((b[at + 1] & 0xf0) << 4), 12);
    }),
  ],
  [
    310,
    packing(10, [3, 4], (b, at, out, to) => {
      out[to] = signed((b[at] | (b[at + 1] << 8)) >> 1, 10);
      out[to + 1] = signed((b[at + 2] | (b[at + 3] << 8)) >> 1, 10);
      out[to + 2] = signed((b[at + 1] >> 3) | ((b[at + 3] >> 3) << 5), 10);
    }),
  ],
  [
    311,
    packing(10, [3, 4], (b, at, out, to) => {
      const word = b[at] | (b[at + 1] << 8) | (b[at + 2] << 16) | (b[at + 3] << 24);
      for (let k = 0; k < 3; k++) out[to + k] = signed(word >> (10 * k), 10);
    }),
  ],
]);
