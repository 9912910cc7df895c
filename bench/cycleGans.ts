/**
 * The two CycleGANs on subjects that they never saw, beside their papers. `--ablations STEPS` instead trains each
 * variant that the papers compare, for that many steps.
 */
import { parseArgs } from 'node:util';
import { openShippedModel } from '../src/main/methods/findModel.ts';
import { cblsTables } from './cycleGans/cblsTables.ts';
import { cycleGan1dTables } from './cycleGans/cycleGan1dTables.ts';
import { leastThatMayShip } from './cycleGans/leastThatMayShip.ts';
import { withModel } from './cycleGans/trial.ts';
import { hasData } from './support/publicData.ts';

const { ablations } = parseArgs({ options: { ablations: { type: 'string' } } }).values;

if (hasData('cinc2013') && hasData('adfecgdb')) {
  if (ablations === undefined) {
    for (const [id, paperTables] of Object.entries({ 'cbls-cyclegan': cblsTables, 'cyclegan-1d': cycleGan1dTables })) {
      await withModel(await openShippedModel(id), async (model) => {
        await leastThatMayShip(model);
        await paperTables(model);
      });
    }
  } else if (hasData('nstdb')) {
    await (await import('./cycleGans/ablationTables.ts')).ablationTables(Number(ablations));
  }
}
