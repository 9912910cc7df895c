import manifest from '../../package.json' with { type: 'json' };

export const VERSION: string = manifest.version;

/** Shown wherever results are: on screen, in the command line's help and in exported datasets. */
export const RESEARCH_ONLY = 'For research only. Not for diagnosis.';
