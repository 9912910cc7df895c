import { resolveSettings } from '../../core/extraction/resolveSettings.ts';
import type { Settings } from '../../core/extraction/method.ts';
import { InputError } from '../../core/InputError.ts';
import { type Model, openModel } from '../models/openModel.ts';
import type { Weights } from '../models/weights.ts';
import type { Recipe } from '../recipe.ts';
import { forwardRequests, initialWeights } from './requests.ts';
import type { TrainingPlan } from './trainingPlan.ts';

export interface StartingPoint {
  readonly options: Settings;
  readonly recipe: Recipe;
  readonly weights: Weights;
  readonly parent?: Model;
}

/** The recipe that a plan asks for, with its first weights: drawn from the seed, or those of the model to start from. */
export async function startingPoint(
  plan: Pick<TrainingPlan, 'network' | 'options' | 'from' | 'seed'>,
): Promise<StartingPoint> {
  const { network, from, seed } = plan;
  const parent = from === undefined ? undefined : openModel(from);
  if (parent && parent.card.network !== network.id) {
    throw new InputError(
      `${parent.folder} is a model of ${parent.card.network}, so ${network.id} cannot start from it.`,
    );
  }
  const chosen = { ...parent?.card.options, ...plan.options };
  const options = resolveSettings({ id: network.id, settings: network.options }, chosen);
  const recipe = await network.loadRecipe(options);
  const fresh = initialWeights(recipe, seed);
  if (!parent) return { options, recipe, weights: fresh };

  const inherited = new Map(
    [...parent.readWeights()].filter(([name, { shape }]) => fresh.get(name)?.shape.join() === shape.join()),
  );
  // A part that only training uses, such as a discriminator, may change and start afresh.
  const misfit = forwardRequests(recipe).find(({ name }) => !inherited.has(name));
  if (misfit) {
    throw new InputError(
      `${parent.folder} has no weight ${misfit.name} of the shape that these options need. ` +
        "Keep the model's own options, or start from no model.",
    );
  }
  return { options, recipe, weights: new Map([...fresh, ...inherited]), parent };
}
