/** How well the default method finds beats in public and simulated recordings, and whether it stays silent without a fetus. */
import { readdirSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { beatsAtRate } from '../src/core/beats/beats.ts';
import { type Channel, readAll, type Recording, signalOf } from '../src/core/recording/recording.ts';
import { scoreBeats } from '../src/core/scoring/scoreBeats.ts';
import { resampled } from '../src/core/signal/resample.ts';
import { mean } from '../src/core/signal/statistics.ts';
import { scaled } from '../src/core/signal/vectors.ts';
import { readBeatFile } from '../src/main/files/readBeatFile.ts';
import { halveFetus } from './accuracy/halveFetus.ts';
import { hardCaseFindings } from './accuracy/hardCaseFindings.ts';
import { oneChannelFindings } from './accuracy/oneChannelFindings.ts';
import { silenceFindings } from './accuracy/silenceFindings.ts';
import { extract } from './support/extract.ts';
import { inTurn } from './support/inTurn.ts';
import {
  ADFECGDB,
  dataPath,
  DEVELOPMENT_SET,
  hasData,
  type Labelled,
  loadLabelled,
  loadRecording,
} from './support/publicData.ts';
import { atLeast, type Finding, report } from './support/report.ts';

const { values } = parseArgs({ options: { 'without-network': { type: 'boolean' } } });
const settings = { network: !values['without-network'] };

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
  atLeast('Fetal F1, development set, mean', mean(plainF1), 99.6),
  atLeast(`The same, worst record (${DEVELOPMENT_SET[worst]})`, plainF1[worst], 96.5),
  atLeast('The same with the fetal part halved, mean', mean(await inTurn(development.map(halveFetus), fetalF1)), 99.2),
  ...(await oneChannelFindings(development, settings)),
  ...(await inTurn(ADFECGDB, async (name) =>
    atLeast(`Fetal F1, ${name}`, await fetalF1(await loadLabelled(name)), name === 'r10' ? 97.5 : 99.5),
  )),
  ...(hasData('cinc2013-maternal') ? [await maternalFinding()] : []),
  ...(await hardCaseFindings(settings)),
  ...(await silenceFindings(settings)),
  ...(await inTurn(Object.keys(CHANGES), changeFinding)),
]);

async function fetalF1({ recording, reference }: Labelled): Promise<number> {
  return scoreBeats(reference, (await extract(recording, { settings })).fetal).f1;
}

async function maternalFinding(): Promise<Finding> {
  const files = readdirSync(dataPath('cinc2013-maternal')).filter((file) => /_a\d\d_/.test(file));
  const scores = await inTurn(files, async (file) => {
    const recording = await loadRecording(`cinc2013/${file.split('_')[1]}.hea`);
    const { beats } = await readBeatFile(dataPath(`cinc2013-maternal/${file}`), { rate: recording.rate });
    return scoreBeats(beatsAtRate(beats, recording.rate), (await extract(recording, { settings })).maternal).f1;
  });
  return atLeast(`Maternal F1, mean of ${files.length} records`, mean(scores), 99);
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
