import { useCallback, useEffect, useState } from 'react';
import * as z from 'zod/mini';
import { DEFAULT_SCORING, WIDEST_TOLERANCE_MS } from '../../core/comparison/comparison.ts';
import { MEASURE_KEYS } from '../../core/comparison/measures.ts';
import { api } from '../connection/api.ts';

const VIEW_KEY = 'compare';

export const DETAILS = {
  scores: 'Scores',
  rate: 'Heart rate',
  agreement: 'Bland-Altman',
  average: 'Average beat',
  spectra: 'Spectra',
  trajectory: 'Trajectory',
} as const;

/** What Compare keeps for each annotator. A field that is absent or unfit takes its default. */
const CHOICES = z.object({
  scoring: z.catch(
    z.object({
      heart: z.enum(['fetal', 'maternal']),
      reference: z.nullable(z.string()),
      toleranceMs: z.number().check(z.positive(), z.maximum(WIDEST_TOLERANCE_MS)),
      skipUnverifiable: z.boolean(),
      skipUnusable: z.boolean(),
    }),
    DEFAULT_SCORING,
  ),
  /** Beat sets by name, so that the choice holds in every recording and in the table. */
  hiddenNames: z.catch(z.array(z.string()), []),
  /** Channels shown as lanes of their own, by label. */
  channelLabels: z.catch(z.array(z.string()), []),
  detail: z.catch(z.enum(Object.keys(DETAILS) as (keyof typeof DETAILS)[]), 'scores'),
  measure: z.catch(z.enum(MEASURE_KEYS), 'f1'),
  commonOnly: z.catch(z.boolean(), false),
});

export type Choices = z.output<typeof CHOICES>;

export interface ChoiceProps {
  choices: Choices;
  choose(change: Partial<Choices>): void;
}

export function toggled(list: readonly string[], item: string): string[] {
  return list.includes(item) ? list.filter((each) => each !== item) : [...list, item];
}

/** Undefined until the stored choices are read. Losing them costs a few clicks, so a failure is not reported. */
export function useChoices(): ChoiceProps | undefined {
  const [choices, setChoices] = useState<Choices>();
  useEffect(() => {
    void api
      .call('view.get', { key: VIEW_KEY })
      .catch(() => null)
      .then((saved) => setChoices(CHOICES.safeParse(saved).data ?? CHOICES.parse({})));
  }, []);
  useEffect(() => {
    if (choices) api.call('view.set', { key: VIEW_KEY, value: choices }).catch(() => undefined);
  }, [choices]);
  const choose = useCallback((change: Partial<Choices>) => setChoices((old) => old && { ...old, ...change }), []);
  return choices && { choices, choose };
}
