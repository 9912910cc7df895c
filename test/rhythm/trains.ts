import { beatsAt } from '../../src/core/beats/beats.ts';
import { analyseRhythm } from '../../src/core/rhythm/analyseRhythm.ts';

/** Beats at 1 kHz, the first at sample 100, with these intervals between them. */
export function trainOf(intervalsMs) {
  const samples = [100];
  for (const ms of intervalsMs) samples.push(samples.at(-1) + ms);
  return beatsAt(samples, 1000);
}

/** Beats at 1 kHz whose rate follows a function of time. */
export function pacedAt(bpmAt, seconds) {
  const samples = [];
  for (let timeS = 0.1; timeS < seconds; timeS += 60 / bpmAt(timeS)) samples.push(Math.round(1000 * timeS));
  return beatsAt(samples, 1000);
}

export const unusable = (start, end) => ({ start, end, kind: 'quality-c', note: '' });

export function rhythmOf(fetal, more = {}) {
  const durationS = (fetal.samples.at(-1) ?? 0) / fetal.rate;
  return analyseRhythm({ name: 'test', durationS, fetal, maternal: null, segments: [], ...more });
}
