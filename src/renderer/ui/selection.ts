/** What is chosen in a list, and the item from which a range extends. */
export interface Selection<Id> {
  readonly ids: ReadonlySet<Id>;
  readonly anchor: Id | null;
}

export type SelectMode = 'only' | 'toggle' | 'range';

export function selectionOf<Id>(id: Id | null): Selection<Id> {
  return { ids: new Set(id === null ? [] : [id]), anchor: id };
}

/** The convention of every file manager. */
export function selectModeOf(click: Pick<MouseEvent, 'shiftKey' | 'ctrlKey' | 'metaKey'>): SelectMode {
  if (click.shiftKey) return 'range';
  return click.ctrlKey || click.metaKey ? 'toggle' : 'only';
}

export function select<Id>(selection: Selection<Id>, order: readonly Id[], id: Id, mode: SelectMode): Selection<Id> {
  if (mode === 'toggle') {
    const ids = new Set(selection.ids);
    if (!ids.delete(id)) ids.add(id);
    return { ids, anchor: id };
  }
  const from = selection.anchor === null ? -1 : order.indexOf(selection.anchor);
  if (mode === 'only' || from < 0) return selectionOf(id);
  const to = order.indexOf(id);
  return { ids: new Set(order.slice(Math.min(from, to), Math.max(from, to) + 1)), anchor: selection.anchor };
}
