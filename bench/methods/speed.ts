import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { independentSources } from '../../src/core/extraction/classical/blindSeparation.ts';
import { cleanChannels, WORK_RATE } from '../../src/core/extraction/cleanChannels.ts';
import { detectBeats, type Detector } from '../../src/core/extraction/detectors/detectBeats.ts';
import { findMethod } from '../../src/core/extraction/methods.ts';
import { resolveSettings } from '../../src/core/extraction/resolveSettings.ts';
import { readAll, type Recording, signalOf } from '../../src/core/recording/recording.ts';
import { addScaled } from '../../src/core/signal/vectors.ts';
import { simulate } from '../../src/core/simulation/simulate.ts';
import { extract } from '../support/extract.ts';
import { type Finding, report } from '../support/report.ts';
import { bestTimeS, PYTHON, run } from '../support/timing.ts';
import { CLASSICAL_IDS } from './targets.ts';

const SECONDS = 1200;
const LEAST_SPEED = 100;
const RUNS = 5;

/** The times that peers/methods.py prints. */
type PeerTimesS = Record<'FastICA' | 'pantompkins1985' | 'engzeemod2012' | 'neurokit', number>;

/** 20 minutes of 4 channels at 500 Hz, as in the Silesia recordings. */
export async function speed(): Promise<void> {
  const simulation = simulate({ seed: 1, preset: 'demo', seconds: SECONDS, rate: WORK_RATE });
  const samples = simulation.recording.channels.map(readAll);
  const recording: Recording = {
    ...simulation.recording,
    channels: simulation.recording.channels.map((channel, c) => ({ ...channel, ...signalOf(samples[c], WORK_RATE) })),
  };
  const timesS: Record<string, number> = {};
  for (const method of CLASSICAL_IDS) timesS[method] = await bestTimeS(() => extract(recording, { method }), 1);
  report(
    'Speed on 20 min × 4 channels at 500 Hz, one thread, from samples to checked beats',
    Object.entries(timesS).map(([measure, timeS]) => ({
      measure,
      figure: `${Math.round(SECONDS / timeS)} × real time`,
      target: `≥ ${LEAST_SPEED} ×`,
      met: SECONDS / timeS >= LEAST_SPEED,
    })),
  );
  const waveform = addScaled(readAll(simulation.fetalEcg.channels[0]), readAll(simulation.noise.channels[0]), 1);
  await againstPeers(samples, waveform, timesS.ica);
}

async function againstPeers(samples: Float64Array[], waveform: Float64Array, wholeIcaS: number): Promise<void> {
  if (spawnSync(PYTHON, ['-c', 'import sklearn, neurokit2']).status !== 0) {
    console.warn(
      'Left out: the times of the peers, which need scikit-learn and neurokit2. PINARD_PYTHON names Python.',
    );
    return;
  }
  const channels = cleanChannels(samples, WORK_RATE);
  const peers = timePeers(
    channels.map((channel) => channel.samples),
    waveform,
  );
  const beside = (measure: string, ownS: number, peer: keyof PeerTimesS): Finding => ({
    measure: `${measure}, beside ${peer}`,
    figure: `${(ownS / peers[peer]).toFixed(2)} × its time (${ownS.toFixed(2)} s, ${peers[peer].toFixed(2)} s)`,
  });
  const noSlower = (measure: string, ownS: number, peer: keyof PeerTimesS): Finding => ({
    ...beside(measure, ownS, peer),
    target: '≤ 1 ×',
    met: ownS <= peers[peer],
  });
  const detectorS = (detector: Detector): Promise<number> =>
    bestTimeS(() => detectBeats(detector, waveform, WORK_RATE), RUNS);
  const settings = resolveSettings(findMethod('ica'));
  report('Beside scikit-learn and NeuroKit2, on the same samples', [
    noSlower('ica: the separation', await bestTimeS(() => independentSources(channels, settings), RUNS), 'FastICA'),
    beside('ica: with filters, both hearts and the check, which the peer leaves out', wholeIcaS, 'FastICA'),
    noSlower('pan-tompkins', await detectorS('pan-tompkins'), 'pantompkins1985'),
    noSlower('engelse-zeelenberg', await detectorS('engelse-zeelenberg'), 'engzeemod2012'),
    beside('tracker, which has no counterpart', await detectorS('tracker'), 'neurokit'),
  ]);
}

function timePeers(channels: readonly Float64Array[], waveform: Float64Array): PeerTimesS {
  const folder = mkdtempSync(join(tmpdir(), 'pinard-bench-'));
  try {
    const paths = [channels, [waveform]].map((signals, n) => {
      const path = join(folder, `${n}.f64`);
      writeFileSync(path, Buffer.concat(signals.map(({ buffer }) => new Uint8Array(buffer))));
      return path;
    });
    const script = join(import.meta.dirname, '../peers/methods.py');
    return JSON.parse(run(PYTHON, [script, ...paths, String(WORK_RATE), String(RUNS)])) as PeerTimesS;
  } finally {
    rmSync(folder, { recursive: true });
  }
}
