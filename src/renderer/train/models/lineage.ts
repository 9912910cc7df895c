import type { ModelSummary } from '../../../main/api/trainingModel.ts';

export interface Descendant {
  readonly model: ModelSummary;
  /** How many of its ancestors stand above it. */
  readonly depth: number;
}

/** Puts each model under its nearest ancestor among those before it. Looking only back, a false card makes no loop. */
export function inLineage(models: readonly ModelSummary[]): Descendant[] {
  const children = Map.groupBy(models, ({ ancestors, network }, index) =>
    ancestors.find((id) => models.slice(0, index).some((model) => model.id === id && model.network === network)),
  );
  const below = (parentId: string | undefined, depth: number): Descendant[] =>
    (children.get(parentId) ?? []).flatMap((model) => [{ model, depth }, ...below(model.id, depth + 1)]);
  return below(undefined, 0);
}
