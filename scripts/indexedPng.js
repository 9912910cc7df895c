import { crc32, deflateSync } from 'node:zlib';

const SIGNATURE = Buffer.from('\x89PNG\r\n\x1a\n', 'latin1');
const COLOURS = 256;
/** The low bits of red, green and blue. Colours that differ only in these share a place in the palette. */
const LOW_BITS = 0x070707;

/**
 * A PNG with a palette of the commonest colours, which holds a screenshot in about a third of the bytes.
 * @param {Uint8Array} rgba
 * @param {number} width
 */
export function indexedPng(rgba, width) {
  const view = new DataView(rgba.buffer, rgba.byteOffset, rgba.byteLength);
  const pixels = Array.from({ length: rgba.length / 4 }, (_, i) => view.getUint32(4 * i) >>> 8);
  const byCount = [...Map.groupBy(pixels, (colour) => colour)].sort((a, b) => b[1].length - a[1].length);
  const colours = byCount.map(([colour]) => colour);
  const palette = [...Map.groupBy(colours, (colour) => colour & ~LOW_BITS).values()]
    .slice(0, COLOURS)
    .map(([commonest]) => partsOf(commonest));
  const indexOf = new Map(colours.map((colour) => [colour, nearest(palette, partsOf(colour))]));

  const height = pixels.length / width;
  // Each row starts with its filter, 0 for none.
  const rows = Buffer.alloc(height * (width + 1));
  pixels.forEach((colour, i) => (rows[i + Math.floor(i / width) + 1] = indexOf.get(colour) ?? 0));
  const [bitDepth, hasPalette] = [8, 3];
  return Buffer.concat([
    SIGNATURE,
    chunk('IHDR', Buffer.from([...uint32(width), ...uint32(height), bitDepth, hasPalette, 0, 0, 0])),
    chunk('PLTE', Buffer.from(palette.flat())),
    chunk('IDAT', deflateSync(rows, { level: 9 })),
    chunk('IEND', Buffer.alloc(0)),
  ]);
}

/** @param {number} colour */
function partsOf(colour) {
  return [colour >> 16, (colour >> 8) & 0xff, colour & 0xff];
}

/**
 * @param {number[][]} palette
 * @param {number[]} parts
 */
function nearest(palette, [red, green, blue]) {
  const distances = palette.map(([r, g, b]) => (r - red) ** 2 + (g - green) ** 2 + (b - blue) ** 2);
  return distances.indexOf(Math.min(...distances));
}

/**
 * @param {string} type
 * @param {Buffer} data
 */
function chunk(type, data) {
  const body = Buffer.concat([Buffer.from(type), data]);
  return Buffer.concat([uint32(data.length), body, uint32(crc32(body))]);
}

/** @param {number} value */
function uint32(value) {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32BE(value);
  return bytes;
}
