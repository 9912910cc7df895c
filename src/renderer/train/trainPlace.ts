import { create } from 'zustand';
import type { RouteOutput } from '../../main/api/api.ts';
import { useWorkspace } from '../ui/workspace.ts';

export type Tab = 'setup' | 'runs' | 'models' | 'curate';
export type OfferedNetwork = RouteOutput<'training.networks'>['networks'][number];

/** Where the user is on the Train screen. What is left out was never chosen. */
export interface TrainPlace {
  readonly tab?: Tab;
  readonly network?: string;
  readonly trainingId?: number;
  readonly modelId?: string;
}

/** By the study's folder. It outlives the screen, since curating and training alternate. */
const usePlaces = create<Partial<Record<string, TrainPlace>>>(() => ({}));
const UNVISITED: TrainPlace = {};

export function useTrainPlace(): [TrainPlace, (change: TrainPlace) => void] {
  const study = useWorkspace().study?.folder ?? '';
  const place = usePlaces((places) => places[study] ?? UNVISITED);
  return [place, (change) => usePlaces.setState((places) => ({ [study]: { ...places[study], ...change } }))];
}
