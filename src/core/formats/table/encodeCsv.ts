import { alignedSignal } from '../../recording/alignedSignal.ts';
import { blocksOf } from '../../recording/blocksOf.ts';
import { inMicrovolts } from '../../recording/inMicrovolts.ts';
import type { Recording } from '../../recording/recording.ts';
import type { EncodedFiles } from '../encodedFiles.ts';
import { csvCell, csvRow, toSixDecimals } from './csvRow.ts';

/** Heads Pinard's own tables, in which a channel with no unit beside its label is in µV. */
export const TIME_HEADER = 'time_s';
const BLOCK_ROWS = 4096;

export function encodeCsv(recording: Recording, fileName: string): EncodedFiles {
  const { rate, length } = recording;
  const channels = recording.channels.map(inMicrovolts);
  const warnings = channels
    .filter((channel) => channel.rate !== rate)
    .map(({ label, rate: own }) => `${label} is resampled from ${own} Hz to ${rate} Hz, as a table has one rate.`);
  if (channels.some(({ unit }) => unit === '')) {
    warnings.push(`Channels with no stated unit go into ${fileName} as they are. For µV, give their unit with --unit.`);
  }
  const headers = channels.map(({ label, unit }) => (unit === 'uV' || unit === '' ? label : `${label} [${unit}]`));
  const signals = channels.map((channel) => alignedSignal(channel, rate, length));
  // Values of an unknown scale may be tiny, and keep their significant digits instead.
  const roundings = channels.map(({ unit }) => (unit === 'uV' ? toSixDecimals : toTwelveDigits));

  function* chunks(): Generator<Uint8Array> {
    const encoder = new TextEncoder();
    yield encoder.encode(csvRow([TIME_HEADER, ...headers]));
    for (const [start, end] of blocksOf(length, BLOCK_ROWS)) {
      const columns = signals.map((signal) => signal.read(start, end));
      let text = '';
      for (let row = 0; row < end - start; row++) {
        text += toSixDecimals((start + row) / rate);
        for (let c = 0; c < columns.length; c++) text += `,${csvCell(roundings[c](columns[c][row]))}`;
        text += '\n';
      }
      yield encoder.encode(text);
    }
  }
  return { files: [{ name: fileName, chunks: chunks() }], warnings };
}

function toTwelveDigits(value: number): number {
  return Number(value.toPrecision(12));
}
