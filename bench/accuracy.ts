/** How well the default method finds beats on the public recordings, and whether it stays silent without a fetus. */
import { readdirSync } from 'node:fs';
import { beatsAtRate } from '../src/core/beats/beats.ts';
import { type Channel, readAll, type Recording, signalOf } from '../src/core/recording/recording.ts';
import { scoreBeats } from '../src/core/scoring/scoreBeats.ts';
import { seededRandom } from '../src/core/signal/random.ts';
import { resampled } from '../src/core/signal/resample.ts';
import { mean } from '../src/core/signal/statistics.ts';
import { scaled } from '../src/core/signal/vectors.ts';
import { simulate } from '../src/core/simulation/simulate.ts';
import { readBeatFile } from '../src/main/files/readBeatFile.ts';
import { extract } from './support/extract.ts';
import {
  ADFECGDB,
  dataPath,
  DEVELOPMENT_SET,
  hasData,
  type Labelled,
  loadLabelled,
  loadRecording,
} from './support/publicData.ts';
import { type Finding, report } from './support/report.ts';

const CHANGES: Record<string, (recording: Recording) => Recording> = {
  'resampled to 250 Hz': (recording) =>
    withChannels(recording, (channel) => ({ ...channel, ...resampled(channel, 250) })),
  'resampled to 500 Hz': (recording) =>
    withChannels(recording, (channel) => ({ ...channel, ...resampled(channel, 500) })),
  inverted: (recording) => withChannels(recording, (channel) => times(channel, -1)),
  'rescaled by 1/1000': (recording) => withChannels(recording, (channel) => times(channel, 0.001)),
  'channels reversed': (recording) => ({ ...recording, channels: recording.channels.toReversed() }),
};

const development = await Promise.all(DEVELOPMENT_SET.map(loadLabelled));
const plainF1 = await inTurn(development, fetalF1);
const worst = plainF1.indexOf(Math.min(...plainF1));
report('Accuracy of `tracker`', [
  atLeast('Fetal F1, development set, mean', mean(plainF1), 99.3),
  atLeast(`The same, worst record (${DEVELOPMENT_SET[worst]})`, plainF1[worst], 95),
  ...(await inTurn(ADFECGDB, async (name) =>
    atLeast(`Fetal F1, ${name}`, await fetalF1(await loadLabelled(name)), name === 'r10' ? 97.5 : 99.5),
  )),
  ...(hasData('cinc2013-maternal') ? [await maternalFinding()] : []),
  ...(await inTurn(await withoutFetus(), silenceFinding)),
  ...(await inTurn(Object.keys(CHANGES), changeFinding)),
]);

async function inTurn<Item, Result>(items: readonly Item[], work: (item: Item) => Promise<Result>): Promise<Result[]> {
  const results: Result[] = [];
  for (const item of items) results.push(await work(item));
  return results;
}

function atLeast(measure: string, figure: number, target: number): Finding {
  return { measure, figure: figure.toFixed(2), target: `≥ ${target}`, met: figure >= target };
}

async function fetalF1({ recording, reference }: Labelled): Promise<number> {
  return scoreBeats(reference, (await extract(recording)).fetal).f1;
}

async function maternalFinding(): Promise<Finding> {
  const files = readdirSync(dataPath('cinc2013-maternal')).filter((file) => /_a\d\d_/.test(file));
  const scores = await inTurn(files, async (file) => {
    const recording = await loadRecording(`cinc2013/${file.split('_')[1]}.hea`);
    const { beats } = await readBeatFile(dataPath(`cinc2013-maternal/${file}`), { rate: recording.rate });
    return scoreBeats(beatsAtRate(beats, recording.rate), (await extract(recording)).maternal).f1;
  });
  return atLeast(`Maternal F1, mean of ${files.length} records`, mean(scores), 99);
}

async function withoutFetus(): Promise<Recording[]> {
  const random = seededRandom(1);
  const { recording: mother } = simulate({
    seed: 1,
    preset: 'no-fetus',
    seconds: 600,
    name: 'simulated mother, 10 min',
  });
  const filled = (name: string, sample: () => number): Recording => ({
    ...withChannels(mother, (channel) => ({
      ...channel,
      ...signalOf(new Float64Array(channel.length).map(sample), channel.rate),
    })),
    name,
  });
  const adult = hasData('formats/wfdb/100.hea')
    ? [{ ...(await loadRecording('formats/wfdb/100.hea')), name: 'adult ECG (100), 30 min' }]
    : [];
  return [...adult, mother, filled('white noise, 10 min', () => random.normal()), filled('flat lines', () => 7)];
}

async function silenceFinding(recording: Recording): Promise<Finding> {
  const { fetal, warnings } = await extract(recording);
  const warned = warnings.some((warning) => warning.startsWith('No fetal heartbeat'));
  return {
    measure: `Fetal beats in ${recording.name}`,
    figure: `${fetal.samples.length}, ${warned ? 'warned' : 'no warning'}`,
    target: '0, warned',
    met: fetal.samples.length === 0 && warned,
  };
}

async function changeFinding(change: string): Promise<Finding> {
  const changedF1 = await inTurn(development, ({ recording, reference }) =>
    fetalF1({ recording: CHANGES[change](recording), reference }),
  );
  const shifts = changedF1.map((f1, i) => Math.abs(f1 - plainF1[i]));
  const largest = Math.max(...shifts);
  const where = largest > 0 ? ` (${DEVELOPMENT_SET[shifts.indexOf(largest)]})` : '';
  return {
    measure: `Largest change of a record's F1, ${change}`,
    figure: largest.toFixed(2) + where,
    target: '≤ 0.5',
    met: largest <= 0.5,
  };
}

function withChannels(recording: Recording, change: (channel: Channel) => Channel): Recording {
  const channels = recording.channels.map(change);
  return { ...recording, channels, rate: channels[0].rate, length: channels[0].length };
}

function times(channel: Channel, factor: number): Channel {
  return { ...channel, ...signalOf(scaled(readAll(channel), factor), channel.rate) };
}
