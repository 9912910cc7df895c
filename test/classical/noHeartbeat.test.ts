import { describe, expect, test } from 'vitest';
import { cleanChannels } from '../../src/core/extraction/cleanChannels.ts';
import { backedBeats } from '../../src/core/extraction/detectors/backedBeats.ts';
import { readAll } from '../../src/core/recording/recording.ts';
import { seededRandom } from '../../src/core/signal/random.ts';
import { openRecording } from '../../src/main/files/openRecording.ts';
import { hasSharedData, sharedData } from '../support/sharedData.ts';
import { changed, CLASSICAL, DETECTORS, runMethod, simulated } from './runMethod.ts';

const { recording: motherAlone } = simulated({ preset: 'no-fetus', seconds: 10 });

function expectSilence({ fetal, warnings }) {
  expect(fetal.samples).toHaveLength(0);
  expect(warnings.join()).toContain('No fetal heartbeat was found');
}

// The threshold detectors mark whatever they are given, so with them the check alone keeps the silence.
describe.each(CLASSICAL.map((id, n) => [id, DETECTORS[n % 3]]))(
  '%s with %s finds no fetal heartbeat',
  (id, detector) => {
    test('in the mother alone', async () => {
      expectSilence(await runMethod(id, motherAlone, { detector }));
    });

    test('in white noise', async () => {
      const random = seededRandom(2);
      const noise = changed(motherAlone, (samples) => samples.slice(0, 3500).map(() => random.normal(0, 20)));
      expectSilence(await runMethod(id, noise, { detector }));
    });

    test('in flat lines', async () => {
      expectSilence(
        await runMethod(
          id,
          changed(motherAlone, (samples) => samples.fill(3)),
          { detector },
        ),
      );
    });

    test.skipIf(!hasSharedData)("in an adult's ECG", async () => {
      const adult = await openRecording(sharedData('formats/wfdb/100.hea'));
      const opening = changed(adult, (samples) => samples.slice(0, 20 * adult.rate));
      adult.close();
      expectSilence(await runMethod(id, opening, { detector }));
    });
  },
);

test('a threshold detector falls silent where the fetal signal stops', async () => {
  const { recording, fetal: truth } = simulated({ preset: 'fetus-stops', seconds: 30 });
  const { fetal, warnings } = await runMethod('svd', recording, { detector: 'pan-tompkins' });
  expect(fetal.samples.length).toBeGreaterThan(0.9 * truth.samples.length);
  expect(fetal.samples.at(-1) - truth.samples.at(-1)).toBeLessThan(recording.rate);
  expect(warnings.join()).toMatch(/No fetal heartbeat was found in 1\d s/);
});

test("without the check, the mother's beats come through with no confidence and a warning", async () => {
  const { recording } = simulated({ preset: 'no-fetus', channels: 1, maternalRateBpm: 100 });
  const { fetal, warnings } = await runMethod('pca', recording, { detector: 'pan-tompkins', check: false });
  expect(fetal.samples.length).toBeGreaterThan(20);
  expect(Math.max(...fetal.confidence)).toBe(0);
  expect(warnings.join()).toContain("keep step with the mother's");
});

describe('the check, given a recording with a clear fetus,', () => {
  const { recording, fetal, maternal } = simulated({ seconds: 20, fetalRateBpm: 140 });
  const channels = cleanChannels(recording.channels.map(readAll), 500);
  const [fetalS, maternalS] = [fetal, maternal].map(({ samples }) => Array.from(samples, (sample) => sample / 500));

  test('adds none of the beats that a method missed', () => {
    const someS = fetalS.filter((_, k) => k % 3 > 0);
    expect(backedBeats(channels, maternalS, someS).backed.map(({ timeS }) => timeS)).toEqual(someS);
  });

  test('backs no steady rhythm that was made up', () => {
    const madeUpS = Array.from({ length: 50 }, (_, k) => 0.2 + 0.39 * k);
    expect(backedBeats(channels, maternalS, madeUpS).backed).toEqual([]);
  });
});
