import type { TrainingRecord } from '../../../neural/data/trainingRecord.ts';

/** For the card: what the networks were taught to give. */
export function describeTarget(records: readonly TrainingRecord[], simulated: boolean): string {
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
