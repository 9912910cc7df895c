/** A learning rate that rises from a tenth over the first `warmUp` of a phase, then falls along a cosine to `floor` of its peak. */
export function warmCosine(peak: number, warmUp = 0.03, floor = 0.02): (progress: number) => number {
  return (progress) => {
    if (progress < warmUp) return peak * (0.1 + (0.9 * progress) / warmUp);
    const fallen = (progress - warmUp) / (1 - warmUp);
    return peak * (floor + ((1 - floor) * (1 + Math.cos(Math.PI * fallen))) / 2);
  };
}
