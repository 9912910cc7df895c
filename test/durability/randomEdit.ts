/** An API call on `editedStudy`, as its name and its input. */
export function randomEdit(random) {
  const [kind, sample] = [random.uniform(), random.index(4000)];
  if (kind < 0.15) return [kind < 0.1 ? 'history.undo' : 'history.redo', { recordingId: 1 }];
  if (kind < 0.3) {
    const put = [{ start: sample, end: sample + 50, kind: 'note', note: 'Électrode' }];
    return ['segments.edit', { recordingId: 1, label: 'Note', remove: [], put }];
  }
  const remove = Array.from({ length: 8 }, (_, i) => sample + 2 * i);
  const put = remove.map((at) => ({ sample: at + 1, confidence: 1, flag: 1 }));
  return ['beats.edit', { beatSetId: 1, label: 'Move', remove, put }];
}
