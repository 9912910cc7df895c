import { mkdirSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { LOWEST_RATE_HZ } from '../../core/extraction/extractionInput.ts';
import { RECONSTRUCTED_NOTE } from '../../core/extraction/networkRecord.ts';
import { InputError } from '../../core/InputError.ts';
import type { Channel, Signal } from '../../core/recording/recording.ts';
import { sum } from '../../core/signal/statistics.ts';
import type { DeviceChoice } from '../../neural/engines/device.ts';
import { denoiseSignal } from '../../neural/inference/denoiseSignal.ts';
import { loadModel } from '../../neural/inference/loadModel.ts';
import type { Model } from '../../neural/models/openModel.ts';
import type { OpenedRecording } from '../files/openRecording.ts';
import { partialPath, removeAbandoned } from '../files/partialPaths.ts';
import { checkOutputPath, writeRecording, type WrittenFiles } from '../files/writeRecording.ts';
import { openSignalFile } from '../study/signals/openSignalFile.ts';
import { FLOAT32 } from '../study/signals/signalLayout.ts';
import { SignalWriter } from '../study/signals/SignalWriter.ts';
import { defaultThreadCount } from '../threads/runExtraction.ts';

export interface DenoiseOptions {
  readonly device: DeviceChoice;
  readonly threadCount?: number;
  readonly onProgress?: (share: number) => void;
}

export interface DenoisedFile extends WrittenFiles {
  readonly method: string;
  readonly version: string;
  readonly model: string;
  readonly device: string;
}

/** Denoises each channel by itself, and writes the format that the extension names. Labels, units and rates are kept. */
export async function denoiseToFile(
  recording: OpenedRecording,
  model: Model,
  outPath: string,
  { device: deviceChoice, threadCount = defaultThreadCount(), onProgress }: DenoiseOptions,
): Promise<DenoisedFile> {
  checkOutputPath(outPath, recording.sourceFiles);
  const [ecgs, slow] = splitByRate(recording);
  const warnings = slow.map(
    ({ label, rate }) => `${label} is sampled at ${rate} Hz, too slowly for an ECG, so it is copied as it is.`,
  );
  const onNote = (note: string): void => void warnings.push(note);
  const { network, run, device, putAside } = await loadModel(model, {
    device: deviceChoice,
    threads: threadCount,
    onNote,
  });
  // Every format needs all channels side by side, and two need their range first, so the results wait on disk.
  const aside = partialPath(dirname(outPath));
  try {
    if (network.kind !== 'denoiser') throw new Error(`${network.id} is no denoiser`);
    removeAbandoned(dirname(outPath));
    mkdirSync(aside, { recursive: true });
    const total = sum(ecgs.map(({ length }) => length));
    let done = 0;
    const channels = [...recording.channels];
    for (const [index, channel] of channels.entries()) {
      if (!ecgs.includes(channel)) continue;
      const denoised = await spooled(join(aside, String(index)), channel, (append) =>
        denoiseSignal(network, run, channel, (piece) => {
          append(piece);
          onProgress?.((done += piece.length) / total);
        }),
      );
      channels[index] = { ...denoised, label: channel.label, unit: channel.unit, role: channel.role };
    }
    const record = { method: network.id, version: network.version, model: model.card.id, device };
    const comments = [
      RECONSTRUCTED_NOTE,
      `Denoised by ${record.method} ${record.version} with model ${record.model}, on ${device}`,
    ];
    const written = await writeRecording({ ...recording, channels }, outPath, { comments, isReconstructed: true });
    return { ...record, files: written.files, warnings: [...warnings, ...written.warnings] };
  } finally {
    rmSync(aside, { recursive: true, force: true });
    await putAside();
  }
}

/** The channels that can hold an ECG, and those that cannot, such as a tocogram. */
function splitByRate({ name, rate, channels }: OpenedRecording): [ecgs: Channel[], slow: Channel[]] {
  const { ecgs = [], slow = [] } = Object.groupBy(channels, (each) => (each.rate < LOWEST_RATE_HZ ? 'slow' : 'ecgs'));
  if (ecgs.length > 0) return [ecgs, slow];
  throw new InputError(
    `${name} is sampled at ${rate} Hz, and denoising needs ${LOWEST_RATE_HZ} Hz at least. If that rate is wrong, give the right one with --rate.`,
  );
}

async function spooled(
  path: string,
  { rate, length }: Signal,
  fill: (append: (piece: Float32Array) => void) => Promise<void>,
): Promise<Signal> {
  const writer = new SignalWriter(path, { ...FLOAT32, rate, length });
  try {
    await fill((piece) => writer.append(piece));
    return openSignalFile(writer.finish().path);
  } catch (error) {
    writer.discard();
    throw error;
  }
}
