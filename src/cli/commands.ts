import type { Command } from 'commander';

interface ListedCommand {
  readonly summary: string;
  load(): Promise<{ command: Command }>;
}

/** Every command, in the order of the help. */
export const COMMANDS: Readonly<Record<string, ListedCommand>> = {
  info: { summary: 'Show what a recording holds', load: () => import('./commands/info.ts') },
  convert: { summary: 'Write a recording as WFDB, EDF+ or CSV', load: () => import('./commands/convert.ts') },
  score: { summary: 'Compare two files of beats', load: () => import('./commands/score.ts') },
  extract: { summary: 'Find the fetal and maternal beats of recordings', load: () => import('./commands/extract.ts') },
  denoise: { summary: 'Run a denoiser on every channel of a recording', load: () => import('./commands/denoise.ts') },
  methods: { summary: 'List the extraction methods and their settings', load: () => import('./commands/methods.ts') },
  study: { summary: 'Import into, extract, list, export and check a study', load: () => import('./commands/study.ts') },
  slurm: { summary: 'Extract an archive as a Slurm job array', load: () => import('./commands/slurm.ts') },
  compare: { summary: 'Score several methods on the same recordings', load: () => import('./commands/compare.ts') },
  rhythm: { summary: 'Measure heart rate and its variability', load: () => import('./commands/rhythm.ts') },
  train: { summary: 'Train a network, and write its model', load: () => import('./commands/train.ts') },
  doctor: { summary: 'Show which engines, devices and models work here', load: () => import('./commands/doctor.ts') },
  download: {
    summary: 'Fetch a public set of recordings from PhysioNet',
    load: () => import('./commands/download.ts'),
  },
  serve: { summary: 'Serve the workstation to a browser', load: () => import('./commands/serve.ts') },
  simulate: {
    summary: 'Make a recording whose beats and waveforms are known',
    load: () => import('./commands/simulate.ts'),
  },
};
