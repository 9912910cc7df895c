/** Parsers of option values. A value that they refuse is a wrong call. */
import { InvalidArgumentError } from 'commander';
import type { Settings } from '../core/extraction/method.ts';

export function positiveNumber(text: string): number {
  const value = Number(text);
  if (value > 0 && Number.isFinite(value)) return value;
  throw new InvalidArgumentError('It must be a number above 0.');
}

export function wholeNumber(min: number, max = Number.MAX_SAFE_INTEGER): (text: string) => number {
  return (text) => {
    const value = /^-?\d+$/.test(text.trim()) ? Number(text) : NaN;
    if (value >= min && value <= max) return value;
    const range = max === Number.MAX_SAFE_INTEGER ? `, ${min} or more` : ` from ${min} to ${max}`;
    throw new InvalidArgumentError(`It must be a whole number${range}.`);
  };
}

/** Gathers a repeated `--set name=value`. */
export function addSetting(text: string, earlier: Settings | undefined): Settings {
  const parts = /^([^=]+)=(.*)$/.exec(text);
  if (!parts) throw new InvalidArgumentError('Write it as name=value.');
  return { ...earlier, [parts[1].trim()]: parts[2] };
}
