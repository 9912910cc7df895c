type Tree = Readonly<Record<string, unknown>>;

function isTree(value: unknown): value is Tree {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** `theirs`, with each field that `mine` has changed or removed since `base`, at any depth. All three are plain JSON. */
export function mergeChanges<Value>(base: Value, mine: Value, theirs: Value): Value {
  if (JSON.stringify(base) === JSON.stringify(mine)) return theirs;
  if (!isTree(mine) || !isTree(theirs)) return mine;
  const old: Tree = isTree(base) ? base : {};
  const merged = Object.keys({ ...theirs, ...mine }).map((key) => [
    key,
    mergeChanges(old[key], mine[key], theirs[key]),
  ]);
  return Object.fromEntries(merged.filter(([, value]) => value !== undefined)) as Value;
}
