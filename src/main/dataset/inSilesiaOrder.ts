import { SILESIA_SIGNALS } from '../../core/formats/silesia/readSilesia.ts';
import type { Channel } from '../../core/recording/recording.ts';

/** The channels for which the Silesia layout has a place, in the order in which it holds them. */
export function inSilesiaOrder<Item extends Pick<Channel, 'role'>>(channels: readonly Item[]): Item[] {
  const byRole = Map.groupBy(channels, ({ role }) => role);
  return Object.values(SILESIA_SIGNALS).flatMap(({ slots }) =>
    slots.flatMap(([, role]) => byRole.get(role)?.shift() ?? []),
  );
}
