import type { RecordingState } from '../../main/api/model.ts';

export const STATE_LABELS: Readonly<Record<RecordingState, string>> = {
  new: 'New',
  'in-review': 'In review',
  done: 'Done',
};
