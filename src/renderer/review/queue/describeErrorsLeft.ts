import type { Queue } from '../../../core/review/reviewQueue.ts';
import { sum } from '../../../core/signal/statistics.ts';
import { formatCount } from '../../ui/format.ts';

export function describeErrorsLeft({ errorsLeft, stretches }: Queue): string {
  const count = Math.round(errorsLeft);
  const errors = count === 0 ? 'Probably no error left' : `About ${formatCount(count, 'error')} left`;
  const silentS = sum(stretches.map(({ isSilent, startS, endS }) => (isSilent ? endS - startS : 0)));
  const silence = silentS < 120 ? `${Math.round(silentS)} s` : `${Math.round(silentS / 60)} min`;
  return silentS > 0 ? `${errors}; ${silence} unmarked` : errors;
}
