/** An SVG path through the minimum and maximum of each column, in a box of 1 × 1, broken where samples are missing. */
export function envelopePath(envelope: Float32Array): { path: string; swing: number } {
  const present = envelope.filter(Number.isFinite);
  if (present.length === 0) return { path: '', swing: NaN };
  const low = Math.min(...present);
  const swing = Math.max(...present) - low;
  const lastColumn = Math.max(1, envelope.length / 2 - 1);
  const steps = Array.from(envelope, (value, index) => {
    if (!Number.isFinite(value)) return '';
    const [x, y] = [Math.floor(index / 2) / lastColumn, swing > 0 ? 1 - (value - low) / swing : 0.5];
    return `${Number.isFinite(envelope[index - 1]) ? 'L' : 'M'}${x.toFixed(4)} ${y.toFixed(3)}`;
  });
  return { path: steps.join(''), swing };
}
