/** Whether a channel's proposed quality means what it says: against the simulator's episodes, and against references. */
import type { Beats } from '../src/core/beats/beats.ts';
import { blockBeats, blocksBetween } from '../src/core/quality/blockBeats.ts';
import { gradeQuality } from '../src/core/quality/gradeQuality.ts';
import { GRADE_S, type Quality } from '../src/core/quality/qualitySegments.ts';
import type { Signal } from '../src/core/recording/recording.ts';
import { matchBeats } from '../src/core/scoring/matchBeats.ts';
import { simulate } from '../src/core/simulation/simulate.ts';
import { extract } from './support/extract.ts';
import { DEVELOPMENT_SET, hasData, loadLabelled } from './support/publicData.ts';
import { printTable } from './support/report.ts';

const QUALITIES: readonly Quality[] = ['quality-a', 'quality-b', 'quality-c'];
const SEEDS = [1, 2, 3, 4, 5, 6];

function grades(channel: Signal, { fetal, maternal }: { fetal: Beats; maternal: Beats }): Quality[] {
  const blocks = blocksBetween(0, channel.length / channel.rate);
  return blocks.flatMap((block) => gradeQuality(channel, blockBeats(block, fetal, maternal)));
}

const percent = (part: number, whole: number): string => `${((100 * part) / whole).toFixed(1)} %`;
const countOf = (all: readonly Quality[], quality: Quality): number => all.filter((each) => each === quality).length;

function onSimulations(): void {
  const seen = new Map<string, Quality[]>();
  for (const seed of SEEDS) {
    const lostElectrode = (['missing', 'flat', 'hum'] as const)[seed % 3];
    const settings = { seconds: 120, rate: 500, motionsPerMin: 1, electrodeLossesPerMin: 0.5, lostElectrode };
    const simulation = simulate({ seed, ...settings });
    for (const [c, channel] of simulation.recording.channels.entries()) {
      for (const [i, quality] of grades(channel, simulation).entries()) {
        const met = simulation.episodes.filter(
          ({ kind, startS, endS, channel: lost }) =>
            (kind === 'motion' || lost === c + 1) && startS < (i + 1) * GRADE_S && endS > i * GRADE_S,
        );
        const covering = met.find(({ startS, endS }) => startS <= i * GRADE_S && endS >= (i + 1) * GRADE_S);
        const name = met.length === 0 ? 'none' : covering?.kind;
        if (name) seen.set(name, [...(seen.get(name) ?? []), quality]);
      }
    }
  }
  const rows = [...seen].map(([name, all]) => [
    name,
    String(all.length),
    ...QUALITIES.map((quality) => percent(countOf(all, quality), all.length)),
  ]);
  printTable('Grades within simulated episodes', ['Episode', 'Grades', 'A', 'B', 'C'], rows);
}

/** The tracker sees one channel and is graded on its own beats, so the reference has no part in a grade. */
async function onRealRecords(): Promise<void> {
  const [time, found, wrong]: Quality[][] = [[], [], []];
  for (const name of DEVELOPMENT_SET) {
    const { recording, reference } = await loadLabelled(name);
    for (const [c, channel] of recording.channels.entries()) {
      const extraction = await extract(recording, { channels: [c + 1] });
      const graded = grades(channel, extraction);
      const gradeAt = ({ samples, rate }: Beats, i: number): Quality => graded[Math.floor(samples[i] / rate / GRADE_S)];
      const { pairs, missed, extra } = matchBeats(reference, extraction.fetal);
      time.push(...graded);
      found.push(...pairs.map(([i]) => gradeAt(reference, i)));
      wrong.push(...missed.map((i) => gradeAt(reference, i)), ...extra.map((i) => gradeAt(extraction.fetal, i)));
    }
  }
  const rows = QUALITIES.map((quality) => [
    quality.slice(-1).toUpperCase(),
    percent(countOf(time, quality), time.length),
    percent(2 * countOf(found, quality), 2 * countOf(found, quality) + countOf(wrong, quality)),
  ]);
  printTable('The tracker on one channel of the development set, by grade', ['Grade', 'Share of time', 'F1'], rows);
}

onSimulations();
if (hasData('cinc2013')) await onRealRecords();
