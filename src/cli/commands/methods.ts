import { Command } from 'commander';
import { DEFAULT_METHOD_ID } from '../../core/extraction/defaultMethod.ts';
import { ALL_METHODS } from '../../neural/inference/allMethods.ts';
import { examples } from '../examples.ts';
import { printJson, printTable } from '../output.ts';

export const command = new Command('methods')
  .description('List the extraction methods and the denoisers, and the settings that --set can change.')
  .option('--json', 'print the list as JSON')
  .addHelpText('after', examples('pinard methods', 'pinard methods --json'))
  .action(({ json }: { json?: true }) => {
    if (json) return printJson(ALL_METHODS);
    printTable(
      ['Method', 'Kind', 'Description'],
      ALL_METHODS.map(({ id, kind, description }) => [
        id === DEFAULT_METHOD_ID ? `${id} (default)` : id,
        kind,
        description,
      ]),
    );
    for (const { id, settings } of ALL_METHODS) {
      const rows = Object.entries(settings).map(([name, spec]) => [name, String(spec.default), spec.description]);
      if (rows.length === 0) continue;
      console.log();
      printTable([`Setting of ${id}`, 'Default', 'Description'], rows);
    }
  });
