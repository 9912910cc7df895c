import { createHash } from 'node:crypto';
import { mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { medianHeartRateBpm } from '../../core/beats/heartRate.ts';
import { extractionInput } from '../../core/extraction/extractionInput.ts';
import type { Extraction, Settings } from '../../core/extraction/method.ts';
import { findMethod } from '../../core/extraction/methods.ts';
import type { ReadOptions } from '../../core/formats/readOptions.ts';
import { encodeBeatTable } from '../../core/formats/table/encodeBeatTable.ts';
import { wfdbName } from '../../core/formats/wfdb/encodeWfdb.ts';
import type { Channel } from '../../core/recording/recording.ts';
import { openRecording } from '../files/openRecording.ts';
import { openSignalFile } from '../study/signals/openSignalFile.ts';
import { FLOAT32 } from '../study/signals/signalLayout.ts';
import { SignalWriter } from '../study/signals/SignalWriter.ts';
import { runExtraction, type RunOptions } from '../threads/runExtraction.ts';
import { partialPath } from './partialPaths.ts';
import type { ResultPlace } from './placeResults.ts';
import { waveformUnit } from './waveformUnit.ts';
import { writeAside } from './writeAside.ts';

export interface FileExtraction extends ResultPlace {
  readonly readOptions: ReadOptions;
  readonly method: string;
  /** Every setting of the method. */
  readonly settings: Settings;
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
  const { folder, channels, settings } = request;
  const method = findMethod(request.method);
  const recording = await openRecording(request.path, request.readOptions);
  const name = recording.name + request.suffix;
  let spool: SignalWriter | undefined;
  try {
    const input = extractionInput(recording, channels);
    const { rate, length } = input;
    mkdirSync(folder, { recursive: true });
    // WFDB needs the waveform's range before its first sample, so the pieces wait on disk.
    if (request.waveform) spool = new SignalWriter(partialPath(folder), { ...FLOAT32, rate, length });
    const extraction = await runExtraction(method, input, settings, {
      ...options,
      onWaveform: spool?.append.bind(spool),
    });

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
    };
    // The summary is moved into place last, so where it exists the result is whole.
    const texts = {
      [`${name}.beats.csv`]: encodeBeatTable(extraction.fetal),
      [`${name}.maternal.csv`]: encodeBeatTable(extraction.maternal),
      [`${name}.json`]: `${JSON.stringify({ ...summary, ...figures, review }, null, 2)}\n`,
    };
    const waveform = spool && openSignalFile(spool.finish().path);
    const unit = waveformUnit(recording, channels);
    await writeAside(folder, async (aside) => {
      for (const [file, text] of Object.entries(texts)) writeFileSync(join(aside, file), text);
      const record =
        waveform && (await writeWaveform({ ...waveform, label: 'fECG', unit, role: 'derived' }, aside, name));
      return [...(record ?? []), ...Object.keys(texts)];
    });
    return { name, output: join(folder, name), fetalBeats: extraction.fetal.samples.length, ...figures };
  } finally {
    spool?.discard();
    recording.close();
  }
}

/** Returns the names of the files. */
async function writeWaveform(channel: Channel, folder: string, name: string): Promise<string[]> {
  const { writeRecording } = await import('../files/writeRecording.ts');
  // WFDB allows few characters in a signal file's name. The hash keeps two names apart that differ only in others.
  const hash = createHash('sha256').update(name).digest('hex').slice(0, 6);
  const record = `${wfdbName(name) === name ? name : `${wfdbName(name)}-${hash}`}_fecg`;
  const { rate, length } = channel;
  await writeRecording(
    { name: record, rate, length, channels: [channel], warnings: [] },
    join(folder, `${record}.hea`),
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
