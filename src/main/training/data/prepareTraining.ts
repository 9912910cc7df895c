import { createMaterial, usualScalpShape } from '../../../neural/data/createMaterial.ts';
import { planExcerpts } from '../../../neural/data/excerpts/planExcerpts.ts';
import type { Material, Side } from '../../../neural/data/material.ts';
import { secondsIn, type TrainingRecord } from '../../../neural/data/trainingRecord.ts';
import type { Card, ListedRecording } from '../../../neural/models/card.ts';
import type { TrainingData } from '../../../neural/training/trainingPlan.ts';
import { publicSource, SIMULATED_SHARE } from './publicData.ts';
import { publicNoise } from './publicRecords.ts';
import { takeApart, type TakenApart } from './takeApart.ts';

export interface DataChoice {
  readonly simulated: boolean;
  /** Holds `cinc2013`, `adfecgdb` and `nstdb`. */
  readonly publicFolder?: string;
  /** The card of the model to start from. */
  readonly from?: Card;
}

export interface PreparedTraining {
  readonly data: TrainingData;
  /** The records that the validation curve is drawn from. */
  readonly validation: readonly TrainingRecord[];
  /** Public records that nothing in the run looks at. */
  readonly test: readonly TrainingRecord[];
}

export interface PreparationWatcher {
  readonly signal?: AbortSignal;
  /** From 0 to 1. */
  readonly onProgress?: (share: number) => void;
}

/** Reads the chosen data and takes it apart. The same choice of the same data gives the same scenes. */
export async function prepareTraining(choice: DataChoice, watcher: PreparationWatcher = {}): Promise<PreparedTraining> {
  const { publicFolder, from } = choice;
  const sources = publicFolder === undefined ? [] : [await publicSource(publicFolder)];
  const noise = publicFolder === undefined ? undefined : await publicNoise(publicFolder);
  const recordsOf = (side: Side): TrainingRecord[] => sources.flatMap(({ records }) => records[side]);

  const total = [...recordsOf('training'), ...recordsOf('validation')].flatMap(planExcerpts).length;
  let done = 0;
  const onExcerpt = (): void => {
    watcher.signal?.throwIfAborted();
    watcher.onProgress?.(++done / total);
  };
  const training = await takeApart(recordsOf('training'), onExcerpt);
  const validation = await takeApart(recordsOf('validation'), onExcerpt);

  const scalpShape = usualScalpShape(training.excerpts);
  const simulatedShare = choice.simulated ? SIMULATED_SHARE : 0;
  const material = (side: Side, { excerpts }: TakenApart): Material =>
    createMaterial({ side, excerpts, simulatedShare, noise, scalpShape });
  const description = {
    sources: [...(choice.simulated ? ["Pinard's simulator"] : []), ...sources.flatMap(({ lines }) => lines)],
    target: describeTarget(recordsOf('training'), choice.simulated),
    credit: [...new Set([...sources.flatMap(({ credit }) => credit), ...(from?.data.credit ?? [])])],
    trainedOn: [...training.listed, ...(from?.data.trainedOn ?? [])],
    heldOut: [...validation.listed.map(withoutFingerprints), ...recordsOf('test').map(listing)],
  };
  return {
    data: { training: material('training', training), validation: material('validation', validation), description },
    validation: recordsOf('validation'),
    test: recordsOf('test'),
  };
}

function withoutFingerprints({ name, subject, seconds }: ListedRecording): ListedRecording {
  return { name, subject, seconds };
}

function listing({ name, subject, teaches }: TrainingRecord): ListedRecording {
  return { name, subject, seconds: Math.round(secondsIn(teaches)) };
}

function describeTarget(records: readonly TrainingRecord[], simulated: boolean): string {
  const counted = (count: number): string => `${count} recording${count === 1 ? '' : 's'}`;
  const [truths, scalps] = [records.filter((r) => r.fetalTruth).length, records.filter((r) => r.scalp).length];
  const averages = records.length - truths;
  const abdominal = [
    ...(simulated ? ['the simulated truth for simulated subjects'] : []),
    ...(truths > 0 ? [`the simulated truth for ${counted(truths)}`] : []),
    ...(averages > 0 ? [`a beat-synchronous average on the known beats for ${counted(averages)}`] : []),
  ];
  const scalp =
    scalps > 0
      ? `the scalp channel for ${counted(scalps)}, and otherwise their mean scalp beat on the known beats`
      : "each subject's clearest fetal beat, upright, since there was no scalp channel";
  return `The fetal ECG on the abdomen is ${abdominal.join(', and ')}. Where a network draws the scalp ECG, it is ${scalp}.`;
}
