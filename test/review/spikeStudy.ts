import { join } from 'node:path';
import { beatsAt } from '../../src/core/beats/beats.ts';
import { findMethod } from '../../src/core/extraction/methods.ts';
import { signalOf } from '../../src/core/recording/recording.ts';
import { addRecording } from '../../src/main/study/addRecording.ts';
import { FLOAT32 } from '../../src/main/study/signals/signalLayout.ts';
import { Study } from '../../src/main/study/Study.ts';
import { scratchFolder } from '../support/scratchFolder.ts';

const LENGTH = 90_000;
const every = (step, first) => Array.from({ length: Math.ceil((LENGTH - first) / step) }, (_, i) => first + i * step);

const FETAL = every(500, 250);
const MATERNAL = every(1000, 500);
/** What the stored run found: it misses the fetal beat at 2250, and has a false one at 3900. */
export const FOUND = [...FETAL.filter((sample) => sample !== 2250), 3900].sort((a, b) => a - b);

function spikes(samples, height, width) {
  const values = new Float32Array(LENGTH);
  for (const at of samples) for (let i = -40; i <= 40; i++) values[at + i] = height * Math.exp(-((i / width) ** 2));
  return values;
}

/** The folder of a study with one recording at 1 kHz whose peaks are known to the sample. The fetal ones point down. */
export async function spikeStudy({ extracted = true, channelCount = 2, warnings = [] } = {}) {
  const [fetalEcg, maternalEcg] = [spikes(FETAL, -20, 5), spikes(MATERNAL, 100, 10)];
  const mixed = signalOf(
    fetalEcg.map((value, i) => value + maternalEcg[i]),
    1000,
  );
  const channels = Array.from({ length: channelCount }, (_, i) => ({
    ...mixed,
    label: `A${i + 1}`,
    unit: 'uV',
    role: 'abdominal',
  }));
  const study = new Study(join(scratchFolder(), 'study'), { create: true });
  const { recordingId } = await addRecording(
    study,
    { name: 'spikes', rate: 1000, length: LENGTH, channels, warnings: [] },
    { source: { path: 'spikes', format: 'wfdb' } },
  );
  if (extracted) {
    const writer = study.signals.startWriting({ ...FLOAT32, rate: 1000, length: LENGTH });
    writer.append(fetalEcg);
    const confidence = FOUND.map((sample) => (sample === 3900 || sample === 40_250 ? 0.4 : 0.99));
    const review = [
      { startS: 39.5, endS: 41, reason: 'noise', doubt: 0.9 },
      { startS: 3.6, endS: 4.3, reason: 'odd interval', doubt: 0.5 },
    ];
    const extraction = { fetal: beatsAt(FOUND, 1000, confidence), maternal: beatsAt(MATERNAL, 1000), review, warnings };
    study.runs.add(
      { recordingId, method: findMethod('tracker'), settings: {}, channels: { abdominal: [1], thoracic: [] } },
      { extraction, elapsedS: 1, waveform: writer.finish(), waveformUnit: 'uV' },
    );
  }
  study.close();
  return study.folder;
}
