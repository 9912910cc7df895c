import { numberOfCell } from './cells.ts';
import { secondsPerUnit } from './columnHeadings.ts';

const RATE =
  /(?:sampl\w*[ _-]?(?:rate|freq\w*)|\bfs\b|abtast(?:rate|frequenz))[^a-z\d.]*(?:(?:in )?(k?)hz[^\w.]*)?(\d+(?:[.,]\d+)*(?:e\+?\d+)?)[^\w\n]{0,3}(k(?:hz|sps|s\/s|\b))?/i;
/** As LabChart and AcqKnowledge write it. */
const INTERVALS = [/^\W*(?:sampl\w* )?interval\W+(\d[\d.,]*) ?([a-zµ]+)/i, /^(\d[\d.,]*) ?([a-zµ]+)\/sample/i];

/** The rate in a title row such as `Sampling rate: 500 Hz` or `2 msec/sample`. */
export function statedRate(titles: readonly string[]): number | undefined {
  const [, kiloBefore, number, kiloAfter] = RATE.exec(titles.join('\n')) ?? [];
  if (number === undefined) return titles.map(rateOfInterval).find(Boolean);
  if (kiloBefore || kiloAfter) return 1000 * Number(number.replace(',', '.')) || undefined;
  // No ECG is sampled a few times a second, so the point in 1.000 groups thousands.
  return numberOfCell(number, /^[1-9]\d?\.\d{3}(,|$)/.test(number) ? ',' : '.') || undefined;
}

function rateOfInterval(title: string): number | undefined {
  const [, number, unit] = INTERVALS.map((pattern) => pattern.exec(title)).find(Boolean) ?? [];
  const seconds = number === undefined ? NaN : Number(number.replace(',', '.')) * (secondsPerUnit(unit) ?? NaN);
  return seconds > 0 ? Number((1 / seconds).toPrecision(10)) : undefined;
}
