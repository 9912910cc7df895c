import { Command } from 'commander';
import { durationS } from '../../../core/recording/recording.ts';
import type { Study } from '../../../main/study/Study.ts';
import { examples } from '../../examples.ts';
import { printJson, printTable } from '../../output.ts';
import { withStudy } from './withStudy.ts';

export const command = new Command('list')
  .description('List the recordings and their beat sets')
  .argument('<study>', "the study's folder")
  .option('--json', 'print the list as JSON')
  .addHelpText('after', examples('pinard study list my-study', 'pinard study list my-study --json'))
  .action((folder: string, { json }: { json?: true }) => withStudy(folder, (study) => list(study, json ?? false)));

function list(study: Study, asJson: boolean): void {
  const sets = Map.groupBy(study.beatSets.list(), (set) => set.recordingId);
  const recordings = study.recordings
    .list()
    .map(({ id, name, subject, gestationalAgeWeeks, state, assignee, rate, length }) => ({
      name,
      subject,
      gestationalAgeWeeks,
      state,
      assignee,
      rate,
      samples: length,
      beatSets: (sets.get(id) ?? []).map(({ name, heart, origin, beatCount, reviewedCount }) => ({
        name,
        heart,
        origin,
        beats: beatCount,
        reviewed: reviewedCount,
      })),
    }));
  if (asJson) return printJson(recordings);
  if (recordings.length === 0) return console.error('The study is empty. Add recordings with "pinard study import".');
  printTable(
    ['Recording', 'Minutes', 'Hz', 'State', 'Assignee', 'Beat sets (beats)'],
    recordings.map(({ name, rate, samples, state, assignee, beatSets }) => [
      name,
      (durationS({ rate, length: samples }) / 60).toFixed(1),
      rate,
      state,
      assignee,
      beatSets.map((set) => `${set.name} (${set.beats})`).join(', ') || 'none',
    ]),
  );
}
