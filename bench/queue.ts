/** How well the review queue finds errors, and how much work re-tracking saves. It takes a few minutes. */
import { type Beats, Flag } from '../src/core/beats/beats.ts';
import type { Extraction } from '../src/core/extraction/method.ts';
import { extractionInput } from '../src/core/extraction/extractionInput.ts';
import { readAll, type Recording } from '../src/core/recording/recording.ts';
import { fetalResidual } from '../src/core/review/fetalResidual.ts';
import { retrack } from '../src/core/review/retrack.ts';
import { reviewBlocks, timesWithin } from '../src/core/review/reviewBlocks.ts';
import { scoreBeats } from '../src/core/scoring/scoreBeats.ts';
import { MATCH_TOLERANCE_S } from '../src/core/scoring/matchBeats.ts';
import { seededRandom } from '../src/core/signal/random.ts';
import { sum } from '../src/core/signal/statistics.ts';
import { type Audit, auditQueue } from './queue/auditQueue.ts';
import { calibrationError } from './queue/calibrationError.ts';
import { coverage, isQueued, totalCoverage } from './queue/coverage.ts';
import { type Effort, scriptedAnnotator } from './queue/scriptedAnnotator.ts';
import { spoil } from './queue/spoil.ts';
import { extract } from './support/extract.ts';
import { DEVELOPMENT_SET, hasData, loadLabelled } from './support/publicData.ts';
import { type Finding, report } from './support/report.ts';
import { bestTimeS } from './support/timing.ts';

interface Run extends Extraction {
  readonly recording: Recording;
  readonly reference: Beats;
  readonly channels: readonly number[] | undefined;
  readonly f1: number;
}

/** Each reference is spoilt this many times, since 1 % of a minute's beats is only one or two. */
const SPOILINGS = 10;

const percent = (part: number, whole: number): number => (100 * part) / whole;

function shareFinding(measure: string, part: number, whole: number, least?: number): Finding {
  const figure = `${percent(part, whole).toFixed(1)} % (${part} of ${whole})`;
  return least === undefined
    ? { measure, figure }
    : { measure, figure, target: `≥ ${least} %`, met: percent(part, whole) >= least };
}

function errorsQueued(measure: string, runs: readonly Run[], least?: number): Finding {
  const total = totalCoverage(runs.map(({ reference, fetal, review }) => coverage(reference, fetal, review)));
  return shareFinding(measure, total.queuedErrors, total.errors, least);
}

function timeQueued(measure: string, runs: readonly Run[], most: number): Finding {
  const total = totalCoverage(runs.map(({ reference, fetal, review }) => coverage(reference, fetal, review)));
  const share = percent(total.queuedS, total.durationS);
  return { measure, figure: `${share.toFixed(1)} %`, target: `≤ ${most} %`, met: share <= most };
}

function auditOf({ recording, channels, maternal }: Run): Audit {
  const { abdominal, length, rate } = extractionInput(recording, channels);
  const [block] = reviewBlocks(length, rate);
  return { block, maternal, residual: fetalResidual(abdominal.map(readAll), rate, timesWithin(maternal, block)) };
}

function spoiltReferences(runs: readonly Run[]): Finding[] {
  const random = seededRandom(1);
  const trials = runs.flatMap((run) => {
    const audit = auditOf(run);
    return Array.from({ length: SPOILINGS }, () => {
      const { beats, changesS } = spoil(run.reference, random);
      const { stretches } = auditQueue(audit, beats);
      return {
        queued: changesS.map((timeS) => isQueued(stretches, timeS)),
        ...coverage(run.reference, beats, stretches),
      };
    });
  });
  const queued = trials.flatMap((trial) => trial.queued);
  const { queuedS, durationS } = totalCoverage(trials);
  return [
    shareFinding('Spoilt references: changes queued', queued.filter(Boolean).length, queued.length, 98),
    { measure: 'Spoilt references: time queued', figure: `${percent(queuedS, durationS).toFixed(1)} %` },
  ];
}

function retrackingGain(runs: readonly Run[]): Finding[] {
  const audits = runs.map(auditOf);
  const [plain, helped] = [false, true].map((retracks) => {
    const efforts = runs.map((run, i) => scriptedAnnotator(audits[i], run.reference, run.fetal, retracks));
    return (key: keyof Effort): number => sum(efforts.map((effort) => effort[key]));
  });
  const ratio = (helped('handEdits') + helped('retracks')) / plain('handEdits');
  return [
    {
      measure: `Edits to reach F1 99 in ${runs.length} runs, with re-tracking over without`,
      figure: `${ratio.toFixed(2)} (${helped('handEdits')} by hand + ${helped('retracks')} accepted, against ${plain('handEdits')})`,
      target: '≤ 0.5',
      met: ratio <= 0.5,
    },
    { measure: 'The same, counting edits by hand only', figure: (helped('handEdits') / plain('handEdits')).toFixed(2) },
    { measure: 'Stretches visited in them', figure: `${helped('stretches')} against ${plain('stretches')}` },
  ];
}

async function retrackingTime(runs: readonly Run[]): Promise<Finding> {
  const timesS = [];
  for (const run of runs) {
    const fetal = { ...run.fetal, flags: run.fetal.flags.slice().fill(Flag.Verified, 0, 10) };
    timesS.push(
      await bestTimeS(() => {
        const { residual, block } = auditOf(run);
        retrack(residual, block, block, fetal, { placed: [], emptied: [] });
      }, 2),
    );
  }
  const slowestS = Math.max(...timesS);
  const measure = 'Re-tracking a minute of 4 channels, nothing cached, slowest record';
  return { measure, figure: `${slowestS.toFixed(2)} s`, target: '< 1 s', met: slowestS < 1 };
}

if (hasData('cinc2013')) {
  const runs: Run[] = [];
  for (const name of DEVELOPMENT_SET) {
    const { recording, reference } = await loadLabelled(name);
    for (const channels of [undefined, [1], [2], [3], [4]]) {
      const extraction = await extract(recording, { channels });
      const { f1 } = scoreBeats(reference, extraction.fetal, MATCH_TOLERANCE_S);
      runs.push({ ...extraction, recording, reference, channels, f1: f1 ?? 0 });
    }
  }
  const [whole, single] = [runs.filter(({ channels }) => !channels), runs.filter(({ channels }) => channels)];
  const error = calibrationError(single);
  report('The review queue, on the development set with tracker', [
    errorsQueued('All channels: errors queued', whole, 90),
    timeQueued('All channels: time queued', whole, 5),
    errorsQueued('One channel: errors queued', single, 95),
    errorsQueued(
      'One channel: the same, without runs that found no beat',
      single.filter(({ fetal }) => fetal.samples.length > 0),
    ),
    timeQueued(
      'One channel, F1 ≥ 99: time queued',
      single.filter(({ f1 }) => f1 >= 99),
      15,
    ),
    {
      measure: 'One channel: expected calibration error',
      figure: error.toFixed(3),
      target: '≤ 0.03',
      met: error <= 0.03,
    },
    ...spoiltReferences(whole),
    ...retrackingGain(single.filter(({ f1 }) => f1 >= 50 && f1 <= 95)),
    await retrackingTime(whole),
  ]);
}
