import { beatsAt } from '../../src/core/beats/beats.ts';
import { readAll, type Recording, signalOf } from '../../src/core/recording/recording.ts';
import { scoreBeats } from '../../src/core/scoring/scoreBeats.ts';
import { bridgeGaps } from '../../src/core/signal/gaps.ts';
import { mean, median, rootMeanSquare } from '../../src/core/signal/statistics.ts';
import { addScaled, dot } from '../../src/core/signal/vectors.ts';
import { bandPass } from '../../src/core/signal/zeroPhase.ts';
import { simulate } from '../../src/core/simulation/simulate.ts';
import { extract } from '../support/extract.ts';
import type { Finding } from '../support/report.ts';
import { type Denoise, denoiseAll, meanSnrDb } from './trials.ts';
import type { Unseen } from './unseen.ts';

const SECONDS = 60;
const QRS_REACH_S = 0.025;
const NO_FETUS_CASES = 12;
/** The noise that the denoisers leave in was set with the help of the first seeds, so those would flatter them. */
const SKIPPED_SEEDS = 20;

/** What a denoiser must not do: damage a clean signal, remove the fetal QRS, or draw beats into noise. */
export async function harm(id: string, denoise: Denoise, unseen: Unseen): Promise<Finding[]> {
  const findings: Finding[] = [];
  for (const { name, rate, signals } of [unseen.simulatedFetal, unseen.simulatedAbdominal, unseen.realFetal]) {
    const trials = signals.map((clean) => ({ clean, noisy: clean, rate }));
    const snr = meanSnrDb(trials, await denoiseAll(denoise, trials));
    findings.push({ measure: `${id}: SNR out with no noise in; ${name}`, figure: snr.toFixed(1) });
  }

  const [kept, before, after]: number[][] = [[], [], []];
  for (const { abdominal, fetalS } of unseen.records) {
    const { rate } = abdominal[0];
    const beats = fetalS.filter((timeS) => timeS < SECONDS).map((timeS) => Math.round(timeS * rate));
    const given = abdominal.map((channel) => bridgeGaps(channel.read(0, SECONDS * rate)));
    const denoised = await denoiseChannels(denoise, given, rate);
    const [had, has] = [given, denoised].map((channels) => channels.map((channel) => sumOfQrs(channel, beats, rate)));
    kept.push(mean(had.map((shape, c) => dot(shape, has[c]))) / mean(had.map((shape) => dot(shape, shape))));
    before.push(scoreBeats(beatsAt(beats, rate), (await extract(recordingOf(given, rate))).fetal).f1 ?? 0);
    after.push(scoreBeats(beatsAt(beats, rate), (await extract(recordingOf(denoised, rate))).fetal).f1 ?? 0);
  }

  let invented = 0;
  const noiseLeft: number[] = [];
  for (const seed of unseen.seeds(SKIPPED_SEEDS + NO_FETUS_CASES).slice(SKIPPED_SEEDS)) {
    const { recording, noise } = simulate({ seed, preset: 'no-fetus', seconds: SECONDS, rate: 500, wanderUv: 0 });
    for (const source of [recording, noise]) {
      const given = source.channels.map((channel) => readAll(channel));
      const denoised = await denoiseChannels(denoise, given, source.rate);
      if ((await extract(recordingOf(denoised, source.rate))).fetal.samples.length > 0) invented++;
      if (source === noise) noiseLeft.push(20 * Math.log10(rootMeanSquare(denoised[0]) / rootMeanSquare(given[0])));
    }
  }
  return [
    ...findings,
    {
      measure: `${id}: height of the mean fetal QRS kept in real abdominal channels, %`,
      figure: `median ${(100 * median(kept)).toFixed(0)}, least ${(100 * Math.min(...kept)).toFixed(0)}`,
    },
    {
      measure: `${id}: F1 of the default method on those channels`,
      figure: `${mean(after).toFixed(1)} (not denoised ${mean(before).toFixed(1)})`,
    },
    { measure: `${id}: what is left of noise alone, dB`, figure: mean(noiseLeft).toFixed(1) },
    {
      measure: `${id}: fetal heartbeats found after denoising a mother alone, or noise`,
      figure: `${invented} of ${2 * NO_FETUS_CASES}`,
      target: '0',
      met: invented === 0,
    },
  ];
}

async function denoiseChannels(denoise: Denoise, channels: Float64Array[], rate: number): Promise<Float64Array[]> {
  const denoised: Float64Array[] = [];
  for (const channel of channels) denoised.push(await denoise(channel, rate));
  return denoised;
}

function sumOfQrs(channel: Float64Array, beats: readonly number[], rate: number): Float64Array {
  const [level, reach] = [bandPass(channel, [3, Infinity], rate), Math.round(QRS_REACH_S * rate)];
  return beats
    .filter((beat) => beat >= reach && beat + reach <= level.length)
    .reduce(
      (total, beat) => addScaled(total, level.subarray(beat - reach, beat + reach), 1),
      new Float64Array(2 * reach) as Float64Array,
    );
}

function recordingOf(channels: readonly Float64Array[], rate: number): Recording {
  return {
    name: 'denoised',
    rate,
    length: channels[0].length,
    warnings: [],
    channels: channels.map((x, c) => ({ label: `${c + 1}`, role: 'abdominal', unit: 'uV', ...signalOf(x, rate) })),
  };
}
