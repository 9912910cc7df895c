import type { Settings } from '../../src/core/extraction/method.ts';
import { scoreBeats } from '../../src/core/scoring/scoreBeats.ts';
import { mean, sum } from '../../src/core/signal/statistics.ts';
import { extract } from '../support/extract.ts';
import { inTurn } from '../support/inTurn.ts';
import type { Labelled } from '../support/publicData.ts';
import { atLeast, type Finding } from '../support/report.ts';

/** A silent channel counts with an F1 of 0. */
export async function oneChannelFindings(records: readonly Labelled[], settings: Settings): Promise<Finding[]> {
  const byRecord = await inTurn(records, ({ recording, reference }) =>
    inTurn([...recording.channels.keys()], async (c) =>
      scoreBeats(reference, (await extract(recording, { settings, channels: [c + 1] })).fetal),
    ),
  );
  const scores = byRecord.flat();
  const bestF1 = byRecord.map((channels) => Math.max(...channels.map(({ f1 }) => f1)));
  const [trueBeats, reported] = [sum(scores.map(({ tp }) => tp)), sum(scores.map(({ tp, fp }) => tp + fp))];
  return [
    atLeast(`Each channel alone, mean of ${scores.length}`, mean(scores.map(({ f1 }) => f1)), 80),
    atLeast("Each record's best channel, mean", mean(bestF1), 96),
    atLeast('Of the beats reported on one channel, true, %', (100 * trueBeats) / reported, 95),
    { measure: 'Channels left silent', figure: `${scores.filter(({ tp, fp }) => tp + fp === 0).length}` },
  ];
}
