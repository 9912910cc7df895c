import type { Workstation } from './Workstation.ts';

/** What a route may use. */
export type ApiContext = Omit<Workstation, 'startProblem' | 'catchUp' | 'close'>;
