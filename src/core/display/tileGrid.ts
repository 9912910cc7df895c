/**
 * A signal is drawn from tiles. A tile of level 0 holds samples. A tile of a higher level holds a minimum and a maximum
 * for each bucket of samples, interleaved, and NaN for a bucket with no sample.
 */
export const TILE_BUCKETS = 2048;
export const LEVEL_FACTOR = 4;
/** One tile of this level holds 24 days at 4 kHz. */
export const COARSEST_LEVEL = 11;

/** A signal of the study: a recording's channel (counted from 0), or the fetal ECG that a run extracted. */
export type SignalSource =
  { readonly recordingId: number; readonly channel: number; readonly filtered: boolean } | { readonly runId: number };

export interface TileAddress {
  readonly source: SignalSource;
  readonly level: number;
  readonly index: number;
}

export function sourceKey(source: SignalSource): string {
  return 'runId' in source ? `run ${source.runId}` : `${source.recordingId} ${source.channel} ${source.filtered}`;
}

export function tileKey({ source, level, index }: TileAddress): string {
  return `${sourceKey(source)} ${level} ${index}`;
}

export function bucketSamples(level: number): number {
  return LEVEL_FACTOR ** level;
}

export function tileSamples(level: number): number {
  return TILE_BUCKETS * bucketSamples(level);
}

/** The coarsest level that still has a bucket for every pixel. */
export function levelFor(samplesPerPixel: number): number {
  let level = 0;
  while (level < COARSEST_LEVEL && bucketSamples(level + 1) <= samplesPerPixel) level++;
  return level;
}

/** The indices of the tiles that hold the samples `[start, end)` of a signal with `length` samples. */
export function tilesCovering(level: number, start: number, end: number, length: number): number[] {
  const [from, to] = [Math.max(0, start), Math.min(length, end)];
  if (to <= from) return [];
  const first = Math.floor(from / tileSamples(level));
  return Array.from({ length: Math.ceil(to / tileSamples(level)) - first }, (_, i) => first + i);
}
