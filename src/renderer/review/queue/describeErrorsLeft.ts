import type { Queue } from '../../../core/review/reviewQueue.ts';
import { sum } from '../../../core/signal/statistics.ts';
import { formatCount, formatDuration } from '../../ui/format.ts';

export function describeErrorsLeft({ errorsLeft, stretches }: Queue): string {
  const count = Math.round(errorsLeft);
  const errors = count === 0 ? 'Probably no error left' : `About ${formatCount(count, 'error')} left`;
  const silentS = sum(stretches.map(({ isSilent, startS, endS }) => (isSilent ? endS - startS : 0)));
  return silentS > 0 ? `${errors}, but ${formatDuration(silentS)} has no beats` : errors;
}
