import { Command, InvalidArgumentError, Option } from 'commander';
import type { RecordingState } from '../../../main/api/model.ts';
import { line, recordingState } from '../../../main/api/schemas.ts';
import { examples } from '../../examples.ts';
import { printTable } from '../../output.ts';
import { recordingsNamed } from './recordingsNamed.ts';
import { withStudy } from './withStudy.ts';

function assigneeName(text: string): string {
  const { data } = line.safeParse(text);
  if (data === undefined) throw new InvalidArgumentError('It must be one line of at most 200 characters.');
  return data;
}

export const command = new Command('assign')
  .description('Set the assignee or the state of recordings')
  .argument('<study>', "the study's folder")
  .argument('<recordings...>', 'their names in the study')
  .option('--to <name>', 'the annotator, or "" for nobody', assigneeName)
  .addOption(new Option('--state <state>', 'how far the review is').choices(recordingState.options))
  .addHelpText('after', examples('pinard study assign my-study r01 r04 --to annotator-a'))
  .action((folder: string, names: string[], { to, state }: { to?: string; state?: RecordingState }, self: Command) => {
    if (to === undefined && state === undefined) self.error('error: give --to, --state or both', { exitCode: 2 });
    return withStudy(folder, (study) => {
      const ids = recordingsNamed(study, names).map(({ id }) => id);
      study.recordings.assign(ids, { assignee: to, state });
      const assigned = ids.map((id) => study.recordings.get(id));
      printTable(
        ['Recording', 'State', 'Assignee'],
        assigned.map((each) => [each.name, each.state, each.assignee]),
      );
    });
  });
