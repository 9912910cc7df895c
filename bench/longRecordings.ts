/** Whether the time of `pinard extract` grows in line with a recording's length, and its memory not at all. */
import { appendFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { writeRecording } from '../src/main/files/writeRecording.ts';
import { measureCommand, type Usage } from './support/measureCommand.ts';
import { type Finding, report } from './support/report.ts';
import { twentyMinutes } from './support/twentyMinutes.ts';

const MOST_MB = 600;
const MOST_STRAY = 0.2;

const folder = mkdtempSync(join(tmpdir(), 'pinard-bench-'));
try {
  const recording = await twentyMinutes();
  await writeRecording(recording, join(folder, 'long.hea'));
  const [short, middle, day] = [20, 200, 1440].map((minutes) => extractRepeated(minutes, recording.length));
  report('Long recordings, 4 channels at 1 kHz', [
    ...[short, middle, day].map(describe),
    ...(['wallS', 'processorS'] as const).flatMap((kind) => {
      const name = kind === 'wallS' ? 'Time' : 'Processor time';
      const ratio = (long: Run, other: Run): number => long[kind] / long.minutes / (other[kind] / other.minutes);
      return [
        // Starting up is a good part of 20 minutes' time, so a longer recording may well be cheaper.
        {
          measure: `${name} a minute, 200 minutes over 20`,
          figure: ratio(middle, short).toFixed(2),
          target: `≤ ${1 + MOST_STRAY}`,
          met: ratio(middle, short) <= 1 + MOST_STRAY,
        },
        {
          measure: `${name} a minute, 24 hours over 200 minutes`,
          figure: ratio(day, middle).toFixed(2),
          target: `${1 - MOST_STRAY} to ${1 + MOST_STRAY}`,
          met: Math.abs(ratio(day, middle) - 1) <= MOST_STRAY,
        },
      ];
    }),
  ]);
} finally {
  rmSync(folder, { recursive: true });
}

interface Run extends Usage {
  readonly minutes: number;
  readonly beats: number;
}

/** The 20 minutes, of `length` samples, over and over. */
function extractRepeated(minutes: number, length: number): Run {
  const name = `long${minutes}`;
  const samples = readFileSync(join(folder, 'long.dat'));
  for (let done = 0; done < minutes; done += 20) appendFileSync(join(folder, `${name}.dat`), samples);
  const header = readFileSync(join(folder, 'long.hea'), 'utf8').replace(`${length}`, `${(length * minutes) / 20}`);
  writeFileSync(join(folder, `${name}.hea`), header.replaceAll(/^long\b/gm, name));
  const usage = measureCommand(['extract', join(folder, `${name}.hea`), '--out', join(folder, 'out')]);
  const { fetalBeats } = JSON.parse(readFileSync(join(folder, 'out', `${name}.json`), 'utf8'));
  return { ...usage, minutes, beats: fetalBeats };
}

function describe({ minutes, beats, wallS, processorS, peakMb }: Run): Finding {
  return {
    measure: `${minutes} minutes, ${beats} fetal beats`,
    figure: `${wallS.toFixed(1)} s (processor ${processorS.toFixed(1)} s), ${peakMb.toFixed(0)} MB`,
    target: `< ${MOST_MB} MB`,
    met: peakMb < MOST_MB,
  };
}
