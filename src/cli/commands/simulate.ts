import { join } from 'node:path';
import { Command, InvalidArgumentError } from 'commander';
import type { Settings } from '../../core/extraction/method.ts';
import { textFile } from '../../core/formats/encodedFiles.ts';
import { InputError } from '../../core/InputError.ts';
import { DEFAULT_PRESET, PRESETS } from '../../core/simulation/presets.ts';
import { resolveSimulationSettings } from '../../core/simulation/resolveSimulationSettings.ts';
import { simulate, type Simulation } from '../../core/simulation/simulate.ts';
import { SIMULATION_SETTINGS, type SimulationSettings } from '../../core/simulation/simulationSettings.ts';
import { RESEARCH_ONLY, VERSION } from '../../core/version.ts';
import { isFile } from '../../main/files/FileSet.ts';
import { openRecording } from '../../main/files/openRecording.ts';
import { writeBeatFile } from '../../main/files/writeBeatFile.ts';
import { writeFiles } from '../../main/files/writeFiles.ts';
import { writeRecording } from '../../main/files/writeRecording.ts';
import { examples } from '../examples.ts';
import { printable, printJson, printTable, warn } from '../output.ts';
import { addSetting, positiveNumber, wholeNumber } from '../parsers.ts';
import { ProgressBar } from '../ProgressBar.ts';

interface Options {
  readonly out?: string;
  readonly seed: number;
  readonly preset: string;
  readonly seconds?: string;
  readonly channels?: string;
  readonly rate?: string;
  readonly set?: Settings;
  readonly noiseFile?: string;
  readonly noiseRate?: number;
  readonly noiseVariable?: string;
  readonly parts?: true;
  readonly list?: true;
  readonly json?: true;
}

export const command = new Command('simulate')
  .description(
    'Simulate an abdominal recording. It writes the WFDB record sim, its true beats sim.fqrs and sim.mqrs, ' +
      'the clean fetal ECG as the record sim_fecg, and the settings and episodes as sim.json.',
  )
  .option('--out <folder>', 'where to write; needed unless --list is given')
  .option('--seed <n>', 'picks the subject; the same call gives the same recording', wholeNumber(0), 1)
  .option('--preset <id>', 'the case to simulate; see --list', DEFAULT_PRESET)
  .option('--seconds <s>', "the length (default: 60, or the preset's)")
  .option('--channels <n>', 'abdominal channels, 1 to 34 (default: 4)')
  .option('--rate <hz>', 'the sampling rate, 200 to 4000 (default: 1000)')
  .option('--set <name=value>', 'change a setting; may be repeated; see --list', addSetting)
  .option('--noise-file <recording>', 'add recorded noise, scaled to the setting recordedNoiseUv')
  .option('--noise-rate <hz>', "the noise file's sampling rate, where it states none", positiveNumber)
  .option('--noise-variable <name>', 'the array of a MATLAB noise file that holds the noise')
  .option('--parts', 'also write the clean maternal ECG and the noise, as sim_mecg and sim_noise')
  .option('--list', 'list the presets and the settings')
  .option('--json', 'print the list, or the contents of sim.json, as JSON')
  .addHelpText(
    'after',
    examples(
      'pinard simulate --out demo --seed 1 --preset demo',
      'pinard simulate --out twins --seed 7 --preset twins --seconds 300 --set twinUv=10',
      'pinard simulate --out moving --seed 2 --noise-file EM.mat --noise-rate 360 --set recordedNoiseUv=40',
      'pinard simulate --list',
    ),
  )
  .action((options: Options) => (options.list ? list(options) : run(options)));

function list({ json }: Options): void {
  const presets = PRESETS.map(({ id, description }) => ({ id, description }));
  if (json) return printJson({ presets, settings: SIMULATION_SETTINGS });
  printTable(['Preset', 'Description'], presets.map(Object.values));
  console.log('\nThe seed draws heart rates, amplitudes and noise levels, unless the preset or --set fixes them.\n');
  printTable(
    ['Setting', 'Typical', 'Allowed', 'Description'],
    Object.entries(SIMULATION_SETTINGS).map(([name, spec]) => [
      name,
      spec.default,
      spec.type === 'choice' ? spec.choices.join(', ') : `${spec.min} to ${spec.max}`,
      spec.description,
    ]),
  );
}

async function run(options: Options): Promise<void> {
  const { out, seed, preset, noiseFile } = options;
  if (!out) throw new InvalidArgumentError('Give the folder to write to with --out, such as --out simulated.');
  const settings = checkedSettings(options);
  const noiseRecording = noiseFile === undefined ? undefined : await openNoise(noiseFile, options);
  noiseRecording?.warnings.forEach(warn);
  let simulation: Simulation;
  try {
    simulation = simulate({ seed, settings, noiseRecording });
  } finally {
    noiseRecording?.close();
  }

  await writeSimulation(simulation, out, options, noiseRecording?.sourceFiles);
  const { episodes, fetal, maternal } = simulation;
  const summary = { version: VERSION, seed, preset, noiseFile: noiseRecording?.name ?? null, settings, episodes };
  await writeFiles(out, [textFile('sim.json', `${JSON.stringify(summary, null, 2)}\n`)]);
  if (options.json) printJson(summary);
  const beats = `${fetal.samples.length} fetal and ${maternal.samples.length} maternal beats`;
  console.error(printable(`Wrote ${join(out, 'sim.hea')}: ${settings.seconds} s, ${beats}`));
}

/** A setting that the simulator refuses is a wrong call, not a failed input. */
function checkedSettings({ seed, preset, set, seconds, channels, rate }: Options): SimulationSettings {
  const flags = Object.entries({ seconds, channels, rate }).filter(([, text]) => text !== undefined);
  try {
    return resolveSimulationSettings(seed, preset, { ...set, ...(Object.fromEntries(flags) as Settings) });
  } catch (error) {
    throw error instanceof InputError ? new InvalidArgumentError(error.message) : error;
  }
}

/** A reader's advice names --rate and --variable, which here belong to the simulation. */
async function openNoise(path: string, { noiseRate, noiseVariable }: Options): ReturnType<typeof openRecording> {
  try {
    return await openRecording(path, { rate: noiseRate, variable: noiseVariable });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(error.message.replace(/--(rate|variable)\b/g, '--noise-$1'));
  }
}

async function writeSimulation(
  simulation: Simulation,
  out: string,
  { seed, preset, parts }: Options,
  sourceFiles?: readonly string[],
): Promise<void> {
  const hasTwin = simulation.settings.fetuses > 1;
  const comments = [`Simulated by Pinard ${VERSION}, preset ${preset}, seed ${seed}. ${RESEARCH_ONLY}`];
  const records = [
    { recording: simulation.recording, isWanted: true },
    { recording: simulation.fetalEcg, isWanted: true },
    { recording: simulation.twinEcg, isWanted: hasTwin },
    { recording: simulation.maternalEcg, isWanted: parts },
    { recording: simulation.noise, isWanted: parts },
  ];
  for (const { recording, isWanted } of records) {
    const path = join(out, `${recording.name}.hea`);
    if (!isWanted) {
      warnIfLeftOver(path);
      continue;
    }
    const bar = new ProgressBar(`Writing ${recording.name}`);
    const onProgress = (share: number): void => bar.update(share);
    const written = await writeRecording(recording, path, { comments, sourceFiles, onProgress }).finally(() =>
      bar.clear(),
    );
    written.warnings.forEach(warn);
  }
  await writeBeatFile(simulation.fetal, join(out, 'sim.fqrs'));
  await writeBeatFile(simulation.maternal, join(out, 'sim.mqrs'));
  if (hasTwin) await writeBeatFile(simulation.twin, join(out, 'sim.fqrs2'));
  else warnIfLeftOver(join(out, 'sim.fqrs2'));
}

function warnIfLeftOver(path: string): void {
  if (isFile(path)) warn(`${path} was there before, and does not belong to this simulation. Move or delete it.`);
}
