import { DETECTOR_IDS } from '../../src/core/extraction/detectors/detectBeats.ts';
import { PREPROCESSING_IDS } from '../../src/core/extraction/preprocessing/preprocess.ts';
import { MATCH_TOLERANCE_S } from '../../src/core/scoring/matchBeats.ts';
import { scoreBeats } from '../../src/core/scoring/scoreBeats.ts';
import { mean } from '../../src/core/signal/statistics.ts';
import { extract, type ExtractOptions } from '../support/extract.ts';
import { DEVELOPMENT_SET, hasData, loadLabelled, loadRecording } from '../support/publicData.ts';
import { type Finding, printTable, report } from '../support/report.ts';
import { CLASSICAL_IDS, LEAST_F1, PUBLISHED_F1 } from './targets.ts';

const DAISY = 'daisy/foetal_ecg.dat';

export async function developmentSet(): Promise<void> {
  if (!hasData('cinc2013')) return;
  const findings: Finding[] = [];
  for (const [method, least] of Object.entries(LEAST_F1)) {
    const scores = await scoreRecords({ method });
    const figure = `${mean(scores).toFixed(2)} (worst record ${Math.min(...scores).toFixed(1)})`;
    const target = least === undefined ? {} : { target: `≥ ${least}`, met: mean(scores) >= least };
    findings.push({ measure: method, figure, ...target });
  }
  report('Development set, all channels, default settings (detector: tracker): mean F1', findings);
}

export function byDetector(): Promise<void> {
  return bySetting('detector', DETECTOR_IDS);
}

export function byPreprocessing(): Promise<void> {
  return bySetting('preprocessing', PREPROCESSING_IDS);
}

async function bySetting(name: string, choices: readonly string[]): Promise<void> {
  if (!hasData('cinc2013')) return;
  const rows: string[][] = [];
  for (const method of CLASSICAL_IDS) {
    const row = [method];
    for (const choice of choices)
      row.push(mean(await scoreRecords({ method, settings: { [name]: choice } })).toFixed(2));
    rows.push(row);
  }
  printTable(`Development set, all channels: mean F1 by ${name}`, ['Method', ...choices], rows);
}

export async function singleChannels(): Promise<void> {
  if (!hasData('cinc2013')) return;
  const rows: string[][] = [];
  for (const [method, published] of Object.entries(PUBLISHED_F1)) {
    for (const detector of ['tracker', 'pan-tompkins']) {
      const byChannel: number[][] = [];
      for (const channel of [1, 2, 3, 4])
        byChannel.push(await scoreRecords({ method, settings: { detector }, channels: [channel] }));
      const best = DEVELOPMENT_SET.map((_, record) => Math.max(...byChannel.map((scores) => scores[record])));
      rows.push([method, detector, ...[mean(byChannel.flat()), mean(best), published].map((f1) => f1.toFixed(1))]);
    }
  }
  printTable(
    'Development set, one channel at a time: mean F1',
    ['Method', 'Detector', 'All channels', 'Best channel, by the reference', 'Paper, on its own records'],
    rows,
  );
}

export async function daisy(): Promise<void> {
  if (!hasData(DAISY)) return;
  const recording = await loadRecording(DAISY, { rate: 250 });
  const tracked = (await extract(recording, { method: 'tracker' })).fetal;
  const findings: Finding[] = [];
  for (const method of ['ica', 'rls']) {
    for (const detector of ['tracker', 'pan-tompkins']) {
      const { fetal } = await extract(recording, { method, settings: { detector } });
      const { tp, fp, fn } = scoreBeats(tracked, fetal, MATCH_TOLERANCE_S);
      const target = detector === 'tracker' ? { target: 'all the same', met: tp > 0 && fp + fn === 0 } : {};
      findings.push({
        measure: `${method}, detector ${detector}`,
        figure: `${tp} same, ${fp} extra, ${fn} missed`,
        ...target,
      });
    }
  }
  report("DaISy at 250 Hz: fetal beats against the tracker method's", findings);
}

async function scoreRecords(options: ExtractOptions): Promise<number[]> {
  const scores: number[] = [];
  for (const name of DEVELOPMENT_SET) {
    const { recording, reference } = await loadLabelled(name);
    scores.push(scoreBeats(reference, (await extract(recording, options)).fetal, MATCH_TOLERANCE_S).f1);
  }
  return scores;
}
