import type { Settings } from '../../src/core/extraction/method.ts';
import { durationS, type Recording, signalOf } from '../../src/core/recording/recording.ts';
import { seededRandom } from '../../src/core/signal/random.ts';
import { sum } from '../../src/core/signal/statistics.ts';
import { simulate } from '../../src/core/simulation/simulate.ts';
import { extract } from '../support/extract.ts';
import { inTurn } from '../support/inTurn.ts';
import { hasData, loadRecording } from '../support/publicData.ts';
import type { Finding } from '../support/report.ts';

const NSTDB = { files: ['BW', 'EM', 'MA'].map((name) => `nstdb/${name}.mat`), rate: 360 };

/** Where there is no fetus, there must be no fetal beats, and a warning that says so. */
export async function silenceFindings(settings: Settings): Promise<Finding[]> {
  return inTurn(Object.entries(await withoutFetus()), async ([name, recordings]) => {
    const results = await inTurn(recordings, (recording) => extract(recording, { settings }));
    const count = sum(results.map(({ fetal }) => fetal.samples.length));
    const warned = results.every(({ warnings }) => warnings.some((text) => text.startsWith('No fetal heartbeat')));
    return {
      measure: `Fetal beats in ${name}, ${Math.round(sum(recordings.map(durationS)) / 60)} min`,
      figure: `${count}, ${warned ? 'warned' : 'no warning'}`,
      target: '0, warned',
      met: count === 0 && warned,
    };
  });
}

async function withoutFetus(): Promise<Record<string, Recording[]>> {
  const random = seededRandom(1);
  const mothers = Array.from(
    { length: 30 },
    (_, i) => simulate({ seed: 1001 + i, preset: 'varied', fetuses: 0, channels: 1 + (i % 4) }).recording,
  );
  const filled = (sample: () => number): Recording[] =>
    mothers.slice(0, 10).map((mother) => ({
      ...mother,
      channels: mother.channels.map((channel) => ({
        ...channel,
        ...signalOf(new Float64Array(channel.length).map(sample), channel.rate),
      })),
    }));
  return {
    ...(hasData('formats/wfdb/100.hea') && { 'an adult ECG (100)': [await loadRecording('formats/wfdb/100.hea')] }),
    'simulated mothers on 1 to 4 channels': mothers,
    ...(hasData('nstdb') && {
      'real noise (nstdb)': await inTurn(NSTDB.files, (file) => loadRecording(file, { rate: NSTDB.rate })),
    }),
    'white noise': filled(() => random.normal()),
    'flat lines': filled(() => 7),
  };
}
