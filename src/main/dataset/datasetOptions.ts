import { z } from 'zod';
import { id, line } from '../api/schemas.ts';
import { type LicenceId, LICENCES } from './licences.ts';

export const DATASET_FORMATS = ['wfdb', 'edf', 'csv', 'silesia'] as const;
export type DatasetFormat = (typeof DATASET_FORMATS)[number];

export const DEFAULT_TITLE = 'Fetal ECG dataset';
/** PhysioNet's usual licence, and that of the public sets with which a study is most often mixed. */
export const DEFAULT_LICENCE = 'ODC-By-1.0';
export const LICENCE_CHOICES = [...(Object.keys(LICENCES) as LicenceId[]), 'none'] as const;

const LONGEST_CREDIT = 2000;

/** What goes into a dataset. Studies store it with the job. */
export const datasetOptions = z.object({
  format: z.enum(DATASET_FORMATS).default('wfdb'),
  /** Left out, all. */
  recordingIds: z.array(id).optional(),
  /** The fetal set that becomes `.fqrs`. Left out, each recording's best. */
  beatSet: z.string().optional(),
  /** Fetal sets that become `.fqrs2`, `.fqrs3` and so on. */
  moreBeatSets: z.array(z.string()).default([]),
  curatedOnly: z.boolean().default(false),
  keepNames: z.boolean().default(false),
  keepNotes: z.boolean().default(false),
  title: line.default('').transform((title) => title || DEFAULT_TITLE),
  licence: z.enum(LICENCE_CHOICES).default(DEFAULT_LICENCE),
  /** A person as "Family name, given names"; anything else is an institution. */
  authors: z.array(line.min(1)).default([]),
  /** For sources that Pinard does not recognise. */
  credits: z.array(z.string().trim().min(1).max(LONGEST_CREDIT)).default([]),
});

export type DatasetOptions = z.output<typeof datasetOptions>;
