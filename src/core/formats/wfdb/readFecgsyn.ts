import { InputError } from '../../InputError.ts';
import type { FoundChannel, FoundSignals } from '../assembleRecording.ts';
import type { OpenSibling } from '../byteSource.ts';
import type { ReadOptions } from '../readOptions.ts';
import { parseWfdbHeader } from './parseWfdbHeader.ts';
import { readWfdb } from './readWfdb.ts';

/** Matches a part's record name: the mixture, then the part. */
export const FECGSYN_PART = /^(.+)_(mecg|fecg\d|noise\d)$/;
/** A record of the database has 32 abdominal channels, then 2 of maternal reference. */
const [ABDOMINAL_COUNT, CHANNEL_COUNT] = [32, 34];

/** The sum of the records `MIXTURE_PART`, followed by each fetus's clean signal as derived channels. */
export async function readFecgsyn(
  mixture: string,
  parts: readonly string[],
  open: OpenSibling,
  options: ReadOptions,
): Promise<FoundSignals> {
  const records: (readonly FoundChannel[])[] = [];
  for (const part of parts) {
    const source = open(`${mixture}_${part}.hea`);
    const channels = source ? (await readWfdb(parseWfdbHeader(source), open, options)).channels : [];
    const shapeOf = (all: readonly FoundChannel[]): string =>
      all.map(({ rate, length, unit }) => [rate, length, unit]).join();
    if (shapeOf(channels) !== shapeOf(records[0] ?? channels)) {
      throw new InputError(
        `${mixture}_${part}.hea differs from ${mixture}_${parts[0]}.hea in channels, rate, length or unit, so the parts cannot be summed. Copy them again.`,
      );
    }
    records.push(channels);
  }
  const abdominalCount = records[0].length === CHANNEL_COUNT ? ABDOMINAL_COUNT : records[0].length;
  const summed = records[0].map(({ rate, length, unit }, c): FoundChannel => {
    const read = (start: number, end: number): Float64Array =>
      records
        .map((channels) => channels[c].read(start, end))
        .reduce((sum, part) => sum.map((value, i) => value + part[i]));
    const isAbdominal = c < abdominalCount;
    const label = isAbdominal ? `Abdomen_${c + 1}` : `Thorax_${c + 1 - abdominalCount}`;
    return { rate, length, unit, label, role: isAbdominal ? 'abdominal' : 'thoracic', read };
  });
  const clean = parts.flatMap((part, p) =>
    records[p]
      .slice(0, part.startsWith('fecg') ? abdominalCount : 0)
      .map((channel, c): FoundChannel => ({ ...channel, label: `Clean_${part}_${c + 1}`, role: 'derived' })),
  );
  return { channels: [...summed, ...clean], warnings: [`${mixture} is the sum of its parts: ${parts.join(', ')}.`] };
}
