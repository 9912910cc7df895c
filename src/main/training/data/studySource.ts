import { InputError } from '../../../core/InputError.ts';
import type { TrainingRecord } from '../../../neural/data/trainingRecord.ts';
import { creditLines } from '../../download/creditLines.ts';
import type { SignalStore } from '../../study/signals/SignalStore.ts';
import type { DataSource } from './dataSource.ts';
import type { StudySelection } from './selectTraining.ts';
import { openSignals } from './storedRecord.ts';
import type { TrainingFilters } from './trainingFilters.ts';

const QUALITIES = { usable: '', graded: ', of quality A or B', a: ', of quality A' };

/** The signals are verified first, since a model would pass their damage on unseen. */
export async function studySource(
  store: SignalStore,
  { recordings, filters, publicSets }: StudySelection,
): Promise<DataSource> {
  for (const { name, channels } of recordings) {
    for (const { label, fileHash } of channels) {
      const state = await store.verify(fileHash);
      if (state === 'sound') continue;
      throw new InputError(
        `The stored channel ${label} of ${name} is ${state}. Import the recording again to mend it.`,
      );
    }
  }
  const on = (side: string): TrainingRecord[] =>
    recordings
      .filter((recording) => recording.side === side)
      .map((recording) => {
        const { name, subject, fetalS, teaches } = recording;
        return { name, subject, fetalS, teaches, ...openSignals(store, recording) };
      });
  return {
    records: { training: on('training'), validation: on('validation'), test: [] },
    lines: [describeFilters(filters)],
    credit: publicSets.map((set) => creditLines(set).join('\n')),
  };
}

function describeFilters({ quality, annotator, consensus, useReferences }: TrainingFilters): string {
  const whose = annotator === undefined ? '' : ` by ${annotator}`;
  const beats = consensus ? 'the verified beats of their consensus' : 'their verified beats';
  const references = useReferences ? ', and its imported reference beats' : '';
  return `A study's stretches that were curated${whose}${QUALITIES[quality]}, with ${beats}${references}, as recorded and remixed`;
}
