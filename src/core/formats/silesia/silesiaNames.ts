export const SILESIA_RATE_HZ = 500;
/** Of the scalp signal, and of the fetal beats in set B2, which were marked on it. */
export const SCALP_RATE_HZ = 1000;
/** Integers in a µV. */
export const SILESIA_GAIN = 10;

export type SilesiaPart = 'abSignals' | 'dFECG' | 'Fetal_R' | 'Maternal_R' | 'Pinard';

/** B1 was recorded in pregnancy, B2 in labour. */
export interface SilesiaRecord {
  readonly set: 'B1' | 'B2';
  /** As written, such as `01`. */
  readonly number: string;
}

const PARTS: readonly SilesiaPart[] = ['abSignals', 'dFECG', 'Fetal_R', 'Maternal_R', 'Pinard'];

/** Undefined for a file that is not named as those of the Silesia data are. */
export function parseSilesiaName(file: string): (SilesiaRecord & { readonly part: SilesiaPart }) | undefined {
  const [, set, word, number] = /^B([12])_(\w+)_(\d+)\.(?:ecg|txt|json)$/i.exec(file) ?? [];
  const part = PARTS.find((known) => known.toLowerCase() === word?.toLowerCase());
  return part && { set: set === '1' ? 'B1' : 'B2', number, part };
}

export function silesiaFile({ set, number }: SilesiaRecord, part: SilesiaPart, extension: string): string {
  return `${set}_${part}_${number}${extension}`;
}

export function silesiaFolder({ set, number }: SilesiaRecord): string {
  return `${set}_${set === 'B1' ? 'Pregnancy' : 'Labour'}_${number}`;
}

export function silesiaBeatRate({ set }: SilesiaRecord, part: SilesiaPart): number {
  return set === 'B2' && part === 'Fetal_R' ? SCALP_RATE_HZ : SILESIA_RATE_HZ;
}
