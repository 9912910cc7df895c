import type { DoubtfulStretch } from '../../core/beats/doubtfulStretch.ts';
import { type Segment, segmentOutside } from '../../core/beats/segments.ts';
import { DEFAULT_METHOD_ID } from '../../core/extraction/defaultMethod.ts';
import { networkOf } from '../../core/extraction/networkOf.ts';
import { sum } from '../../core/signal/statistics.ts';
import type { Network } from '../../neural/network.ts';
import type { CurationAdvice } from '../api/trainingModel.ts';
import { listModels } from '../models/listModels.ts';
import type { Study } from '../study/Study.ts';

/** About seventy beats: a few minutes of an expert's time, and longer than any network's window. */
const STRETCH_S = 30;
const SHORTEST_STRETCH_S = 10;
/** A network gains more from another subject than from more of the same. */
const MOST_A_RECORDING = 3;
const MOST_LISTED = 100;
const MOST_REASONS = 2;
/** Where the electrodes were off, there is nothing to mark. */
const UNTEACHABLE = 'signal loss';

type Ranked = Pick<CurationAdvice['stretches'][number], 'startS' | 'endS' | 'doubt' | 'reasons'>;

/** The stretches, neither curated nor marked unusable, in which the study's default model of a network is least sure. */
export function whatToCurate(study: Study, network: Network): CurationAdvice {
  const method = network.kind === 'extractor' ? network.id : DEFAULT_METHOD_ID;
  const modelId = listModels(study).find((model) => model.network === networkOf(method) && model.isDefault)?.id;
  const recordings = study.recordings.list().map((recording) => ({
    ...recording,
    segments: study.recordings.segments(recording.id),
    run: study.runs
      .list(recording.id)
      .findLast((run) => run.method === method && (modelId === undefined || run.networks?.model === modelId)),
  }));
  const curatedSubjects = new Set(
    recordings.filter(({ segments }) => segments.some(({ kind }) => kind === 'curated')).map(({ subject }) => subject),
  );
  const stretches = recordings.flatMap(({ id, name, subject, rate, length, segments, run }) =>
    leastSure(run?.review ?? [], openSpans(segments, rate, length)).map((stretch) => ({
      recordingId: id,
      recording: name,
      subject,
      ...stretch,
      isNewSubject: !curatedSubjects.has(subject),
    })),
  );
  return {
    method,
    stretches: stretches.sort((a, b) => b.doubt - a.doubt).slice(0, MOST_LISTED),
    unrunIds: recordings.filter(({ run }) => !run).map(({ id }) => id),
  };
}

/** What is still open, cut into even pieces of about `STRETCH_S`. */
function openSpans(segments: readonly Segment[], rate: number, length: number): { startS: number; endS: number }[] {
  const settled = segments.filter(({ kind }) => kind === 'curated' || kind === 'quality-c');
  return segmentOutside({ start: 0, end: length }, settled).flatMap(({ start, end }) => {
    const openS = (end - start) / rate;
    const count = openS < SHORTEST_STRETCH_S ? 0 : Math.max(1, Math.round(openS / STRETCH_S));
    const edgeS = (i: number): number => start / rate + (i * openS) / count;
    return Array.from({ length: count }, (_, i) => ({ startS: edgeS(i), endS: edgeS(i + 1) }));
  });
}

/** `spans` are in order of time. */
function leastSure(review: readonly DoubtfulStretch[], spans: readonly { startS: number; endS: number }[]): Ranked[] {
  const doubts = review.filter(({ reason }) => reason !== UNTEACHABLE).sort((a, b) => a.startS - b.startS);
  let first = 0;
  const ranked = spans.map(({ startS, endS }) => {
    while (doubts[first]?.endS <= startS) first++;
    const byReason = new Map<string, number>();
    for (let i = first; doubts[i]?.startS < endS; i++) {
      const { doubt, reason } = doubts[i];
      const overlapS = Math.max(0, Math.min(endS, doubts[i].endS) - Math.max(startS, doubts[i].startS));
      const [chief] = reason.split(', ');
      byReason.set(chief, (byReason.get(chief) ?? 0) + doubt * overlapS);
    }
    const reasons = [...byReason].sort((a, b) => b[1] - a[1]).map(([reason]) => reason);
    return {
      startS,
      endS,
      doubt: sum([...byReason.values()]) / (endS - startS),
      reasons: reasons.slice(0, MOST_REASONS),
    };
  });
  return ranked
    .filter(({ doubt }) => doubt > 0)
    .sort((a, b) => b.doubt - a.doubt)
    .slice(0, MOST_A_RECORDING);
}
