import { describe, expect, it } from 'vitest';
import { extractionInput } from '../../src/core/extraction/extractionInput.ts';
import { readAll } from '../../src/core/recording/recording.ts';
import { scoreBeats } from '../../src/core/scoring/scoreBeats.ts';
import { scoreWaveform } from '../../src/core/scoring/scoreWaveform.ts';
import { bandPass } from '../../src/core/signal/zeroPhase.ts';
import { simulate } from '../../src/core/simulation/simulate.ts';
import { openShippedModel } from '../../src/main/methods/findModel.ts';
import { extractWithNetwork } from '../../src/neural/inference/extractWithNetwork.ts';
import { loadModel } from '../../src/neural/inference/loadModel.ts';
import { startingPoint } from '../../src/neural/training/startingPoint.ts';
import { expectSameForward } from '../support/tensors.ts';

const SUBJECT = { seed: 5, preset: 'dry-electrode', seconds: 20, rate: 500, channels: 1, fetalUv: 35, maternalUv: 150 };

describe.each([
  ['complex-unet', 55],
  ['unet', 75],
  ['attention-unet', 75],
])('the shipped %s', (id, worstPrd) => {
  const load = async () => loadModel(await openShippedModel(id), { device: 'cpu', threads: 1 });

  it('finds the beats under one dry electrode', async () => {
    const { network, run } = await load();
    const { recording, fetal } = simulate(SUBJECT);
    const found = await extractWithNetwork(network, run, extractionInput(recording));
    expect(scoreBeats(fetal, found.fetal).f1).toBeGreaterThan(95);
  });

  it('draws the fetal ECG in µV', async () => {
    const { network, run } = await load();
    const { recording, fetalEcg } = simulate(SUBJECT);
    const { waveforms } = await network.reconstruct({ abdominal: recording.channels.map(readAll), rate: 500 }, run);
    const truth = bandPass(readAll(fetalEcg.channels[0]), [1, 100], 500);
    expect(scoreWaveform(truth, waveforms[0].samples, 500).prd).toBeLessThan(worstPrd);
  });

  it('reports no heartbeat where there is no fetus', async () => {
    const { network, run } = await load();
    const { recording } = simulate({ ...SUBJECT, fetuses: 0 });
    expect((await extractWithNetwork(network, run, extractionInput(recording))).fetal.samples).toHaveLength(0);
  });

  it('is the network that its recipe describes', async () => {
    const model = await openShippedModel(id);
    const { recipe } = await startingPoint({ network: (await load()).network, seed: 1 });
    expect(model.card.training).toMatchObject({ steps: recipe.steps, batchSize: recipe.batchSize });
    await expectSameForward(recipe, model.readWeights(), model.readOnnx());
  });
});
