/**
 * A trained model needs fewer steps than a new one, and smaller ones: at the full learning rate it first forgets what
 * it knew, and a few curated minutes cannot teach that again.
 */
export const FINE_TUNING = { stepShare: 0.25, learningRateScale: 0.3 };
