import { Command } from 'commander';
import { type Beat, Flag } from '../../../core/beats/beats.ts';
import { Adjudication } from '../../../main/team/Adjudication.ts';
import { examples } from '../../examples.ts';
import { printJson, printTable } from '../../output.ts';
import { recordingsNamed } from './recordingsNamed.ts';
import { withStudy } from './withStudy.ts';

interface Row {
  readonly recording: string;
  readonly consensus: string;
  readonly sample: number;
  readonly kinds: readonly string[];
  readonly outcome: string;
  readonly source: string | null;
  readonly adjudicator: string | null;
  readonly at: string | null;
}

export const command = new Command('decisions')
  .description('List the disagreements behind each consensus set: how each was decided, by whom, and following whom')
  .argument('<study>', "the study's folder")
  .argument('[recordings...]', 'their names in the study (default: all)')
  .option('--json', 'print the list as JSON')
  .addHelpText('after', examples('pinard study decisions my-study r01'))
  .action((folder: string, names: string[], { json }: { json?: true }) =>
    withStudy(folder, (study) => {
      const rows = recordingsNamed(study, names).flatMap(({ id, name }) =>
        Adjudication.list(study, id).flatMap((adjudication) => rowsOf(name, adjudication)),
      );
      if (json) return printJson(rows);
      if (rows.length === 0) return console.error('There are none. Adjudicate on the Team screen.');
      printTable(
        ['Recording', 'Set', 'Sample', 'About', 'Outcome', 'Following', 'Adjudicator'],
        rows.map((row) => [
          row.recording,
          row.consensus,
          row.sample,
          row.kinds.join(', '),
          row.outcome,
          row.source,
          row.adjudicator,
        ]),
      );
    }),
  );

function rowsOf(recording: string, adjudication: Adjudication): Row[] {
  return adjudication.state().disagreements.map(({ sample, kinds, decision }) => ({
    recording,
    consensus: adjudication.set.name,
    sample: decision?.beat?.sample ?? sample,
    kinds,
    outcome: decision ? outcomeOf(decision.beat) : 'undecided',
    source: adjudication.sources.find(({ id }) => id === decision?.sourceSetId)?.name ?? null,
    adjudicator: decision?.adjudicator ?? null,
    at: decision?.at ?? null,
  }));
}

function outcomeOf(beat: Beat | null): string {
  if (!beat) return 'no-beat';
  return beat.flag === Flag.Verified ? 'verified' : 'unverifiable';
}
