import { mkdirSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { medianHeartRateBpm } from '../../core/beats/heartRate.ts';
import { extractionInput } from '../../core/extraction/extractionInput.ts';
import type { Extraction } from '../../core/extraction/method.ts';
import { describeNetworks, isReconstructed, RECONSTRUCTED_NOTE } from '../../core/extraction/networkRecord.ts';
import type { ReadOptions } from '../../core/formats/readOptions.ts';
import { encodeBeatTable } from '../../core/formats/table/encodeBeatTable.ts';
import type { ChannelRole, Recording } from '../../core/recording/recording.ts';
import { sha256OfFile } from '../files/checksums.ts';
import { openRecording } from '../files/openRecording.ts';
import { partialPath } from '../files/partialPaths.ts';
import { writeAside } from '../files/writeAside.ts';
import type { MethodChoice } from '../methods/methodChoice.ts';
import { planMethod } from '../methods/planMethod.ts';
import { runMethod } from '../methods/runMethod.ts';
import { openSignalFile } from '../study/signals/openSignalFile.ts';
import { signalHashOf } from '../study/signals/signalHash.ts';
import { FLOAT32 } from '../study/signals/signalLayout.ts';
import { SignalWriter } from '../study/signals/SignalWriter.ts';
import type { RunOptions } from '../threads/runExtraction.ts';
import { fingerprintOf } from './fingerprint.ts';
import type { ResultPlace } from './placeResults.ts';
import { findAlteredFile, hasWaveform, readSummary, type ResultSummary } from './resultSummary.ts';
import { retireResult } from './retireResult.ts';
import { waveformUnit } from './waveformUnit.ts';

/** What all recordings of a batch have in common. It is plain JSON, since a job and a Slurm batch keep it. */
export interface ExtractionRequest extends MethodChoice {
  readonly readOptions: ReadOptions;
  readonly channels?: readonly number[];
  readonly waveform?: boolean;
  /** Extracts a recording even if its result is there. */
  readonly force?: boolean;
}

export type FileExtraction = ExtractionRequest & Pick<ResultPlace, 'path' | 'folder' | 'suffix'>;

type Findings = Pick<ResultSummary, 'fetalBeats' | 'fetalHeartRate' | 'maternalHeartRate' | 'review'>;

export interface ExtractedFiles extends Omit<Findings, 'review'> {
  readonly name: string;
  readonly input: string;
  /** What every file's path starts with. */
  readonly output: string;
  /** Whether the result was there already. */
  readonly skipped: boolean;
  readonly durationS: number;
  /** How many stretches an expert should look at. */
  readonly doubtful: number;
  readonly warnings: readonly string[];
}

/**
 * Extracts one recording into result files, unless they are there, whole, from the same samples and settings. The same
 * file gives the same bytes, so they hold no time.
 */
export async function extractToFiles(
  request: FileExtraction,
  options: Omit<RunOptions, 'onWaveform'>,
): Promise<ExtractedFiles> {
  const { path, folder, readOptions } = request;
  const plan = await planMethod(request);
  const { method, settings } = plan;
  const recording = await openRecording(path, readOptions);
  const name = recording.name + request.suffix;
  let spool: SignalWriter | undefined;
  try {
    const input = extractionInput(recording, request.channels);
    const { rate, length } = input;
    const used = channelsUsed(recording, request.channels);
    // One file may be named in several ways: a01, a01.hea, a01.dat.
    const mainPath = 'path' in recording.location ? recording.location.path : resolve(path);
    const source = { path: mainPath, readOptions, signalHash: signalHashOf(recording) };
    const fingerprint = fingerprintOf(plan, { source, ...used });
    const finished = await findFinished(request, name, fingerprint);
    if (finished) return { ...describeResult(request, name, finished), skipped: true };

    mkdirSync(folder, { recursive: true });
    // WFDB needs the waveform's range before its first sample, so the pieces wait on disk.
    if (request.waveform) spool = new SignalWriter(partialPath(folder), { ...FLOAT32, rate, length });
    const extraction = await runMethod(plan, input, { ...options, onWaveform: spool?.append.bind(spool) });
    const { networks } = extraction;
    const drawnBy = isReconstructed(networks) ? networks : undefined;
    const summary = {
      method: method.id,
      version: method.version,
      settings,
      rate,
      samples: length,
      ...used,
      ...(drawnBy && { reconstructed: true as const }),
      ...networks,
      warnings: [...recording.warnings, ...extraction.warnings],
      ...findingsOf(extraction),
      source,
      fingerprint,
      files: {} as Record<string, string>,
    };

    const notes: string[] = [];
    await writeAside(folder, async (aside) => {
      const files = [`${name}.beats.csv`, `${name}.maternal.csv`];
      writeFileSync(join(aside, files[0]), encodeBeatTable(extraction.fetal));
      writeFileSync(join(aside, files[1]), encodeBeatTable(extraction.maternal));
      if (spool) {
        const { writeWaveform } = await import('./writeWaveform.ts');
        const label = drawnBy ? 'fECG (reconstructed)' : 'fECG';
        const unit = waveformUnit(recording, request.channels, method.id);
        const channel = { ...openSignalFile(spool.finish().path), label, unit, role: 'derived' as const };
        const comments = drawnBy && [RECONSTRUCTED_NOTE, `Method ${method.id}, ${describeNetworks(drawnBy)}`];
        files.push(...(await writeWaveform(channel, aside, name, comments)));
      }
      for (const file of files) summary.files[file] = await sha256OfFile(join(aside, file));
      writeFileSync(join(aside, `${name}.json`), `${JSON.stringify(summary, null, 2)}\n`);
      notes.push(...(await retireResult(folder, name, source)));
      // The summary is moved into place last, so where it exists the result is whole.
      return [...files, `${name}.json`];
    });
    return { ...describeResult(request, name, summary), warnings: [...summary.warnings, ...notes] };
  } finally {
    spool?.discard();
    recording.close();
  }
}

async function findFinished(
  { folder, force, waveform }: FileExtraction,
  name: string,
  fingerprint: string,
): Promise<ResultSummary | undefined> {
  const summary = force ? undefined : readSummary(folder, name);
  if (summary?.fingerprint !== fingerprint || (waveform && !hasWaveform(summary))) return undefined;
  return (await findAlteredFile(folder, summary)) === undefined ? summary : undefined;
}

function channelsUsed(
  { channels }: Recording,
  chosen?: readonly number[],
): Pick<ResultSummary, 'channels' | 'thoracicChannels'> {
  const numbersOf = (wanted: ChannelRole): number[] =>
    channels.flatMap(({ role }, i) => (role === wanted ? [i + 1] : []));
  return {
    channels: chosen ?? numbersOf('abdominal'),
    thoracicChannels: numbersOf('thoracic').filter((number) => !chosen?.includes(number)),
  };
}

function findingsOf({ fetal, maternal, review }: Extraction): Findings {
  const [fetalHeartRate, maternalHeartRate] = [fetal, maternal]
    .map((beats) => medianHeartRateBpm(beats))
    .map((bpm) => bpm && rounded(bpm, 1));
  return {
    fetalBeats: fetal.samples.length,
    fetalHeartRate,
    maternalHeartRate,
    review: review.map(({ startS, endS, reason, doubt }) => ({
      start_s: rounded(startS, 3),
      end_s: rounded(endS, 3),
      reason,
      doubt: rounded(doubt, 3),
    })),
  };
}

function describeResult({ path, folder }: FileExtraction, name: string, summary: ResultSummary): ExtractedFiles {
  const { fetalBeats, fetalHeartRate, maternalHeartRate, warnings } = summary;
  return {
    name,
    input: path,
    output: join(folder, name),
    skipped: false,
    durationS: rounded(summary.samples / summary.rate, 3),
    fetalBeats,
    fetalHeartRate,
    maternalHeartRate,
    doubtful: summary.review.length,
    warnings,
  };
}

function rounded(value: number, decimals: number): number {
  return Number(value.toFixed(decimals));
}
