import * as fc from 'fast-check';

// Property tests give the same verdict on every run. Set PINARD_SEED to explore other cases.
fc.configureGlobal({ seed: Number(process.env.PINARD_SEED ?? 2013) });
