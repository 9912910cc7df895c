import { InputError } from '../../InputError.ts';
import { exactWithin, spreadWithin, type Survey } from '../chooseQuantization.ts';
import { SIGNAL_FIELDS } from './parseEdfHeader.ts';

const LEAST = -(2 ** 15);
const MOST = 2 ** 15 - 1;
/** In steps. An end of the range that is written this closely moves no sample measurably. */
const NEGLIGIBLE_ERROR = 1e-7;
/** Leaves room to move the ends of the range to numbers that are short enough to write. */
const SPREAD_MOST = 32_000;

export interface EdfRange {
  readonly least: number;
  readonly most: number;
  readonly physicalMinimum: string;
  readonly physicalMaximum: string;
  /** What a reader derives from the four above. */
  readonly gain: number;
  readonly baseline: number;
  /** Whether each sample keeps its value. */
  readonly isExact: boolean;
}

/**
 * EDF states a scale by two points, each in 8 characters. This picks the two integers whose values those characters
 * hold best. Where samples are missing, `least` is kept free to stand for them.
 */
export function edfRange(survey: Survey, label: string): EdfRange {
  const spare = survey.hasMissing ? 1 : 0;
  const exact = exactWithin(survey, LEAST + spare, MOST);
  const { gain, baseline } = exact ?? spreadWithin(survey, SPREAD_MOST);
  const ends = [survey.lowest, survey.highest].map((value) => Math.round(value * gain + baseline));
  const bestEnd = (from: number, to: number): { integer: number; text: string; error: number } => {
    let best = { integer: from, text: '', error: Infinity };
    for (let n = 0; n <= Math.abs(to - from) && best.error > NEGLIGIBLE_ERROR; n++) {
      const integer = from + n * Math.sign(to - from);
      const text = fieldNumber((integer - baseline) / gain);
      const error = Math.abs(Number(text) * gain + baseline - integer);
      if (error < best.error) best = { integer, text, error };
    }
    return best;
  };
  const low = bestEnd(LEAST, Math.min(Math.min(...ends) - spare, 0));
  const high = bestEnd(MOST, Math.max(...ends, 1));
  const statedGain = (high.integer - low.integer) / (Number(high.text) - Number(low.text));
  if (!Number.isFinite(statedGain) || statedGain === 0) {
    throw new InputError(`The values of ${label} do not fit the short numbers of an EDF header. Write WFDB instead.`);
  }
  return {
    least: low.integer,
    most: high.integer,
    physicalMinimum: low.text,
    physicalMaximum: high.text,
    gain: statedGain,
    baseline: low.integer - Number(low.text) * statedGain,
    isExact: exact !== undefined && Math.max(low.error, high.error) < 0.01,
  };
}

/** The nearest number that fits a header field. */
export function fieldNumber(value: number): string {
  const width = SIGNAL_FIELDS.physicalMinimum;
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-4 || size >= 1e7 - 1)) {
    const forms = [3, 2, 1, 0].map((digits) => value.toExponential(digits).replace('+', ''));
    return forms.find((text) => text.length <= width) ?? forms[3];
  }
  const wholeWidth = value.toFixed(0).length;
  return String(Number(value.toFixed(Math.max(0, width - wholeWidth - 1))));
}
