import { create } from 'zustand';

export interface Place {
  /** An id from the registry of screens. */
  readonly screen: string;
  readonly recordingId: number | null;
}

export const HOME: Place = { screen: 'library', recordingId: null };

export const usePlace = create<Place>(() => HOME);

/** Whatever is left out stays as it is. */
export function navigate(place: Partial<Place>): void {
  usePlace.setState(place);
}
