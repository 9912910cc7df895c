import { type Beats, beatsAt } from '../../src/core/beats/beats.ts';
import { WORK_RATE } from '../../src/core/extraction/cleanChannels.ts';
import { detectBeats, type Detector } from '../../src/core/extraction/detectors/detectBeats.ts';
import { extractionInput } from '../../src/core/extraction/extractionInput.ts';
import { durationS, readAll, type Signal, signalOf } from '../../src/core/recording/recording.ts';
import { bridgeGaps } from '../../src/core/signal/gaps.ts';
import { resampled } from '../../src/core/signal/resample.ts';
import { extractWithNetwork } from '../../src/neural/inference/extractWithNetwork.ts';
import { loadModel } from '../../src/neural/inference/loadModel.ts';
import type { Model } from '../../src/neural/models/openModel.ts';
import type { ExtractorNetwork, RunModel } from '../../src/neural/network.ts';
import { loadLabelled } from '../support/publicData.ts';

export const UNSEEN = {
  adfecgdb: ['r07', 'r08'],
  validation: ['a26', 'a48', 'a49', 'a51', 'a29'],
  test: ['a31', 'a45', 'a55', 'a37', 'a39'],
};

/** What a model made of one record. Signals are at `WORK_RATE`. */
export interface Trial {
  readonly name: string;
  readonly reference: Beats;
  /** As `pinard extract` gives them: by the `tracker` detector, and checked against the measured signal. */
  readonly beats: Beats;
  readonly waveform: Float64Array;
  readonly abdominal: readonly Float64Array[];
  readonly scalp?: Float64Array;
  /** Seconds of signal for each second of processor time. */
  readonly speed: number;
}

export interface TriedModel {
  readonly id: string;
  trials(names: readonly string[]): Promise<Trial[]>;
}

/** Each record is extracted once, on one thread, however many tables ask for it. */
export async function withModel<Result>(model: Model, work: (tried: TriedModel) => Promise<Result>): Promise<Result> {
  const loaded = await loadModel(model, { device: 'cpu', threads: 1 });
  const done: Record<string, Trial> = {};
  const trials = async (names: readonly string[]): Promise<Trial[]> => {
    for (const name of names) done[name] ??= await tryOn(name, loaded.network as ExtractorNetwork, loaded.run);
    return names.map((name) => done[name]);
  };
  const result = await work({ id: loaded.network.id, trials });
  await loaded.putAside();
  return result;
}

/** The beats that a paper's own detector finds in the waveform, unchecked, as in the paper. */
export function beatsBy(detector: Detector, { waveform }: Trial): Beats {
  const samples = detectBeats(detector, waveform, WORK_RATE).map((timeS) => Math.round(timeS * WORK_RATE));
  return beatsAt(samples, WORK_RATE);
}

async function tryOn(name: string, network: ExtractorNetwork, run: RunModel): Promise<Trial> {
  const { recording, reference } = await loadLabelled(name);
  const input = extractionInput(recording);
  const waveform = new Float32Array(recording.length);
  let filled = 0;
  const onWaveform = (piece: Float32Array): void => {
    waveform.set(piece, filled);
    filled += piece.length;
  };
  const before = process.cpuUsage();
  const { fetal } = await extractWithNetwork(network, run, input, {}, { onWaveform });
  const { user, system } = process.cpuUsage(before);
  const scalp = recording.channels.find(({ role }) => role === 'scalp');
  return {
    name,
    reference,
    beats: fetal,
    waveform: atWorkRate(signalOf(waveform, recording.rate)),
    abdominal: input.abdominal.map(atWorkRate),
    scalp: scalp && atWorkRate(scalp),
    speed: durationS(recording) / ((user + system) / 1e6),
  };
}

function atWorkRate(signal: Signal): Float64Array {
  return bridgeGaps(readAll(resampled(signal, WORK_RATE)));
}
