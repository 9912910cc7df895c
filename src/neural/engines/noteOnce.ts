type OnNote = (note: string) => void;

const told = new WeakMap<OnNote, Set<string>>();

/** A run opens a session for each of its phases, and its user needs to hear of a fallback only once. */
export function noteOnce(onNote: OnNote | undefined, note: string): void {
  if (!onNote || told.get(onNote)?.has(note)) return;
  told.set(onNote, new Set(told.get(onNote)).add(note));
  onNote(note);
}
