import { statSync } from 'node:fs';
import { join } from 'node:path';
import { parseWfdbHeader } from '../../core/formats/wfdb/parseWfdbHeader.ts';
import { sum } from '../../core/signal/statistics.ts';
import { FileSet } from '../files/FileSet.ts';
import { locateRecording } from '../files/locateRecording.ts';
import type { MethodPlan } from '../methods/planMethod.ts';
import type { ExtractionRequest } from './extractToFiles.ts';
import { fingerprintOf } from './fingerprint.ts';
import type { ResultPlace } from './placeResults.ts';
import { hasWaveform, readSummary } from './resultSummary.ts';

/** Typical of each format. */
const BYTES_PER_SAMPLE = { edf: 2, table: 7, matlab: 6, numpy: 6 };
/** For a format whose size is not looked up: 20 minutes of four channels at 500 Hz, as in the Silesia set. */
const USUAL_SAMPLES = 2_400_000;
/** Even a file that fails at once takes a moment. */
const FEWEST_SAMPLES = 1000;
/** A finished recording is only read, to see that it has not changed. */
const SHARE_IF_FINISHED = 0.02;

/** A guess, in samples to extract, for the order of a batch and its time left. It reads no signal. */
export function expectedWork(place: ResultPlace, request: ExtractionRequest, plan: MethodPlan): number {
  const summary = request.force ? undefined : readSummary(place.folder, place.name + place.suffix);
  const seemsFinished =
    summary !== undefined &&
    summary.fingerprint === fingerprintOf(plan, { ...summary, channels: request.channels ?? summary.channels }) &&
    (!request.waveform || hasWaveform(summary));
  return Math.max(FEWEST_SAMPLES, roughSamples(place.path)) * (seemsFinished ? SHARE_IF_FINISHED : 1);
}

function roughSamples(path: string): number {
  const files = new FileSet();
  try {
    const location = locateRecording(path);
    if (!('path' in location)) return USUAL_SAMPLES;
    if (location.format !== 'wfdb') return statSync(location.path).size / BYTES_PER_SAMPLE[location.format];
    const { signals } = parseWfdbHeader(files.source(location.path));
    const signalFiles = [...new Set(signals.map(({ file }) => join(location.folder, file)))];
    return signals.length > 0 ? sum(signalFiles.map((file) => statSync(file).size)) / 2 : USUAL_SAMPLES;
  } catch {
    // Its job will report what is wrong with it.
    return 0;
  } finally {
    files.close();
  }
}
