import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe, expect, it } from 'vitest';
import { MODEL_FORMAT } from '../../src/neural/models/card.ts';
import { openModel } from '../../src/neural/models/openModel.ts';
import { findNetwork } from '../../src/neural/networks/networks.ts';
import { startingPoint } from '../../src/neural/training/startingPoint.ts';
import { runPinard } from '../support/runPinard.ts';
import { scratchFolder } from '../support/scratchFolder.ts';
import { expectSameForward } from '../support/tensors.ts';

const FORMATS = Array.from({ length: MODEL_FORMAT }, (_, i) => i + 1);

describe.each(FORMATS)('a model stored in format %i', (format) => {
  const from = fileURLToPath(new URL(`../fixtures/models/format-${format}`, import.meta.url));

  it("gives today's network all its weights, and that network computes what the stored graph does", async () => {
    const model = openModel(from);
    const { recipe, weights } = await startingPoint({ network: findNetwork(model.card.network), from, seed: 1 });
    expect(weights).toEqual(model.readWeights());
    await expectSameForward(recipe, weights, model.readOnnx());
  });

  it('extracts from the command line', async () => {
    const { network, id } = openModel(from).card;
    const folder = scratchFolder();
    await runPinard(['simulate', '--out', folder, '--seed', '1', '--seconds', '10']);
    const args = ['extract', join(folder, 'sim.hea'), '--out', join(folder, 'found'), '--method', network];
    expect(await runPinard([...args, '--model', from])).toMatchObject({ status: 0 });
    expect(readFileSync(join(folder, 'found/sim.json'), 'utf8')).toContain(id);
  });
});
