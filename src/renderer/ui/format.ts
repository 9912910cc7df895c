export { formatDuration } from '../../core/display/formatDuration.ts';

const GROUPED = new Intl.NumberFormat('en');

/** Such as `1 recording` or `1,000 recordings`. */
export function formatCount(count: number, noun: string): string {
  return `${GROUPED.format(count)} ${noun}${count === 1 ? '' : 's'}`;
}

/** Never 100 % for what is unfinished, nor 0 % for what is begun. */
export function formatShare(share: number): string {
  if (share > 0 && share < 0.01) return '<1 %';
  return `${share < 1 ? Math.min(99, Math.round(share * 100)) : 100} %`;
}
