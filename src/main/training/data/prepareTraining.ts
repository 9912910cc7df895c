import { InputError } from '../../../core/InputError.ts';
import { createMaterial, usualScalpShape } from '../../../neural/data/createMaterial.ts';
import { planExcerpts } from '../../../neural/data/excerpts/planExcerpts.ts';
import { fingerprintOf } from '../../../neural/data/fingerprint.ts';
import type { Material, Side } from '../../../neural/data/material.ts';
import { TrainedRecordings } from '../../../neural/data/TrainedRecordings.ts';
import { secondsIn, type TrainingRecord } from '../../../neural/data/trainingRecord.ts';
import type { Card, CardScore, ListedRecording } from '../../../neural/models/card.ts';
import type { Network, RunModel } from '../../../neural/network.ts';
import type { TrainingData } from '../../../neural/training/trainingPlan.ts';
import type { SignalStore } from '../../study/signals/SignalStore.ts';
import type { DataSource, PreparationWatcher } from './dataSource.ts';
import { describeTarget } from './describeTarget.ts';
import { publicSource, SIMULATED_SHARE } from './publicData.ts';
import { publicNoise } from './publicRecords.ts';
import type { PublicSplit } from './publicSubjects.ts';
import { scoreHeldOut } from './scoreHeldOut.ts';
import type { StudySelection } from './selectTraining.ts';
import { studySource } from './studySource.ts';
import { takeApart, type TakenApart } from './takeApart.ts';

export interface DataChoice {
  readonly study?: { readonly signals: SignalStore; readonly selection: StudySelection };
  /** If not given, simulated scenes are kept when there is a model to start from, so that it does not forget. */
  readonly simulated?: boolean;
  /** Holds `cinc2013`, `adfecgdb` and `nstdb`. */
  readonly publicFolder?: string;
  readonly publicSplit?: PublicSplit;
  /** The card of the model to start from. */
  readonly from?: Card;
  /** Whether the scores include the public test subjects, which is for a final model only. */
  readonly scoresTest?: boolean;
}

export interface PreparedTraining {
  readonly data: TrainingData;
  /** The recordings of this run. The card adds those of the starting model. */
  readonly learnt: readonly ListedRecording[];
  /** The records that the validation curve is drawn from. */
  readonly validation: readonly TrainingRecord[];
  /** What the user should know, beyond the notes of the study's selection. */
  readonly notes: readonly string[];
  /** Scores any model of the network on the held-out subjects. */
  score(network: Network, run: RunModel): Promise<CardScore[]>;
}

/** Reads the chosen data and takes it apart. The same choice of the same data gives the same scenes. */
export async function prepareTraining(choice: DataChoice, watcher: PreparationWatcher = {}): Promise<PreparedTraining> {
  const { study, publicFolder, from, simulated = from !== undefined } = choice;
  const sources: DataSource[] = [];
  if (study) sources.push(await studySource(study.signals, study.selection));
  if (publicFolder !== undefined) sources.push(await publicSource(publicFolder, choice.publicSplit));
  const noise = publicFolder === undefined ? undefined : await publicNoise(publicFolder);
  const recordsOf = (side: Side): TrainingRecord[] => sources.flatMap(({ records }) => records[side]);

  const total = [...recordsOf('training'), ...recordsOf('validation')].flatMap(planExcerpts).length;
  let done = 0;
  const onExcerpt = (): void => {
    watcher.signal?.throwIfAborted();
    watcher.onProgress?.(++done / total);
  };
  const training = await takeApart(recordsOf('training'), onExcerpt);
  if (training.excerpts.length === 0 && sources.length > 0) {
    const names = recordsOf('training').map(({ name }) => name);
    throw new InputError(`The chosen stretches of ${names.join(', ')} have no live abdominal channel. Curate others.`);
  }
  const trainedOn = joinListings([...training.listed, ...(from?.data.trainedOn ?? [])]);
  // Each source is split soundly in itself, but may share a subject with the other, or with the starting model.
  const held = [...recordsOf('validation'), ...recordsOf('test')];
  const seen = sources.length > 1 || from ? seenSubjects(held, trainedOn) : new Set();
  const [validation, test] = (['validation', 'test'] as const).map((side) =>
    recordsOf(side).filter(({ subject }) => !seen.has(subject)),
  );
  const unseen = await takeApart(validation, onExcerpt);

  const scalpShape = usualScalpShape(training.excerpts);
  const material = (side: Side, { excerpts }: TakenApart): Material =>
    createMaterial({ side, excerpts, simulatedShare: simulated ? SIMULATED_SHARE : 0, noise, scalpShape });
  const description = {
    sources: [...(simulated ? ["Pinard's simulator"] : []), ...sources.flatMap(({ lines }) => lines)],
    target: describeTarget(recordsOf('training'), simulated),
    credit: [...new Set([...sources.flatMap(({ credit }) => credit), ...(from?.data.credit ?? [])])],
    trainedOn,
    heldOut: [...validation, ...test].map(listing),
  };
  const data = { training: material('training', training), validation: material('validation', unseen), description };
  const records = choice.scoresTest ? [...validation, ...test] : validation;
  return {
    data,
    learnt: training.listed,
    validation,
    notes: [...seen].map(
      (subject) => `The model learns or has learnt from ${subject}, which is therefore not held out.`,
    ),
    score: (network, run) => scoreHeldOut(network, run, { records, material: data.validation }),
  };
}

function seenSubjects(records: readonly TrainingRecord[], trainedOn: readonly ListedRecording[]): Set<string> {
  const trained = new TrainedRecordings(trainedOn);
  const isSeen = (record: TrainingRecord): unknown =>
    trained.withSubject(record) ??
    planExcerpts(record).some((stretch) => trained.withSignal(fingerprintOf(record.abdominal, stretch)));
  return new Set(records.filter(isSeen).map(({ subject }) => subject));
}

/** A recording that a line of models has learnt from again and again is listed once. */
function joinListings(listed: readonly ListedRecording[]): ListedRecording[] {
  return [...Map.groupBy(listed, ({ name, subject }) => JSON.stringify([name, subject])).values()].map((same) => ({
    ...same[0],
    seconds: Math.max(...same.map(({ seconds }) => seconds)),
    fingerprints: [...new Set(same.flatMap(({ fingerprints = [] }) => fingerprints))],
  }));
}

function listing({ name, subject, teaches }: TrainingRecord): ListedRecording {
  return { name, subject, seconds: Math.round(secondsIn(teaches)) };
}
