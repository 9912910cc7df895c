import { createHash } from 'node:crypto';
import { mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { medianHeartRateBpm } from '../../core/beats/heartRate.ts';
import { extractionInput } from '../../core/extraction/extractionInput.ts';
import type { Extraction } from '../../core/extraction/method.ts';
import { describeNetworks, type NetworkRecord, RECONSTRUCTED_NOTE } from '../../core/extraction/networkRecord.ts';
import type { ReadOptions } from '../../core/formats/readOptions.ts';
import { encodeBeatTable } from '../../core/formats/table/encodeBeatTable.ts';
import { wfdbName } from '../../core/formats/wfdb/encodeWfdb.ts';
import type { Channel } from '../../core/recording/recording.ts';
import { openRecording } from '../files/openRecording.ts';
import type { MethodChoice } from '../methods/methodChoice.ts';
import { planMethod } from '../methods/planMethod.ts';
import { runMethod } from '../methods/runMethod.ts';
import { openSignalFile } from '../study/signals/openSignalFile.ts';
import { FLOAT32 } from '../study/signals/signalLayout.ts';
import { SignalWriter } from '../study/signals/SignalWriter.ts';
import type { RunOptions } from '../threads/runExtraction.ts';
import { partialPath } from './partialPaths.ts';
import type { ResultPlace } from './placeResults.ts';
import { waveformUnit } from './waveformUnit.ts';
import { writeAside } from './writeAside.ts';

export interface FileExtraction extends ResultPlace, MethodChoice {
  readonly readOptions: ReadOptions;
  readonly channels?: readonly number[];
  readonly waveform?: boolean;
}

export interface ExtractedFiles {
  readonly name: string;
  /** What every file's path starts with. */
  readonly output: string;
  readonly fetalBeats: number;
  readonly fetalHeartRate: number | null;
  readonly maternalHeartRate: number | null;
  readonly warnings: readonly string[];
}

/** Extracts one recording into result files. The same input gives the same bytes, so they hold no time and no path. */
export async function extractToFiles(
  request: FileExtraction,
  options: Omit<RunOptions, 'onWaveform'>,
): Promise<ExtractedFiles> {
  const { folder, channels } = request;
  const plan = await planMethod(request);
  const { method, settings } = plan;
  const recording = await openRecording(request.path, request.readOptions);
  const name = recording.name + request.suffix;
  let spool: SignalWriter | undefined;
  try {
    const input = extractionInput(recording, channels);
    const { rate, length } = input;
    mkdirSync(folder, { recursive: true });
    // WFDB needs the waveform's range before its first sample, so the pieces wait on disk.
    if (request.waveform) spool = new SignalWriter(partialPath(folder), { ...FLOAT32, rate, length });
    const extraction = await runMethod(plan, input, { ...options, onWaveform: spool?.append.bind(spool) });
    const { networks } = extraction;

    const figures = { ...heartRates(extraction), warnings: [...recording.warnings, ...extraction.warnings] };
    const review = extraction.review.map(({ startS, endS, reason, doubt }) => ({
      start_s: rounded(startS, 3),
      end_s: rounded(endS, 3),
      reason,
      doubt: rounded(doubt, 3),
    }));
    const used = recording.channels.flatMap(({ role }, i) => (role === 'abdominal' ? [i + 1] : []));
    const summary = {
      method: method.id,
      version: method.version,
      settings,
      rate,
      samples: length,
      channels: channels ?? used,
      ...(networks && { reconstructed: true, ...networks }),
    };
    // The summary is moved into place last, so where it exists the result is whole.
    const texts = {
      [`${name}.beats.csv`]: encodeBeatTable(extraction.fetal),
      [`${name}.maternal.csv`]: encodeBeatTable(extraction.maternal),
      [`${name}.json`]: `${JSON.stringify({ ...summary, ...figures, review }, null, 2)}\n`,
    };
    const waveform = spool && openSignalFile(spool.finish().path);
    const unit = waveformUnit(recording, channels, method.id);
    const comments = networks && waveformComments(method.id, networks);
    const label = networks ? 'fECG (reconstructed)' : 'fECG';
    await writeAside(folder, async (aside) => {
      for (const [file, text] of Object.entries(texts)) writeFileSync(join(aside, file), text);
      const record =
        waveform && (await writeWaveform({ ...waveform, label, unit, role: 'derived' }, aside, name, comments));
      return [...(record ?? []), ...Object.keys(texts)];
    });
    return { name, output: join(folder, name), fetalBeats: extraction.fetal.samples.length, ...figures };
  } finally {
    spool?.discard();
    recording.close();
  }
}

function waveformComments(methodId: string, networks: NetworkRecord): string[] {
  return [RECONSTRUCTED_NOTE, `Method ${methodId}, ${describeNetworks(networks)}`];
}

/** Returns the names of the files. */
async function writeWaveform(
  channel: Channel,
  folder: string,
  name: string,
  comments?: readonly string[],
): Promise<string[]> {
  const { writeRecording } = await import('../files/writeRecording.ts');
  // WFDB allows few characters in a signal file's name. The hash keeps two names apart that differ only in others.
  const hash = createHash('sha256').update(name).digest('hex').slice(0, 6);
  const record = `${wfdbName(name) === name ? name : `${wfdbName(name)}-${hash}`}_fecg`;
  const { rate, length } = channel;
  await writeRecording(
    { name: record, rate, length, channels: [channel], warnings: [] },
    join(folder, `${record}.hea`),
    { comments },
  );
  renameSync(join(folder, `${record}.hea`), join(folder, `${name}_fecg.hea`));
  return [`${record}.dat`, `${name}_fecg.hea`];
}

function heartRates({ fetal, maternal }: Extraction): Pick<ExtractedFiles, 'fetalHeartRate' | 'maternalHeartRate'> {
  const [fetalHeartRate, maternalHeartRate] = [fetal, maternal]
    .map((beats) => medianHeartRateBpm(beats))
    .map((bpm) => bpm && rounded(bpm, 1));
  return { fetalHeartRate, maternalHeartRate };
}

function rounded(value: number, decimals: number): number {
  return Number(value.toFixed(decimals));
}
