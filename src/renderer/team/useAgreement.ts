import { create } from 'zustand';
import type { Heart } from '../../core/beats/beats.ts';
import { clamp } from '../../core/signal/statistics.ts';
import type { RecordingAgreement, StudyAgreement } from '../../main/api/teamModel.ts';
import { api } from '../connection/api.ts';
import { type Command, useCommands } from '../ui/commands.ts';
import { navigate, usePlace } from '../ui/navigation.ts';
import { type Query, useQuery } from '../ui/useQuery.ts';

export interface AgreementActions {
  adjudicate(recordingId: number, setIds: readonly number[]): Promise<void>;
  chooseSets(recordingId: number): void;
}

/** It outlives the table, which an adjudication replaces for a while. */
const useHeart = create<Heart>(() => 'fetal');

/** The figures, the recording that the keys act on, and those keys. */
export function useAgreement(
  actions: AgreementActions,
): Query<StudyAgreement> & { heart: Heart; current: RecordingAgreement | undefined } {
  const heart = useHeart();
  const query = useQuery('team.agreement', { heart }, ['recordings', 'edit']);
  const rows = query.data?.recordings ?? [];
  const placeId = usePlace((place) => place.recordingId);
  const index = Math.max(
    0,
    rows.findIndex(({ recordingId }) => recordingId === placeId),
  );
  const current = rows.at(index);

  async function adjudicate({ recordingId, adjudications }: RecordingAgreement): Promise<void> {
    const { beatSets } = await api.call('recordings.get', { id: recordingId, brief: true });
    const annotated = beatSets.filter((set) => set.heart === heart && set.origin === 'annotator').map(({ id }) => id);
    const begun = adjudications.at(-1)?.sourceIds;
    // To resume without an annotator who came later, or to start again with them, is for the user to say.
    if (begun && annotated.some((id) => !begun.includes(id))) actions.chooseSets(recordingId);
    else await actions.adjudicate(recordingId, begun ?? annotated);
  }
  const onRow = (id: string, label: string, key: string, run: (row: RecordingAgreement) => unknown): Command => ({
    id: `team.${id}`,
    label,
    group: 'Agreement',
    keys: [key],
    enabled: current !== undefined,
    run: () => current && run(current),
  });
  const step = (by: number): void => navigate({ recordingId: rows[clamp(index + by, 0, rows.length - 1)].recordingId });
  useCommands([
    { ...onRow('adjudicate', 'Adjudicate', 'Enter', adjudicate), repeat: false },
    onRow('chooseSets', 'Choose sets…', 'S', ({ recordingId }) => actions.chooseSets(recordingId)),
    onRow('review', 'Review', 'R', ({ recordingId }) => navigate({ screen: 'review', recordingId })),
    onRow('next', 'Next recording', 'ArrowDown', () => step(1)),
    onRow('previous', 'Previous recording', 'ArrowUp', () => step(-1)),
    {
      id: 'team.heart',
      label: heart === 'fetal' ? 'Maternal beats' : 'Fetal beats',
      group: 'Agreement',
      keys: ['M'],
      run: () => useHeart.setState(heart === 'fetal' ? 'maternal' : 'fetal', true),
    },
  ]);
  return { ...query, heart, current };
}
