import type { Network } from '../../src/neural/network.ts';
import { findNetwork, NETWORKS } from '../../src/neural/networks/networks.ts';

/** The networks named, or else those of the papers. The beat network is timed as a part of `tracker`. */
export function paperNetworks(ids: readonly string[]): Network[] {
  return ids.length > 0 ? ids.map(findNetwork) : NETWORKS.filter(({ kind }) => kind !== 'beats');
}
