import { InputError } from '../../InputError.ts';
import { AmbiguousInput, unknownRate } from '../AmbiguousInput.ts';
import type { FoundSignals } from '../assembleRecording.ts';
import { checkChannelCount, checkDuration } from '../limits.ts';
import type { ReadOptions } from '../readOptions.ts';
import { type RowClock, timedSignal, timeRows } from '../rowTiming.ts';
import { looksLikeTime } from '../timeAxis.ts';
import { elementCount, type StoredArray } from './storedArray.ts';

const RATE_NAME =
  /(^|\.)(f_?s(_?hz)?|fsamp\w*|sr|srate|sfreq|rate|freq|frequency|sampl(e|ing)_?(rate|freq\w*)(_?hz)?)$/i;
const TIME_NAME = /(^|\.)(t|tm|ts|times?|timestamps?)(_?(s|sec|ms))?$/i;
/** Beside a signal, an array this much shorter is a list of beats or settings. */
const SHORTEST_SHARE = 0.02;
/** 64 MB of doubles, which inflate in well under a second. */
const MOST_UNJUDGED_VALUES = 2 ** 23;

/** The signal among the arrays of a MATLAB or NumPy file. Its longer axis is time. */
export function readArrays(file: string, arrays: readonly StoredArray[], options: ReadOptions): FoundSignals {
  const signal = chooseSignal(file, arrays, options.variable);
  const length = lengthOf(signal);
  const count = elementCount(signal.shape) / length;
  // Both limits come before any sample is unpacked.
  checkChannelCount(file, count);
  const statedRate = findRate(file, arrays, signal, options);
  const knownRate = options.rate ?? statedRate;
  if (knownRate !== undefined) checkDuration(file, length, knownRate);

  const isInterleaved = signal.shape.find((size) => size > 1) !== length;
  const lanes = Array.from({ length: count }, (_, c) => (start: number, end: number): Float64Array => {
    const out = new Float64Array(end - start);
    if (end === start) return out;
    const stored = isInterleaved
      ? signal.read(start * count, end * count)
      : signal.read(c * length + start, c * length + end);
    const stride = isInterleaved ? count : 1;
    for (let i = 0, at = isInterleaved ? c : 0; i < out.length; i++, at += stride) {
      out[i] = Number.isFinite(stored[at]) ? stored[at] : NaN;
    }
    return out;
  });

  const warnings: string[] = [];
  let clock: RowClock | undefined;
  const timeArray = arrays.find((array) => array !== signal && isTimeVector(array) && lengthOf(array) === length);
  // The last channel may lie behind all other samples. A large array is unpacked only once its length is judged.
  const ends = knownRate === undefined && count * length > MOST_UNJUDGED_VALUES ? [0] : [0, count - 1];
  const timeLane = count > 1 ? ends.find((c) => looksLikeTime(lanes[c], length)) : undefined;
  if (timeLane !== undefined) {
    clock = { values: lanes.splice(timeLane, 1)[0](0, length), isCounter: false };
    warnings.push(`The ${timeLane === 0 ? 'first' : 'last'} channel of ${file} rises evenly, and is taken for time.`);
  } else if (timeArray && statedRate === undefined) {
    const secondsPerValue = /ms$/i.test(timeArray.name) ? 1e-3 : undefined;
    clock = { values: Float64Array.from(timeArray.read(0, length)), isCounter: false, secondsPerValue };
  }
  if (!clock && knownRate === undefined)
    throw unknownRate(signal.name === '' ? `${file} holds samples only` : `${file} has no variable such as fs`);
  const timing = timeRows(file, length, { clock, statedRate }, options);
  const channels = lanes.map((read) => ({ ...timedSignal(read, timing), label: '', unit: '' }));
  return { channels, warnings: [...warnings, ...timing.warnings] };
}

function chooseSignal(file: string, arrays: readonly StoredArray[], variable?: string): StoredArray {
  const matrices = arrays.filter(
    ({ shape }) => elementCount(shape) > 1 && shape.filter((size) => size > 1).length <= 2,
  );
  const longest = matrices.reduce((most, array) => Math.max(most, lengthOf(array)), 0);
  const likely = matrices.filter((array) => lengthOf(array) >= SHORTEST_SHARE * longest && !isTimeVector(array));
  const choices = likely.map((array) => array.name);
  const parts = variable?.split(',').map((name) => matrices.find((array) => array.name === name.trim())) ?? [];
  if (parts.every((part) => part !== undefined) && areChannels(parts)) return sideBySide(parts);
  // A NumPy file has one array with no name, so a variable meant for other files of a batch does not apply.
  const chosen = matrices.find((array) => array.name === variable || array.name === '');
  if (chosen) return chosen;
  if (likely.length === 0) {
    throw new InputError(
      `${file} holds no array of real numbers with one or two axes. Save the signal as samples × channels.`,
    );
  }
  if (likely.length === 1 && variable === undefined) return likely[0];
  const cause =
    variable === undefined ? 'has several arrays that could be the signal' : `has no signal named ${variable}`;
  const joined = areChannels(likely) ? [choices.join(',')] : [];
  const hint = joined.map((all) => ` If they are its channels, give them all: --variable ${all}`).join('');
  throw new AmbiguousInput(`${file} ${cause}. Choose one with --variable: ${choices.join(', ')}.${hint}`, {
    option: 'variable',
    choices: [...choices, ...joined],
  });
}

/** Whether arrays are vectors of one length, as when each channel is saved under its own name. */
function areChannels(arrays: readonly StoredArray[]): boolean {
  return (
    arrays.length > 1 && arrays.every((array) => elementCount(array.shape) === lengthOf(arrays[0]) && isVector(array))
  );
}

/** The result is read a channel at a time, so that no stretch spans two of its parts. */
function sideBySide(vectors: readonly StoredArray[]): StoredArray {
  const length = lengthOf(vectors[0]);
  return {
    name: vectors[0].name,
    shape: [length, vectors.length],
    read(first, end) {
      const c = Math.floor(first / length);
      return vectors[c].read(first - c * length, end - c * length);
    },
  };
}

/** A rate in the signal's own structure comes before any other. */
function findRate(
  file: string,
  arrays: readonly StoredArray[],
  signal: StoredArray,
  options: ReadOptions,
): number | undefined {
  const parentOf = ({ name }: StoredArray): string => name.slice(0, name.lastIndexOf('.') + 1);
  // Some exports give the rate once for each channel.
  const counts = [1, elementCount(signal.shape) / lengthOf(signal)];
  const named = arrays.filter(
    (array) => RATE_NAME.test(array.name) && isVector(array) && counts.includes(lengthOf(array)),
  );
  const near = named.filter((array) => parentOf(array) === parentOf(signal));
  const rates = [
    ...new Set((near.length > 0 ? near : named).flatMap((array) => Array.from(array.read(0, lengthOf(array))))),
  ].filter((rate) => rate > 0 && rate < Infinity);
  if (rates.length <= 1) return rates[0];
  if (options.rate === undefined) throw unknownRate(`${file} states several rates (${rates.join(', ')})`);
  return undefined;
}

function isTimeVector(array: StoredArray): boolean {
  return TIME_NAME.test(array.name) && isVector(array);
}

function isVector(array: StoredArray): boolean {
  return elementCount(array.shape) === lengthOf(array);
}

function lengthOf({ shape }: StoredArray): number {
  return Math.max(...shape);
}
