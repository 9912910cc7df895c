import { join } from 'node:path';
import { beatsAt, Flag } from '../../src/core/beats/beats.ts';
import { findMethod } from '../../src/core/extraction/methods.ts';
import { resolveSettings } from '../../src/core/extraction/resolveSettings.ts';
import { signalOf } from '../../src/core/recording/recording.ts';
import { addRecording } from '../../src/main/study/addRecording.ts';
import { FLOAT32 } from '../../src/main/study/signals/signalLayout.ts';
import { Study } from '../../src/main/study/Study.ts';
import { scratchFolder } from '../support/scratchFolder.ts';

const LENGTH = 25_000;
export const MARKUP = '<b>x</b> & 5%_|';
/** 50 beats. The one at 20 250 is unverifiable, and 3.8 s to 4.2 s, where there is none, is unusable. */
const TRUTH = Array.from({ length: 50 }, (_, i) => 250 + 500 * i);
/** Misses the beat at 10 250 and has a false one at 3900. */
export const TRACKER = [...TRUTH.filter((sample) => sample !== 10_250), 3900].sort((a, b) => a - b);
/** Misses the beat at 20 250, and is 30 ms late. */
const SVD = TRUTH.filter((sample) => sample !== 20_250).map((sample) => sample + 30);

function spikes(height) {
  const values = new Float32Array(LENGTH);
  for (const at of TRUTH) for (let i = -40; i <= 40; i++) values[at + i] = height * Math.exp(-((i / 6) ** 2));
  return values;
}

async function add(study, name, height, roles, addition) {
  const channels = roles.map((role) => ({ ...signalOf(spikes(height), 1000), label: role, unit: 'uV', role }));
  const recording = { name, rate: 1000, length: LENGTH, channels, warnings: [] };
  const source = { path: name, format: 'wfdb' };
  return (await addRecording(study, recording, { source, ...addition })).recordingId;
}

function store(study, recordingId, id, samples, height, elapsedS) {
  const writer = study.signals.startWriting({ ...FLOAT32, rate: 1000, length: LENGTH });
  writer.append(spikes(height));
  const method = findMethod(id);
  const extraction = { fetal: beatsAt(samples, 1000), maternal: beatsAt([], 1000), review: [], warnings: [] };
  study.runs.add(
    { recordingId, method, settings: resolveSettings(method), channels: { abdominal: [1], thoracic: [] } },
    { extraction, elapsedS, waveform: writer.finish(), waveformUnit: 'uV' },
  );
}

/**
 * The folder of a study whose scores are known. `first` has a scalp channel, TRACKER and SVD. `second` has a perfect
 * tracker only. `third` has no reference. `void` has no abdominal channel, so every method fails on it.
 */
export async function knownStudy() {
  const study = new Study(join(scratchFolder(), 'study'), { create: true });
  const beats = beatsAt(TRUTH, 1000);
  beats.flags[TRUTH.indexOf(20_250)] = Flag.Unverifiable;
  const references = [{ name: MARKUP, heart: 'fetal', beats }];
  const segments = [{ start: 3800, end: 4200, kind: 'quality-c', note: '' }];
  const first = await add(study, 'first', 20, ['abdominal', 'scalp'], { references, segments });
  const second = await add(study, 'second', 21, ['abdominal'], { references, labels: { subject: '=1+1' } });
  const third = await add(study, 'third', 22, ['abdominal'], {});
  await add(study, 'void', 23, ['other'], { references });
  for (const recordingId of [first, third]) {
    store(study, recordingId, 'tracker', TRACKER, 5, 1);
    store(study, recordingId, 'svd', SVD, -3, 0.5);
  }
  store(study, second, 'tracker', TRUTH, 5, 4);
  study.close();
  return study.folder;
}
