import { sourceKey, type TileAddress } from '../../core/display/tileGrid.ts';
import type { Study } from '../study/Study.ts';
import { type OpenSource, openSource } from './openSource.ts';
import { OverviewStore } from './OverviewStore.ts';
import { TilePyramid } from './TilePyramid.ts';

/** A request reads for about this long, which is then the longest that an edit waits behind it. */
const READ_BUDGET_MS = 15;

const pyramids = new WeakMap<Study, TilePyramid>();

/** As many of the tiles as there is time for, and null for the rest. Each call makes some headway. */
export function readTiles(study: Study, addresses: readonly TileAddress[]): (Float32Array | null)[] {
  const pyramid = pyramids.get(study) ?? new TilePyramid(new OverviewStore(study.folder));
  pyramids.set(study, pyramid);
  let deadlineMs: number | undefined;
  const mayRead = (): boolean => performance.now() < (deadlineMs ??= performance.now() + READ_BUDGET_MS);
  const opened = new Map<string, OpenSource>();
  return addresses.map(({ source, level, index }) => {
    const key = sourceKey(source);
    const signal = opened.get(key) ?? openSource(study, source);
    opened.set(key, signal);
    return pyramid.tile(signal, signal.key, level, index, mayRead);
  });
}
