import type { ComparedRecording, ComparedSet } from './comparison.ts';
import { type MeasureKey, MEASURES } from './measures.ts';
import { findSet } from './tabulate.ts';

const MOST_NAMED = 6;

/** Whether a set's score comes from a model that learnt from this recording or its subject. A denoiser moves no beat. */
export function isFlattered(set: ComparedSet | undefined, measure: MeasureKey): boolean {
  const { model, denoiser } = set?.networks?.trainedOn ?? {};
  const { group } = MEASURES[measure];
  return (group === 'Beats' ? model : group === 'Waveform' ? (model ?? denoiser) : undefined) !== undefined;
}

/** Names each column that has such scores, and their recordings. */
export function trainedOnNote(
  recordings: readonly ComparedRecording[],
  names: readonly string[],
  measure: MeasureKey,
): string | undefined {
  const flattered = names.flatMap((name) => {
    const known = recordings.filter((recording) => isFlattered(findSet(recording, name), measure));
    const listed = known.slice(0, MOST_NAMED).map((recording) => recording.name);
    const more = known.length > MOST_NAMED ? ` and ${known.length - MOST_NAMED} more` : '';
    return known.length > 0 ? { name, on: listed.join(', ') + more } : [];
  });
  if (flattered.length === 0) return undefined;
  const groups = [...Map.groupBy(flattered, ({ on }) => on)].map(
    ([on, columns]) => `${new Intl.ListFormat('en-GB').format(columns.map(({ name }) => name))} on ${on}`,
  );
  return `Likely too good, since the model was trained on the recording or its subject: ${groups.join('; ')}.`;
}
