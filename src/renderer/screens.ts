import type { ComponentType } from 'react';
import { CompareScreen } from './compare/CompareScreen.tsx';
import { RhythmScreen } from './rhythm/RhythmScreen.tsx';
import { TeamScreen } from './team/TeamScreen.tsx';
import { ExportScreen } from './export/ExportScreen.tsx';
import { LibraryScreen } from './library/LibraryScreen.tsx';
import { ReviewScreen } from './review/ReviewScreen.tsx';
import { TrainScreen } from './train/TrainScreen.tsx';

/** A screen shows either the whole study or one recording. Studies store its id. */
export type Screen = { readonly id: string; readonly label: string } & (
  { readonly ofStudy: ComponentType } | { readonly ofRecording: ComponentType<{ recordingId: number }> }
);

/** The registry: a line here gives a screen its tab, its key and its place in the native menu. */
export const SCREENS: readonly Screen[] = [
  { id: 'library', label: 'Library', ofStudy: LibraryScreen },
  { id: 'review', label: 'Review', ofRecording: ReviewScreen },
  { id: 'compare', label: 'Compare', ofStudy: CompareScreen },
  { id: 'rhythm', label: 'Rhythm', ofRecording: RhythmScreen },
  { id: 'team', label: 'Team', ofStudy: TeamScreen },
  { id: 'export', label: 'Export', ofStudy: ExportScreen },
  { id: 'train', label: 'Train', ofStudy: TrainScreen },
];
