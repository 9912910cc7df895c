export function RhythmScreen(): null {
  return null;
}
