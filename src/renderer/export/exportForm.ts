import { create } from 'zustand';
import type { RouteInput, RouteOutput } from '../../main/api/api.ts';

export type Choices = RouteOutput<'dataset.choices'>;
export type Preview = RouteOutput<'dataset.preview'>;
export type Options = RouteInput<'dataset.preview'>;

export interface ExportForm extends Required<
  Pick<Options, 'format' | 'curatedOnly' | 'keepNames' | 'keepNotes' | 'title' | 'licence'>
> {
  /** Those that are not ticked, so that a recording which is imported later is in. */
  readonly leftOut: readonly number[];
  /** Empty for each recording's best. */
  readonly beatSet: string;
  readonly moreBeatSets: readonly string[];
  /** One a line. */
  readonly authors: string;
  readonly credits: string;
  /** The folder that the user chose, if any. */
  readonly within?: string;
}

export type ChangeForm = (change: Partial<ExportForm>) => void;

export const BLANK_FORM: ExportForm = {
  format: 'wfdb',
  leftOut: [],
  beatSet: '',
  moreBeatSets: [],
  curatedOnly: false,
  keepNames: false,
  keepNotes: false,
  title: '',
  licence: 'ODC-By-1.0',
  authors: '',
  credits: '',
};

/** By study folder. A form outlasts a visit to another screen; a new start is de-identified again. */
export const useForms = create<Readonly<Record<string, ExportForm | undefined>>>(() => ({}));

/** The sets that can go beside the main one. The Silesia layout has room for none. */
export function furtherSets({ format, beatSet }: ExportForm, { beatSets }: Choices): string[] {
  return format === 'silesia' ? [] : beatSets.filter((name) => name !== beatSet);
}

export function optionsOf(form: ExportForm, choices: Choices): Options {
  const { leftOut, within, beatSet, moreBeatSets, authors, credits, ...plain } = form;
  const lines = (text: string): string[] => text.split('\n').filter((line) => line.trim() !== '');
  return {
    ...plain,
    recordingIds: choices.recordings.map(({ id }) => id).filter((id) => !leftOut.includes(id)),
    beatSet: beatSet || undefined,
    moreBeatSets: moreBeatSets.filter((name) => furtherSets(form, choices).includes(name)),
    authors: lines(authors),
    credits: lines(credits),
  };
}

export function toggled<Item>(items: readonly Item[], item: Item): Item[] {
  return items.includes(item) ? items.filter((other) => other !== item) : [...items, item];
}
