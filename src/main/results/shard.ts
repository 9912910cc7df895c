/** Part `number` of `count`, from 1. */
export interface Shard {
  readonly number: number;
  readonly count: number;
}

/** Every `count`th item. Neighbours in an archive tend to be of one length, so this also evens out the work. */
export function inShard<Item>(items: readonly Item[], { number, count }: Shard): Item[] {
  return items.filter((_, i) => i % count === number - 1);
}
