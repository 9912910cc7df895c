import { readFileSync } from 'node:fs';
import { dirname, join, parse } from 'node:path';
import { z } from 'zod';
import type { Beats } from '../../core/beats/beats.ts';
import { networkOf } from '../../core/extraction/networkOf.ts';
import type { NetworkRecord } from '../../core/extraction/networkRecord.ts';
import { beatsOfMarks } from '../../core/formats/beatMarks.ts';
import { readBeatTable } from '../../core/formats/table/readBeatTable.ts';
import { InputError } from '../../core/InputError.ts';
import { findExtractor } from '../../neural/inference/allMethods.ts';
import { openRecording } from '../files/openRecording.ts';
import { findModel } from '../methods/findModel.ts';
import { variantOf } from '../methods/methodChoice.ts';
import { importRecording } from '../study/importRecording.ts';
import { resultName, type RunOutcome, type RunPlan } from '../study/Runs.ts';
import { BLOCK_SAMPLES, signalHashOf } from '../study/signals/signalHash.ts';
import { FLOAT32 } from '../study/signals/signalLayout.ts';
import type { Study } from '../study/Study.ts';
import { withoutDefaultModels } from '../study/withoutDefaultModels.ts';
import { storeOverviews } from '../tiles/storeOverviews.ts';
import { trainedOnWarning } from '../training/data/trainedOnWarning.ts';
import { findAlteredFile, readSummary, type ResultSummary } from './resultSummary.ts';

export interface ImportedResult {
  readonly recording: string;
  readonly beatSet: string;
  readonly fetalBeats: number;
  /** False if the study had all of it already. */
  readonly isNew: boolean;
  readonly hasWaveform: boolean;
  readonly notes: readonly string[];
}

const channelNumbers = z.array(z.int().positive());
/** What goes into the study, and has no checksum to vouch for it. */
const STORED_KEYS = z.object({
  method: z.string(),
  version: z.string(),
  settings: z.record(z.string(), z.union([z.number(), z.string(), z.boolean()])),
  channels: channelNumbers,
  thoracicChannels: channelNumbers,
  review: z.array(z.object({ start_s: z.number(), end_s: z.number(), reason: z.string(), doubt: z.number() })),
  model: z.string().nullish(),
  denoiser: z.object({ method: z.string(), version: z.string(), model: z.string() }).nullish(),
  device: z.string().optional(),
  channelNotes: z.array(z.string()).optional(),
});

/**
 * Stores what `pinard extract` wrote as if the method had run in the study. The result goes to the recording with the
 * same samples, whatever either is named. `withRecording` fetches one that the study lacks.
 */
export async function importResult(study: Study, summaryPath: string, withRecording = false): Promise<ImportedResult> {
  const folder = dirname(summaryPath);
  const summary = await readVerified(summaryPath);
  const { recordingId, notes } = await findRecording(study, summary, withRecording);
  const { name, rate, warnings: readerWarnings } = study.recordings.get(recordingId);
  const networks = networksOf(summary);
  const plan = await planOf(study, recordingId, summary, networks);
  const fileEnding = (ending: string): string | undefined => {
    const file = Object.keys(summary.files).find((each) => each.endsWith(ending));
    return file && join(folder, file);
  };
  const [fetal, maternal] = ['.beats.csv', '.maternal.csv'].map((ending) => readBeats(fileEnding(ending), rate));
  const waveformPath = fileEnding('_fecg.hea');
  const known = study.runs.findOfAnyAge(plan);
  const hadWaveform = known?.waveformHash ? (await study.signals.verify(known.waveformHash)) === 'sound' : false;
  const imported = {
    recording: name,
    beatSet: resultName(plan),
    fetalBeats: fetal.samples.length,
    hasWaveform: hadWaveform || waveformPath !== undefined,
  };
  if (known && (hadWaveform || waveformPath === undefined)) return { ...imported, isNew: false, notes };

  const extraction = {
    fetal,
    maternal,
    review: summary.review.map(({ start_s: startS, end_s: endS, reason, doubt }) => ({ startS, endS, reason, doubt })),
    warnings: summary.warnings.filter((warning) => !readerWarnings.includes(warning)),
    networks: networks && { ...networks, trainedOn: await trainedOn(study, recordingId, summary) },
  };
  await withWaveform(study, waveformPath, (waveform) => study.runs.add(plan, { extraction, elapsedS: 0, ...waveform }));
  await storeOverviews(study, recordingId);
  const { id, version } = findExtractor(summary.method);
  if (version !== summary.version) {
    notes.push(
      `It is from version ${summary.version} of ${id}, so "study extract" would still run version ${version}.`,
    );
  }
  return { ...imported, isNew: true, notes };
}

async function readVerified(path: string): Promise<ResultSummary> {
  const { dir, name } = parse(path);
  const summary = readSummary(dir, name);
  if (!summary || !STORED_KEYS.safeParse(summary).success) {
    throw new InputError(
      `${path} is missing, damaged, or from a release that did not identify the recording. Run "pinard extract --force" on the recording.`,
    );
  }
  const altered = await findAlteredFile(dir, summary);
  if (altered === undefined) return summary;
  throw new InputError(
    `${altered} is missing, or has changed since it was written. Copy it again, or run "pinard extract" again.`,
  );
}

async function findRecording(
  study: Study,
  { source: { path, readOptions, signalHash } }: ResultSummary,
  mayFetch: boolean,
): Promise<{ recordingId: number; notes: string[] }> {
  const known = study.recordings.findBySignal(signalHash);
  if (known && !known.removedAt) return { recordingId: known.id, notes: [] };
  if (known) throw new InputError(`Its recording was removed from the study. To bring it back, import ${path}.`);
  if (!mayFetch) {
    throw new InputError(
      `The study has no recording with the samples of ${path}. Import that first, with the same --rate and --unit, or add --with-recordings.`,
    );
  }
  const recording = await openRecording(path, readOptions);
  try {
    if (signalHashOf(recording) !== signalHash) {
      throw new InputError(`${path} has changed since it was extracted. Run "pinard extract" on it again.`);
    }
  } finally {
    recording.close();
  }
  const { recordingId, notes } = await importRecording(study, { path, readOptions });
  return { recordingId, notes: [...notes] };
}

function networksOf(summary: ResultSummary): NetworkRecord | undefined {
  const { model = null, denoiser = null, device, channelNotes = [], findsBeatsOnly } = summary;
  return device === undefined
    ? undefined
    : { model, denoiser, device, channelNotes, ...(findsBeatsOnly && { findsBeatsOnly }) };
}

async function planOf(
  study: Study,
  recordingId: number,
  summary: ResultSummary,
  networks?: NetworkRecord,
): Promise<RunPlan> {
  const { method, version, settings, channels, thoracicChannels } = summary;
  const { model = null, denoiser = null } = networks ?? {};
  const models = {
    ...(model && { [networkOf(method)]: { id: model } }),
    ...(denoiser && { [denoiser.method]: { id: denoiser.model } }),
  };
  const choice = await withoutDefaultModels(study, { method, denoise: denoiser?.method, models });
  return {
    recordingId,
    method: { ...findExtractor(method), version },
    settings: { ...settings, ...variantOf(choice) },
    channels: { abdominal: channels, thoracic: thoracicChannels },
    networks: { model, denoiser },
  };
}

/** Only a model that the study has, or that ships with Pinard, can be asked what it learnt from. */
async function trainedOn(
  study: Study,
  recordingId: number,
  summary: ResultSummary,
): Promise<NetworkRecord['trainedOn']> {
  const warningOf = async (network: string, id?: string | null): Promise<string | undefined> => {
    const model = id ? await findModel(network, { id }, study).catch(() => undefined) : undefined;
    const { subject } = study.recordings.get(recordingId);
    return model && trainedOnWarning(model.card, study.openRecording(recordingId), subject);
  };
  const { method, model, denoiser } = summary;
  return {
    model: await warningOf(networkOf(method), model),
    denoiser: denoiser ? await warningOf(denoiser.method, denoiser.model) : undefined,
  };
}

function readBeats(path: string | undefined, rate: number): Beats {
  if (path === undefined) throw new InputError('It lists no file of beats. Run "pinard extract --force" again.');
  return beatsOfMarks(readBeatTable(path, readFileSync(path, 'utf8'), 0)[0], rate);
}

async function withWaveform(
  study: Study,
  path: string | undefined,
  store: (waveform: Pick<RunOutcome, 'waveform' | 'waveformUnit'>) => void,
): Promise<void> {
  if (path === undefined) return store({ waveformUnit: '' });
  const record = await openRecording(path);
  const [channel] = record.channels;
  const { rate, length } = channel;
  const writer = study.signals.startWriting({ ...FLOAT32, rate, length });
  try {
    for (let start = 0; start < length; start += BLOCK_SAMPLES) {
      writer.append(new Float32Array(channel.read(start, Math.min(length, start + BLOCK_SAMPLES))));
    }
    store({ waveform: writer.finish(), waveformUnit: channel.unit === 'uV' ? 'uV' : '' });
  } finally {
    writer.discard();
    record.close();
  }
}
