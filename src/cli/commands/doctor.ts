import { Command } from 'commander';
import type { DeviceChoice } from '../../neural/engines/device.ts';
import { deviceOption } from '../deviceOption.ts';
import { examples } from '../examples.ts';
import { printJson, printTable } from '../output.ts';
import { type Examination, examine } from './doctor/examine.ts';

export const command = new Command('doctor')
  .description('Try each engine, device and shipped model on this machine, and say how to get those that do not work.')
  .addOption(deviceOption('where to try the models'))
  .option('--json', 'print the findings as JSON')
  .addHelpText('after', examples('pinard doctor', 'pinard doctor --device cuda --json'))
  .action(async ({ device, json }: { device: DeviceChoice; json?: true }) => {
    const examination = await examine(device);
    if (json) printJson(examination);
    else print(examination);
  });

function print({ version, machine, engines, devices, auto, models }: Examination): void {
  const { platform, arch, node, cores, memoryGb } = machine;
  console.log(`Pinard ${version} on ${platform} ${arch}, Node ${node}; cores: ${cores}, memory: ${memoryGb} GB`);
  printPart(
    'Engine',
    engines.map((found) => [
      found,
      found.works ? `Version ${found.version}, on ${found.devices.join(', ')}.` : found.reason,
    ]),
  );
  printPart('Device', [
    [{ id: 'auto', works: devices.some(({ works }) => works) }, `Uses ${auto.device}. ${auto.reason ?? ''}`],
    ...devices.map((found): Row => {
      if (!found.works) return [found, `${found.reason} ${found.advice}`];
      return [found, found.id === 'cpu' ? '' : `${found.isFaster ? 'Faster' : 'Slower'} than the processor.`];
    }),
  ]);
  printPart(
    'Model',
    models.map((found) => [
      found,
      found.works
        ? `${found.parameters.toLocaleString('en')} parameters; verified, and run on ${found.device}.`
        : found.reason,
    ]),
  );
}

type Row = readonly [standing: { readonly id: string; readonly works: boolean }, details: string];

/** Wide enough for every id, so that the three tables line up. */
const ID_WIDTH = 14;
/** Whole words, so that a table is about 100 characters wide. A long path gets a line to itself. */
const DETAILS_LINE = /\S.{0,75}(?=\s|$)|\S+/g;

function printPart(name: string, rows: readonly Row[]): void {
  console.log();
  printTable(
    [name.padEnd(ID_WIDTH), 'Works', 'Details'],
    rows.flatMap(([{ id, works }, details]) => {
      const [first = '', ...rest] = details.match(DETAILS_LINE) ?? [];
      return [[id, works ? 'yes' : 'no', first], ...rest.map((line) => ['', '', line])];
    }),
  );
}
