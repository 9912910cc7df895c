import * as tf from '@tensorflow/tfjs-core';
import type { Scope } from '../../layers/scope.ts';
import type { Batch, Objective, Phase, Recipe } from '../../recipe.ts';
import { warmCosine } from '../../training/schedules.ts';
import type { CycleOptions } from './cycleOptions.ts';
import { discriminate, type DiscriminatorOptions } from './discriminator.ts';
import { drawPairs } from './drawPairs.ts';
import { type GanLoss, meanAbsoluteError, meanSquaredError } from './ganLosses.ts';
import { powerLoss, spectralLoss, temporalLoss } from './morphologyLosses.ts';
import { CHANNELS, type Filters, WINDOW } from './window.ts';

const PAIRED_RATE = 8e-3;
const PARTNER_RATE = 1e-3;
const CLIP_NORM = 10;
/** About the deviation of an abdominal channel, in units of its noise. The reverse generator's losses are taken over it. */
const ABDOMINAL_SIZE = 4;

/** What one of the two generators gives, and how it takes its input. */
export interface Direction {
  readonly outputs: number;
  readonly sharedChannels: boolean;
}

/** What sets one paper's CycleGAN apart from the other's. */
export interface CycleDesign extends Pick<Recipe, 'architecture' | 'steps' | 'batchSize'> {
  readonly filters: Filters;
  readonly ganLoss: GanLoss;
  readonly discriminator: Pick<DiscriminatorOptions, 'size' | 'normalised'>;
  generate(scope: Scope, x: tf.Tensor, direction: Direction): tf.Tensor;
}

type Losses = Record<string, tf.Tensor>;

/**
 * Two generators and two discriminators. `generator` draws the scalp ECG from the abdominal channels and is exported;
 * `reverse` goes the other way. A step on all four costs five on `generator` alone, so that has most steps to itself.
 */
export function cycleRecipe(design: CycleDesign, options: CycleOptions): Recipe {
  const toScalp = (root: Scope, abdominal: tf.Tensor): tf.Tensor =>
    design.generate(root.child('generator'), abdominal, { outputs: 1, sharedChannels: options.sharedChannels });
  const toAbdomen = (root: Scope, scalp: tf.Tensor): tf.Tensor =>
    design.generate(root.child('reverse'), scalp, { outputs: CHANNELS, sharedChannels: false });
  const drawnScalp = (root: Scope, { input, taught }: Batch): tf.Tensor => tf.mul(toScalp(root, input), taught);
  const abdomenOf = ({ input }: Batch): tf.Tensor => tf.div(input, ABDOMINAL_SIZE);
  const judge = (scope: Scope, signal: tf.Tensor, real: boolean): tf.Tensor => {
    const { discriminator: kind, discriminatorLayers: layers, discriminatorWidth: filters } = options;
    return design.ganLoss(discriminate(scope, signal, { ...design.discriminator, kind, layers, filters }), real);
  };

  const morphology = (drawn: tf.Tensor, target: tf.Tensor, source: tf.Tensor): Losses => ({
    spectral: tf.mul(spectralLoss(drawn, target, source), options.spectralWeight),
    temporal: tf.mul(temporalLoss(drawn, target), options.temporalWeight),
    power: tf.mul(powerLoss(drawn, target), options.powerWeight),
  });
  const pairedLosses = (root: Scope, batch: Batch): Losses => {
    const drawn = drawnScalp(root, batch);
    const error = tf.mul(meanSquaredError(drawn, batch.target), options.errorWeight);
    return { ...morphology(drawn, batch.target, batch.input), error };
  };
  const reverseLosses = (root: Scope, batch: Batch): Losses => {
    const drawn = toAbdomen(root, batch.target);
    return {
      reverse: tf.addN(Object.values(morphology(drawn, abdomenOf(batch), batch.target))),
      reverseAdversarial: tf.mul(judge(root.child('abdomenCritic'), drawn, true), options.adversarialWeight),
    };
  };
  const wholeLosses = (root: Scope, batch: Batch): Losses => {
    const losses = { ...pairedLosses(root, batch), ...reverseLosses(root, batch) };
    const scalp = drawnScalp(root, batch);
    const abdomen = tf.mul(toAbdomen(root, batch.target), ABDOMINAL_SIZE);
    const cycle = tf.add(
      meanAbsoluteError(toAbdomen(root, scalp), abdomenOf(batch)),
      meanAbsoluteError(toScalp(root, abdomen), batch.target),
    );
    const adversarial = tf.mul(judge(root.child('scalpCritic'), scalp, true), options.adversarialWeight);
    return { ...losses, adversarial, cycle: tf.mul(cycle, options.cycleWeight) };
  };
  const critics: Objective = {
    trains: ['scalpCritic', 'abdomenCritic'],
    losses(root, batch) {
      const errorsOf = (name: string, real: tf.Tensor, drawn: tf.Tensor): Losses => ({
        [name]: tf.add(judge(root.child(name), real, true), judge(root.child(name), drawn, false)),
      });
      return {
        ...errorsOf('scalpCritic', batch.target, drawnScalp(root, batch)),
        ...errorsOf('abdomenCritic', abdomenOf(batch), toAbdomen(root, batch.target)),
      };
    },
  };

  // The other three catch up with the generator before they may change it.
  const partnerShare = Math.min(options.adversarialShare, 1 - options.adversarialShare) / 2;
  const phases: Phase[] = [
    {
      name: 'paired',
      share: 1 - partnerShare - options.adversarialShare,
      learningRate: warmCosine(PAIRED_RATE),
      objectives: [{ trains: ['generator'], clipNorm: CLIP_NORM, losses: pairedLosses }],
    },
    {
      name: 'partners',
      share: partnerShare,
      learningRate: warmCosine(PARTNER_RATE, 0.03, 0.1),
      objectives: [{ trains: ['reverse'], clipNorm: CLIP_NORM, losses: reverseLosses }, critics],
    },
    {
      name: 'adversarial',
      share: options.adversarialShare,
      learningRate: warmCosine(options.adversarialRate),
      objectives: [{ trains: ['generator', 'reverse'], clipNorm: CLIP_NORM, losses: wholeLosses }, critics],
    },
  ];

  return {
    architecture: design.architecture,
    example: { input: [WINDOW, CHANNELS], target: [WINDOW, 1], taught: [WINDOW, 1] },
    batchSize: design.batchSize,
    steps: design.steps,
    phases: phases.filter(({ share }) => share > 0),
    forward: toScalp,
    validationLoss: (output, { target, taught }) => meanSquaredError(tf.mul(output, taught), target),
    drawExamples: (material, random) => drawPairs(material, design.filters, random),
  };
}
