import { mkdtempSync, rmSync } from 'node:fs';
import { constants, tmpdir } from 'node:os';
import { join } from 'node:path';
import { InvalidArgumentError } from 'commander';
import { type ComparedRecording, type Scoring, setWithoutResult } from '../../../core/comparison/comparison.ts';
import { setNames } from '../../../core/comparison/tabulate.ts';
import type { ReadOptions } from '../../../core/formats/readOptions.ts';
import { InputError } from '../../../core/InputError.ts';
import type { RecordingDetail } from '../../../main/api/model.ts';
import { compareRecording } from '../../../main/compare/compareRecording.ts';
import { importWithTruth } from '../../../main/compare/importWithTruth.ts';
import { nameOfResult } from '../../../main/compare/unfinishedRuns.ts';
import { requireRecordings } from '../../../main/jobs/requireRecordings.ts';
import type { MethodChoice } from '../../../main/methods/methodChoice.ts';
import { DATABASE_NAME } from '../../../main/study/databaseFile.ts';
import { hasResult } from '../../../main/study/extractRecording.ts';
import { namesStudy, Study } from '../../../main/study/Study.ts';
import { describeRecording } from '../../../main/study/summarizeRecordings.ts';
import { withoutDefaultModels } from '../../../main/study/withoutDefaultModels.ts';
import { type NetworkOptions, withModels } from '../../networkOptions.ts';
import { openStudy } from '../../openStudy.ts';
import { type BatchReport, runBatch } from '../../runBatch.ts';
import { type LabelledJob, runJobs } from '../../runJobs.ts';
import { allMethods, withDenoisers } from './methodChoices.ts';

export interface Request extends NetworkOptions {
  readonly scoring: Scoring;
  readonly methods?: readonly MethodChoice[];
  readonly denoisers?: readonly string[];
  readonly waveforms: boolean;
  readonly readOptions: ReadOptions;
  readonly jobs?: number;
}

export interface Outcome {
  /** The table's columns. */
  readonly names: readonly string[];
  readonly recordings: readonly ComparedRecording[];
  readonly failures: BatchReport<unknown>['failures'];
  /** What the output must not replace. */
  readonly sourceFiles: readonly string[];
}

/** Compares one study, or any recordings. */
export async function compareInputs(inputs: readonly string[], request: Request): Promise<Outcome> {
  const folder = inputs.find(namesStudy);
  if (folder === undefined) {
    return compareFiles(requireRecordings(inputs), await withAllChoices(request, request.methods ?? allMethods()));
  }
  if (inputs.length > 1) throw new InvalidArgumentError(`${folder} is a study. Give one study, or only recordings.`);
  if (Object.values(request.readOptions).some((value) => value !== undefined)) {
    throw new InvalidArgumentError(`${folder} is a study: --rate, --unit and --variable apply only to recordings.`);
  }
  if (!request.methods && (request.denoisers ?? request.model)) {
    throw new InvalidArgumentError('On a study, --denoise and --model need --method, to say what to run.');
  }
  const chosen = request.methods ? await withAllChoices(request, request.methods) : request;
  const study = openStudy(folder);
  try {
    if (study.recordings.list().length === 0) {
      throw new InputError(`The study ${folder} has no recordings. Add some with "pinard study import".`);
    }
    const outcome = await compareStudy(study, chosen);
    if (outcome.names.length === 0) {
      throw new InputError(
        `The study ${folder} has no beats to compare. Run some methods with --method, such as --method all.`,
      );
    }
    return { ...outcome, sourceFiles: [join(study.folder, DATABASE_NAME)] };
  } finally {
    study.close();
  }
}

/** Each method with each denoiser and each model. */
async function withAllChoices(request: Request, methods: readonly MethodChoice[]): Promise<Request> {
  return { ...request, methods: await withModels(withDenoisers(methods, request.denoisers), request) };
}

/** The recordings pass through a study of their own, so that they get the very table that a study would. */
async function compareFiles(paths: readonly string[], request: Request): Promise<Outcome> {
  const folder = mkdtempSync(join(tmpdir(), 'pinard-compare-'));
  const study = new Study(folder, { create: true });
  // It holds copies of the signals, which must not outlive an interrupted command.
  process.once('exit', () => {
    study.close();
    rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  });
  for (const signal of ['SIGINT', 'SIGTERM'] as const) {
    process.once(signal, () => process.exit(128 + constants.signals[signal]));
  }
  const read = await runBatch({
    activity: 'Reading',
    items: paths,
    labelOf: (path) => path,
    lanes: [
      async (path) => {
        const { notes, sourceFiles } = await importWithTruth(study, path, request.readOptions);
        return { result: sourceFiles, warnings: notes };
      },
    ],
  });
  const outcome = await compareStudy(study, request);
  const unread = read.failures.map(({ input, error }) => failedRow(input, input, outcome.names, error));
  return {
    names: outcome.names,
    recordings: [...outcome.recordings, ...unread],
    failures: [...read.failures, ...outcome.failures],
    sourceFiles: read.results.flat(),
  };
}

async function compareStudy(study: Study, request: Request): Promise<Omit<Outcome, 'sourceFiles'>> {
  const { scoring, waveforms } = request;
  const methods = request.methods && (await Promise.all(request.methods.map((m) => withoutDefaultModels(study, m))));
  const stored = study.recordings.list();
  const wanted = methods?.map((choice) => nameOfResult(choice, scoring.heart));
  requireReference(study, scoring, wanted);
  const labelOf = (recording: string, set: string): string => `${recording} with ${set}`;
  const jobs: LabelledJob[] = [];
  // A method at a time, so that a worker keeps its model loaded.
  for (const choice of methods ?? []) {
    for (const { id, name } of stored) {
      const input = { recordingId: id, ...choice };
      const label = labelOf(name, nameOfResult(choice, scoring.heart));
      // Where a model is missing, the job says so in its own cell.
      if (!(await hasResult(study, input, request.waveforms).catch(() => false)))
        jobs.push({ kind: 'extract', input, label });
    }
  }
  const { failures } = await runJobs(jobs, { jobs: request.jobs, studyFolder: study.folder });
  const errors = new Map(failures.map(({ input, error }) => [input, error]));

  const recordings: ComparedRecording[] = [];
  for (const { id, name } of stored) {
    const row = await compareRecording(study, detailOf(study, id), scoring, waveforms);
    const sets = wanted?.flatMap((set) => {
      const error = errors.get(labelOf(name, set));
      return error === undefined
        ? row.sets.filter((each) => each.name === set)
        : setWithoutResult(set, 'failed', error);
    });
    recordings.push({ ...row, sets: sets ?? row.sets });
  }
  return { names: wanted ?? setNames(recordings), recordings, failures };
}

/** The annotator decides only the Library's figures, which the table does not use. */
function detailOf(study: Study, recordingId: number): RecordingDetail {
  return describeRecording(study, recordingId, '');
}

/** A mistyped name is refused before any method has run. */
function requireReference(study: Study, { reference, heart }: Scoring, comingNames: readonly string[] = []): void {
  const recordings = study.recordings.list();
  if (reference === null || recordings.length === 0) return;
  const sets = recordings.flatMap(({ id }) => detailOf(study, id).beatSets).filter((set) => set.heart === heart);
  const names = new Set([...sets.map(({ name }) => name), ...comingNames]);
  if (names.has(reference)) return;
  const advice = names.size > 0 ? `Give --reference one of: ${[...names].join(', ')}.` : 'Leave --reference out.';
  throw new InputError(`No recording has a ${heart} beat set named "${reference}". ${advice}`);
}

/** A recording that could not be read keeps its row, so that the table shows what its means lack. */
function failedRow(name: string, subject: string, names: readonly string[], error: string): ComparedRecording {
  const sets = names.map((set) => setWithoutResult(set, 'failed', error));
  return { name, subject, reference: null, waveformReference: null, sets };
}
