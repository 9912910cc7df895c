/** An estimate, no finer than it deserves: `40 s`, `12 min`, `2 h 10 min`. */
export function formatRoughly(seconds: number): string {
  if (seconds < 55) return `${Math.max(1, Math.round(seconds / 5)) * 5} s`;
  if (seconds < 57.5 * 60) return `${Math.round(seconds / 60)} min`;
  const minutes = Math.round(seconds / 300) * 5;
  return `${Math.floor(minutes / 60)} h${minutes % 60 > 0 ? ` ${minutes % 60} min` : ''}`;
}

/** In the user's time zone. An imported card may hold any text here, which is shown as it is. */
export function formatMoment(iso: string): string {
  const date = new Date(iso);
  return Number.isNaN(date.getTime())
    ? iso
    : date.toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });
}
