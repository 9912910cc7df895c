import { type Command, InvalidArgumentError } from 'commander';
import type { ReadOptions } from '../core/formats/readOptions.ts';
import { normalUnit } from '../core/recording/normalUnit.ts';
import { microvoltsPerUnit } from '../core/recording/units.ts';
import { positiveNumber } from './parsers.ts';

/** Adds the flags of every command that opens recordings. */
export function withReadOptions(command: Command): Command {
  return command
    .option('--rate <hz>', 'the sampling rate, where the file states none or a wrong one', positiveNumber)
    .option('--unit <unit>', 'the unit of the ECG channels: V, mV, uV or nV', voltageUnit)
    .option('--variable <name>', 'the array of a MATLAB file that holds the signal');
}

/** Picks those flags from all that a command was given. */
export function readOptionsOf({ rate, unit, variable }: ReadOptions): ReadOptions {
  return { rate, unit, variable };
}

function voltageUnit(text: string): string {
  const unit = normalUnit(text);
  if (microvoltsPerUnit(unit) !== undefined) return unit;
  throw new InvalidArgumentError('It must be V, mV, uV or nV.');
}
