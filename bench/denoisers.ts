/**
 * The two denoisers on subjects and noise that they never saw: each paper's table, the best fixed band-pass filter,
 * real noise, harm and speed. `--model FOLDER` measures that model alone, `--validation` takes the other unseen
 * subjects, and `--only` names parts: paper, noises, harm, speed.
 */
import { parseArgs } from 'node:util';
import { readAll } from '../src/core/recording/recording.ts';
import { simulate } from '../src/core/simulation/simulate.ts';
import { packagePath } from '../src/main/entryPoints.ts';
import { openSession } from '../src/neural/engines/openSession.ts';
import { sessionRunner } from '../src/neural/inference/sessionRunner.ts';
import { openModel } from '../src/neural/models/openModel.ts';
import { findNetwork } from '../src/neural/networks/networks.ts';
import { discoGanTables } from './denoisers/discoGanTables.ts';
import { ensembleTable } from './denoisers/ensembleTable.ts';
import { harm } from './denoisers/harm.ts';
import { otherNoises } from './denoisers/otherNoises.ts';
import type { Denoise } from './denoisers/trials.ts';
import { loadUnseen } from './denoisers/unseen.ts';
import { hasData } from './support/publicData.ts';
import { type Finding, report } from './support/report.ts';

const { values } = parseArgs({
  options: {
    model: {
      type: 'string',
      multiple: true,
      default: ['discogan', 'cnn-ensemble'].map((id) => packagePath(`models/${id}`)),
    },
    validation: { type: 'boolean' },
    only: { type: 'string', default: 'paper,noises,harm,speed' },
  },
});
const wants = (part: string): boolean => values.only.split(',').includes(part);

const denoisers = new Map<string, Denoise>();
for (const folder of values.model) {
  const model = openModel(folder);
  const network = findNetwork(model.card.network);
  if (network.kind !== 'denoiser') throw new Error(`${folder} is not a denoiser.`);
  const run = sessionRunner(await openSession(model.readOnnx(), { device: 'cpu', threads: 1 }));
  denoisers.set(network.id, (samples, rate) => network.denoise(samples, rate, run));
}

const findings: Finding[] = [];
if (['cinc2013', 'adfecgdb', 'nstdb'].every(hasData)) {
  const unseen = await loadUnseen(values.validation ? 'validation' : 'test');
  for (const [id, denoise] of denoisers) {
    if (wants('paper')) findings.push(...(await (id === 'discogan' ? discoGanTables : ensembleTable)(denoise, unseen)));
    if (wants('harm')) findings.push(...(await harm(id, denoise, unseen)));
  }
  if (wants('noises')) await otherNoises(denoisers, unseen);
}
if (wants('speed')) for (const [id, denoise] of denoisers) findings.push(await speed(id, denoise));
report('Denoisers', findings);

async function speed(id: string, denoise: Denoise): Promise<Finding> {
  const { recording, settings } = simulate({ seed: 1 });
  const channels = recording.channels.map((channel) => readAll(channel));
  await denoise(channels[0], recording.rate);
  const start = process.cpuUsage();
  for (const channel of channels) await denoise(channel, recording.rate);
  const { user, system } = process.cpuUsage(start);
  const times = settings.seconds / ((user + system) / 1e6);
  return {
    measure: `${id}: four channels at 1 kHz, times real time on one core`,
    figure: times.toFixed(0),
    target: '≥ 100',
    met: times >= 100,
  };
}
