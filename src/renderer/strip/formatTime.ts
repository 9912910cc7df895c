import { formatDuration } from '../ui/format.ts';

/** A time in a recording, such as `2:05.250`. */
export function formatTime(timeS: number, decimals: number): string {
  const ticks = Math.round(timeS * 10 ** decimals);
  const whole = formatDuration(Math.floor(ticks / 10 ** decimals));
  return decimals === 0 ? whole : `${whole}.${String(ticks % 10 ** decimals).padStart(decimals, '0')}`;
}
