/**
 * The tables of Orvas et al. on subjects that no model saw. `node bench/complexUnet.ts [simulated] [recorded]` runs the
 * named parts. `--subjects N` sets the simulated ones (the paper has 100), `--method ID` keeps only the methods so
 * named, and `--model FOLDER` adds a model of your own.
 */
import { parseArgs } from 'node:util';
import { contenders, METHOD_IDS } from './complexUnet/contenders.ts';
import { recordedTable } from './complexUnet/recordedTable.ts';
import { simulatedTables } from './complexUnet/simulatedTables.ts';

const PARTS = ['simulated', 'recorded'];

const { positionals, values } = parseArgs({
  allowPositionals: true,
  options: {
    subjects: { type: 'string', default: '30' },
    method: { type: 'string', multiple: true, default: METHOD_IDS },
    model: { type: 'string', multiple: true, default: [] },
  },
});
const parts = positionals.length > 0 ? positionals : PARTS;
const subjects = Number(values.subjects);
const isKnown = parts.every((name) => PARTS.includes(name)) && values.method.every((id) => METHOD_IDS.includes(id));
if (!isKnown || !Number.isInteger(subjects) || subjects < 10) {
  console.error(`Parts: ${PARTS.join(', ')}. Methods: ${METHOD_IDS.join(', ')}. Subjects: 10 or more.`);
  process.exit(2);
}

const all = await contenders(values.method, values.model);
if (parts.includes('simulated')) await simulatedTables(all, subjects);
if (parts.includes('recorded')) await recordedTable(all);
