import { createMaterial, usualScalpShape } from '../../../neural/data/createMaterial.ts';
import type { Material, Side } from '../../../neural/data/material.ts';
import { creditLines } from '../../download/creditLines.ts';
import type { DataSource } from './dataSource.ts';
import { publicNoise, publicRecords } from './publicRecords.ts';
import type { PublicSplit } from './publicSubjects.ts';
import { takeApart } from './takeApart.ts';

/** Of the scenes, when the simulator stands beside real recordings. */
export const SIMULATED_SHARE = 0.3;

export async function publicSource(folder: string, split?: PublicSplit): Promise<DataSource> {
  return {
    records: {
      training: await publicRecords(folder, 'training', split),
      validation: await publicRecords(folder, 'validation', split),
      test: await publicRecords(folder, 'test', split),
    },
    lines: [
      'Set A of the PhysioNet Challenge 2013 and adfecgdb, with their reference beats, as recorded and remixed',
      'Baseline wander, electrode motion and muscle noise from the first 70 % of nstdb',
    ],
    credit: (['cinc2013', 'adfecgdb', 'nstdb'] as const).map((set) => creditLines(set).join('\n')),
  };
}

/** One side of the public data with its simulated subjects and its noise, for a benchmark. */
export async function publicMaterial(folder: string, side: Side, { recordings = true } = {}): Promise<Material> {
  const { excerpts } = await takeApart(recordings ? await publicRecords(folder, side) : []);
  const noise = await publicNoise(folder);
  return createMaterial({
    side,
    excerpts,
    simulatedShare: SIMULATED_SHARE,
    noise,
    scalpShape: usualScalpShape(excerpts),
  });
}
