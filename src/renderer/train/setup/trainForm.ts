import { create } from 'zustand';
import type { Settings } from '../../../core/extraction/method.ts';
import type { RouteInput, RouteOutput } from '../../../main/api/api.ts';
import type { ModelSummary } from '../../../main/api/trainingModel.ts';
import { useWorkspace } from '../../ui/workspace.ts';

export type Wish = RouteInput<'training.start'>;
export type Offer = RouteOutput<'training.networks'>;

/** What the user has chosen. Numbers stay as typed, and an empty one takes its default. */
export interface TrainForm {
  readonly filters: Wish['filters'];
  /** Until it is chosen, it follows from whether there is a starting model. */
  readonly simulated?: boolean;
  readonly name: string;
  readonly steps: string;
  readonly learningRateScale: string;
  readonly seed: string;
  readonly threads: string;
  /** By network: the starting model, which is its default until chosen, and the options that were changed. */
  readonly starts: Readonly<Partial<Record<string, { readonly fromId: string | null; readonly options: Settings }>>>;
}

export type ChangeForm = (change: Partial<TrainForm>) => void;

const BLANK_FORM: TrainForm = {
  filters: { quality: 'usable', consensus: false, useReferences: false },
  name: '',
  steps: '',
  learningRateScale: '',
  seed: '',
  threads: '',
  starts: {},
};

/** By the study's folder. */
const useForms = create<Partial<Record<string, TrainForm>>>(() => ({}));

export function useTrainForm(): [TrainForm, ChangeForm] {
  const study = useWorkspace().study?.folder ?? '';
  const form = useForms((forms) => forms[study] ?? BLANK_FORM);
  return [
    form,
    (change) => useForms.setState((forms) => ({ [study]: { ...(forms[study] ?? BLANK_FORM), ...change } })),
  ];
}

/** `models` are those of the network. */
export function wishOf(form: TrainForm, network: string, models: readonly ModelSummary[]): Wish {
  const start = form.starts[network];
  const stands = start && (start.fromId === null || models.some(({ id }) => id === start.fromId));
  const fromId = stands ? start.fromId : (models.find(({ isDefault }) => isDefault)?.id ?? null);
  const number = (typed: string): number | undefined => (typed.trim() === '' ? undefined : Number(typed));
  return {
    network,
    fromId,
    options: stands ? start.options : {},
    filters: form.filters,
    simulated: form.simulated ?? fromId !== null,
    name: form.name,
    steps: number(form.steps),
    learningRateScale: number(form.learningRateScale),
    seed: number(form.seed),
    threads: number(form.threads),
  };
}
