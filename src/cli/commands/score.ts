import { Command, InvalidArgumentError, Option } from 'commander';
import type { Heart } from '../../core/beats/beats.ts';
import { AmbiguousInput } from '../../core/formats/AmbiguousInput.ts';
import { MATCH_TOLERANCE_S } from '../../core/scoring/matchBeats.ts';
import { type BeatScore, scoreBeats } from '../../core/scoring/scoreBeats.ts';
import { type BeatFile, type BeatFileOptions, readBeatFile } from '../../main/files/readBeatFile.ts';
import { examples } from '../examples.ts';
import { printJson, printTable, warn } from '../output.ts';
import { positiveNumber, wholeNumber } from '../parsers.ts';

interface ScoreOptions {
  readonly toleranceMs: number;
  readonly rate?: number;
  readonly heart?: Heart;
  readonly referenceFrom?: 0 | 1;
  readonly testFrom?: 0 | 1;
  readonly skipUnverifiable?: boolean;
  readonly skipUnusable?: boolean;
  readonly json?: boolean;
}

export const command = new Command('score')
  .description('Match the beats of two files one to one, and report how well they agree.')
  .argument('<reference>', 'the true beats: WFDB annotations, EDF+, Silesia text, or a list in samples or seconds')
  .argument('<test>', 'the beats to judge, in any of those formats')
  .option(
    '--tolerance-ms <ms>',
    'how far apart two beats may be and still match',
    milliseconds,
    1000 * MATCH_TOLERANCE_S,
  )
  .option(
    '--rate <hz>',
    'the rate at which both files count samples, where they state none or a wrong one',
    positiveNumber,
  )
  .addOption(
    new Option('--heart <heart>', 'which beats to take from a file with both (default: fetal)').choices([
      'fetal',
      'maternal',
    ]),
  )
  .option('--reference-from <0|1>', 'the number that a reference in text gives the first sample', wholeNumber(0, 1))
  .option('--test-from <0|1>', 'the same for the test file', wholeNumber(0, 1))
  .option('--skip-unverifiable', 'leave out reference beats that are flagged unverifiable')
  .option('--skip-unusable', "leave out the reference's segments of quality C")
  .option('--json', 'print one JSON object')
  .addHelpText(
    'after',
    examples(
      'pinard score a01.fqrs results/a01.beats.csv',
      'pinard score r01.edf results/r01.beats.csv --tolerance-ms 20 --json',
      'pinard score expert.txt matlab.txt --rate 1000 --test-from 1',
    ),
  )
  .action(score);

async function score(referencePath: string, testPath: string, options: ScoreOptions): Promise<void> {
  const { rate, heart, toleranceMs } = options;
  const [reference, test] = await readPair([
    [referencePath, { rate, heart, countFrom: options.referenceFrom }],
    [testPath, { rate, heart, countFrom: options.testFrom }],
  ]);
  [...reference.warnings, ...test.warnings].forEach(warn);
  if (endsBefore(reference, test) || endsBefore(test, reference)) {
    warn(
      `The beats of ${referencePath} and ${testPath} share no stretch of time. Check their rates, and that both count from the recording's start.`,
    );
  }
  const result = scoreBeats(reference.beats, test.beats, toleranceMs / 1000, {
    unverifiable: options.skipUnverifiable,
    unusable: options.skipUnusable ? reference.segments : undefined,
  });
  if (options.json) return printJson({ ...result, toleranceMs });
  printScore(result, toleranceMs);
  if (!options.skipUnverifiable && !options.skipUnusable) return;
  const { referenceBeats, testBeats, unusableS } = result.leftOut;
  console.log(
    `\nLeft out: ${referenceBeats} reference beats, ${testBeats} test beats, ${unusableS.toFixed(1)} s unusable`,
  );
}

/** A file that counts samples at no stated rate takes the rate of the other. */
async function readPair(pair: readonly (readonly [string, BeatFileOptions])[]): Promise<BeatFile[]> {
  const alone: (BeatFile | undefined)[] = [];
  for (const [path, options] of pair) {
    alone.push(
      await readBeatFile(path, options).catch((error) =>
        error instanceof AmbiguousInput ? undefined : Promise.reject(error),
      ),
    );
  }
  const fallbackRate = alone.find((file) => file?.hasRate)?.beats.rate;
  return Promise.all(
    pair.map(async ([path, options], i) => {
      if (alone[i]) return alone[i];
      const file = await readBeatFile(path, { ...options, fallbackRate });
      return {
        ...file,
        warnings: [...file.warnings, `${path} states no rate, and is read at the other file's ${fallbackRate} Hz.`],
      };
    }),
  );
}

function endsBefore({ beats: early }: BeatFile, { beats: late }: BeatFile): boolean {
  return early.samples.length > 1 && early.samples[early.samples.length - 1] / early.rate < late.samples[0] / late.rate;
}

function printScore(result: BeatScore, toleranceMs: number): void {
  const figure = (value: number | null): string | null => value?.toFixed(2) ?? null;
  printTable(
    ['Measure', 'Value'],
    [
      [`Matched within ${toleranceMs} ms`, result.tp],
      ['Extra', result.fp],
      ['Missed', result.fn],
      ['Sensitivity (%)', figure(result.sensitivity)],
      ['Positive predictive value (%)', figure(result.ppv)],
      ['F1 (%)', figure(result.f1)],
      ['Timing error (ms)', figure(result.timingErrorMs)],
      ['RR error (ms)', figure(result.rrErrorMs)],
      ['Heart rate error (bpm)', figure(result.heartRateErrorBpm)],
    ],
  );
}

function milliseconds(text: string): number {
  if (/^\d+(\.\d+)?$/.test(text)) return Number(text);
  throw new InvalidArgumentError('It must be a number of milliseconds, 0 or more.');
}
