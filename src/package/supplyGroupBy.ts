/** The readers use `Map.groupBy`, which Node 20 lacks. The command line and the app bring a newer Node of their own. */
if (!Object.hasOwn(Map, 'groupBy')) {
  Object.defineProperty(Map, 'groupBy', { value: groupBy, writable: true, configurable: true });
}

function groupBy<Key, Item>(items: Iterable<Item>, keyOf: (item: Item, index: number) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const [index, item] of [...items].entries()) {
    const key = keyOf(item, index);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

export {};
