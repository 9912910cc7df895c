import { Command, Option } from 'commander';
import { AGREEMENT_COLUMNS } from '../../../core/agreement/agreementColumns.ts';
import type { Heart } from '../../../core/beats/beats.ts';
import type { PairAgreement, StudyAgreement } from '../../../main/api/teamModel.ts';
import { studyAgreement } from '../../../main/team/studyAgreement.ts';
import { examples } from '../../examples.ts';
import { printJson, printTable } from '../../output.ts';
import { withStudy } from './withStudy.ts';

export const command = new Command('agreement')
  .description('Measure how well each pair of annotators agrees, by recording and over the study')
  .argument('<study>', "the study's folder")
  .addOption(new Option('--heart <heart>', 'whose beats').choices(['fetal', 'maternal']).default('fetal'))
  .option('--json', 'print the figures as JSON')
  .addHelpText(
    'after',
    `\nColumns:\n${AGREEMENT_COLUMNS.map(({ title, meaning }) => `  ${title.padEnd(15)}${meaning}`).join('\n')}`,
  )
  .addHelpText('after', examples('pinard study agreement my-study', 'pinard study agreement my-study --json'))
  .action((folder: string, { heart, json }: { heart: Heart; json?: true }) =>
    withStudy(folder, async (study) => {
      const agreement = await studyAgreement(study, heart);
      if (!json) return printAgreement(agreement);
      const recordings = agreement.recordings.map(({ name, state, pairs }) => ({ name, state, pairs }));
      printJson({ heart, study: agreement.study, recordings });
    }),
  );

function printAgreement({ study, recordings }: StudyAgreement): void {
  if (study.length === 0) {
    return console.error('No recording has sets from two annotators. Bring theirs in with "pinard study merge".');
  }
  const row = (name: string, pair: PairAgreement): (string | null)[] => [
    name,
    pair.annotators.join(' and '),
    ...AGREEMENT_COLUMNS.map(({ text }) => text(pair) ?? null),
  ];
  printTable(
    ['Recording', 'Annotators', ...AGREEMENT_COLUMNS.map(({ title }) => title)],
    [
      ...recordings.flatMap(({ name, pairs }) => pairs.map((pair) => row(name, pair))),
      ...study.map((pair) => row('(study)', pair)),
    ],
  );
  console.log('\nF1, timing and kappa count only what both reviewed. "F1 % of all" also counts beats merely copied.');
}
