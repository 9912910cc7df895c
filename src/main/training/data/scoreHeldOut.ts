import { beatsAt } from '../../../core/beats/beats.ts';
import { ECG_BAND_HZ } from '../../../core/extraction/cleanChannels.ts';
import { extractionInput } from '../../../core/extraction/extractionInput.ts';
import type { Extraction, ExtractionInput } from '../../../core/extraction/method.ts';
import { resolveSettings } from '../../../core/extraction/resolveSettings.ts';
import { tracker } from '../../../core/extraction/tracker/tracker.ts';
import { durationS, signalOf } from '../../../core/recording/recording.ts';
import { scoreBeats } from '../../../core/scoring/scoreBeats.ts';
import { seededRandom } from '../../../core/signal/random.ts';
import { centred, mean } from '../../../core/signal/statistics.ts';
import { addScaled, dot, indexOfMax } from '../../../core/signal/vectors.ts';
import { bandPass } from '../../../core/signal/zeroPhase.ts';
import { simulate } from '../../../core/simulation/simulate.ts';
import { peakToPeak } from '../../../neural/data/beatShape.ts';
import { planExcerpts } from '../../../neural/data/excerpts/planExcerpts.ts';
import { recordedExcerpt } from '../../../neural/data/excerpts/recordedExcerpt.ts';
import { simulatedSeed } from '../../../neural/data/excerpts/SimulatedSubjects.ts';
import { type Material, SCENE_RATE } from '../../../neural/data/material.ts';
import { commonStretches, timesWithin, type TrainingRecord } from '../../../neural/data/trainingRecord.ts';
import { denoiseBlock } from '../../../neural/inference/denoiseSignal.ts';
import { extractWithNetwork } from '../../../neural/inference/extractWithNetwork.ts';
import type { CardScore } from '../../../neural/models/card.ts';
import type { DenoiserNetwork, Network, RunModel } from '../../../neural/network.ts';
import { weighingWith } from '../../../neural/networks/beatNet/weighBeats.ts';

export interface HeldOut {
  readonly records: readonly TrainingRecord[];
  /** Of the same side: it lends a denoiser its subjects and its noise. */
  readonly material: Material;
}

export interface BeatTally {
  readonly tp: number;
  readonly fp: number;
  readonly fn: number;
}

const F1 = 'F1 within 50 ms, %';
const SIMULATED = { subjects: 4, seconds: 20 };
const DENOISED = { subjects: 6, seconds: 10, inputSnrsDb: [0, 10] };

/** The figures of a card, through the same steps as `extract` and `denoise`. In each, higher is better. */
export async function scoreHeldOut(network: Network, run: RunModel, heldOut: HeldOut): Promise<CardScore[]> {
  if (network.kind === 'denoiser') {
    return [
      ...(await denoiseRecords(network, run, heldOut.records)),
      ...(await denoiseSimulated(network, run, heldOut.material)),
    ];
  }
  const extract = (input: ExtractionInput): Promise<Extraction> =>
    network.kind === 'beats'
      ? tracker.extract(input, resolveSettings(tracker), { weighBeats: weighingWith(run) })
      : extractWithNetwork(network, run, input);
  const scores: CardScore[] = [];
  for (const record of heldOut.records) {
    scores.push({ on: record.name, measure: F1, value: rounded(f1Of(await tallyBeats(record, extract))) });
  }
  const f1s: number[] = [];
  for (let i = 0; i < SIMULATED.subjects; i++) f1s.push(f1Of(await tallyBeats(simulatedRecord(i), extract)));
  return [...scores, { on: `${SIMULATED.subjects} simulated subjects`, measure: F1, value: rounded(mean(f1s)) }];
}

/** Runs an extraction over the parts of a record that teach, a minute at a time, and counts only within them. */
export async function tallyBeats(
  record: TrainingRecord,
  extract: (input: ExtractionInput) => Promise<Extraction>,
): Promise<BeatTally> {
  const tally = { tp: 0, fp: 0, fn: 0 };
  const { rate, length } = record.abdominal[0];
  for (const stretch of planExcerpts(record)) {
    const known = commonStretches(record.teaches, [stretch]);
    const [start, end] = [stretch.startS, stretch.endS].map((timeS) => Math.min(length, Math.round(timeS * rate)));
    const abdominal = record.abdominal.map((signal) => signalOf(signal.read(start, end), rate));
    const { fetal } = await extract({ rate, length: end - start, abdominal, thoracic: [] });
    const [reference, found] = [record.fetalS, Array.from(fetal.samples, (sample) => (start + sample) / rate)].map(
      (timesS) => timesWithin(timesS, known),
    );
    const score = scoreBeats(beatsAt(reference, 1), beatsAt(found, 1));
    for (const count of ['tp', 'fp', 'fn'] as const) tally[count] += score[count];
  }
  return tally;
}

/** In percent. Silence where there is no beat is all that can be asked. */
function f1Of({ tp, fp, fn }: BeatTally): number {
  return tp + fp + fn === 0 ? 100 : (200 * tp) / (2 * tp + fp + fn);
}

function simulatedRecord(index: number): TrainingRecord {
  const seed = simulatedSeed('validation', index);
  const { recording, fetal } = simulate({ seed, preset: 'varied', seconds: SIMULATED.seconds, rate: SCENE_RATE });
  return {
    name: recording.name,
    subject: recording.name,
    abdominal: extractionInput(recording).abdominal,
    fetalS: Array.from(fetal.samples, (sample) => sample / fetal.rate),
    teaches: [{ startS: 0, endS: durationS(recording) }],
  };
}

/** The clearest channel, less the mother, against its beat-synchronous average. Wander is gone from both. */
async function denoiseRecords(
  network: DenoiserNetwork,
  run: RunModel,
  records: readonly TrainingRecord[],
): Promise<CardScore[]> {
  const scores: CardScore[] = [];
  for (const record of records) {
    const excerpt = recordedExcerpt(record, planExcerpts(record)[0]);
    if (!excerpt || excerpt.shapes.length === 0) continue;
    const heights = excerpt.shapes.map(peakToPeak);
    const start = excerpt.taught.indexOf(1);
    const end = start + DENOISED.seconds * SCENE_RATE;
    const [clean, noise] = [excerpt.fetal, excerpt.noise].map((part) =>
      bandPass(new Float64Array(part[indexOfMax(heights)].subarray(start, end)), ECG_BAND_HZ, SCENE_RATE),
    );
    const denoised = new Float64Array(await denoiseBlock(network, run, addScaled(clean.slice(), noise, 1), SCENE_RATE));
    const [before, after] = [noise, addScaled(denoised, clean, -1)].map((error) =>
      power(error.filter((_, i) => excerpt.taught[start + i] === 1)),
    );
    const value = rounded(10 * Math.log10(before / after));
    if (Number.isFinite(value))
      scores.push({ on: record.name, measure: 'SNR gain against the average beat, dB', value });
  }
  return scores;
}

/**
 * A denoiser is given an abdominal channel, or a fetal ECG that was extracted from one. An electrode's noise is mostly
 * wander, which not every denoiser is meant to remove, so white noise is scored beside it.
 */
async function denoiseSimulated(network: DenoiserNetwork, run: RunModel, material: Material): Promise<CardScore[]> {
  const subjects = Array.from({ length: DENOISED.subjects }, (_, seed) => {
    const random = seededRandom(seed);
    const scene = material.scene(random, { seconds: DENOISED.seconds, channels: 1, preset: 'noisy' });
    const both = addScaled(scene.fetal[0].slice(), scene.maternal[0], 1);
    const recorded = material.noise(random, both.length);
    return {
      clean: { fetal: scene.fetal[0], abdominal: both },
      noises: {
        white: both.map(() => random.normal()),
        [recorded ? 'nstdb' : 'simulated']: recorded ?? centred(addScaled(scene.abdominal[0], both, -1)),
      },
    };
  });
  const scores: CardScore[] = [];
  for (const signal of ['fetal', 'abdominal'] as const) {
    for (const kind of Object.keys(subjects[0].noises)) {
      for (const snrDb of DENOISED.inputSnrsDb) {
        const gainsDb: number[] = [];
        for (const { clean, noises } of subjects) {
          const gain = Math.sqrt(power(clean[signal]) / power(noises[kind]) / 10 ** (snrDb / 10));
          const noisy = addScaled(clean[signal].slice(), noises[kind], gain);
          const error = addScaled(
            new Float64Array(await denoiseBlock(network, run, noisy, SCENE_RATE)),
            clean[signal],
            -1,
          );
          gainsDb.push(10 * Math.log10(power(clean[signal]) / power(error)) - snrDb);
        }
        const on = `${DENOISED.subjects} simulated ${signal} ECGs in ${kind} noise at ${snrDb} dB`;
        scores.push({ on, measure: 'SNR gain, dB', value: rounded(mean(gainsDb)) });
      }
    }
  }
  return scores;
}

/** About the mean: an ECG has no true zero. */
function power(samples: Float64Array): number {
  const swing = centred(samples);
  return dot(swing, swing) / swing.length;
}

function rounded(value: number): number {
  return Math.round(100 * value) / 100;
}
