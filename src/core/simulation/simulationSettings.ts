import type { SettingSpec } from '../extraction/method.ts';

type NumberSpec = Extract<SettingSpec, { type: 'number' }>;

function number(typical: number, min: number, max: number, description: string): NumberSpec {
  return { type: 'number', default: typical, min, max, description };
}

function count(typical: number, min: number, max: number, description: string): NumberSpec {
  return { ...number(typical, min, max, description), whole: true };
}

function choice<const Choice extends string>(
  choices: readonly Choice[],
  description: string,
): { type: 'choice'; default: Choice; choices: readonly Choice[]; description: string } {
  return { type: 'choice', default: choices[0], choices, description };
}

/** Every option of the simulator. The seed and the preset replace some defaults: see `resolveSimulationSettings`. */
export const SIMULATION_SETTINGS = {
  seconds: number(60, 1, 172_800, 'Length of the recording'),
  rate: number(1000, 200, 4000, 'Samples a second'),
  channels: count(4, 1, 34, 'Abdominal channels'),
  thoracicChannels: count(0, 0, 3, 'Chest channels, after the abdominal ones'),
  reference: choice(
    ['abdomen', 'distant'],
    "Where the reference electrode sits. A distant one gives all channels nearly the same mother's ECG",
  ),

  maternalRateBpm: number(82, 40, 180, "The mother's resting heart rate"),
  maternalUv: number(120, 0, 5000, "The mother's QRS, peak to peak, in the abdominal channel where it is largest"),
  maternalVariability: number(1, 0, 3, "The mother's heart-rate variability, as a multiple of the usual"),
  maternalEctopicsPerMin: number(0, 0, 20, "The mother's premature ventricular beats"),
  breathsPerMin: number(17, 6, 40, "The mother's breathing rate"),
  breathingDepth: number(1, 0, 3, 'How far breathing turns and moves the hearts, as a multiple of the usual'),

  fetuses: count(1, 0, 2, '0 for no fetus, 2 for twins'),
  fetalRateBpm: number(140, 50, 300, 'The baseline fetal heart rate; in heart block, that of the atria'),
  fetalUv: number(22, 0, 1000, 'The fetal QRS, peak to peak, in the channel where it is largest'),
  fetalVariability: number(1, 0, 3, 'Fetal heart-rate variability, as a multiple of the usual'),
  fetalBreathingBpm: number(0, 0, 15, 'How far bouts of fetal breathing swing the fetal heart rate'),
  fetalSignalShare: number(1, 0, 1, 'The share of the recording after which the fetal signal stops'),
  twinRateBpm: number(152, 50, 300, "The second twin's baseline heart rate"),
  twinUv: number(18, 0, 1000, "The second twin's QRS, peak to peak"),
  fetalEctopicsPerMin: number(0, 0, 40, 'Premature fetal beats'),
  ectopicKind: choice(['mixed', 'atrial', 'ventricular'], 'Where premature fetal beats start'),
  heartBlock: choice(['none', '2:1', 'wenckebach', 'complete'], 'Fetal atrioventricular block'),
  accelerationsPerMin: number(0, 0, 2, 'Accelerations of the fetal heart rate'),
  accelerationBpm: number(18, 0, 60, 'The height of an acceleration'),
  decelerationsPerMin: number(0, 0, 2, 'Decelerations, apart from those that follow contractions'),
  decelerationBpm: number(35, 0, 150, 'The depth of a deceleration'),
  movementsPerMin: number(0, 0, 6, 'Fetal movements'),
  movementDegrees: number(50, 0, 180, 'How far a movement turns the fetal heart from its first position'),
  contractionsPerMin: number(0, 0, 1, 'Contractions, each with muscle noise and a deceleration'),
  contractionUv: number(8, 0, 500, 'Muscle noise at the height of a contraction, RMS'),

  noiseUv: number(2, 0, 500, 'Steady noise of the skin and the amplifier, RMS'),
  muscleUv: number(1, 0, 500, 'Muscle noise, which swells and fades, RMS'),
  wanderUv: number(20, 0, 5000, 'Baseline wander, RMS'),
  mainsUv: number(1, 0, 5000, 'Mains hum, amplitude'),
  mainsHz: number(50, 45, 65, 'The frequency of the mains'),
  dryNoiseUv: number(0, 0, 500, 'Noise of dry textile electrodes, RMS'),
  recordedNoiseUv: number(20, 0, 5000, 'The noise from a noise file, if one is given, RMS'),
  motionsPerMin: number(0, 0, 10, 'Bursts of electrode motion'),
  motionUv: number(120, 0, 5000, 'Electrode motion at the height of a burst, RMS'),
  popsPerMin: number(0, 0, 30, 'Electrode pops on each channel: sudden steps that die away'),
  popUv: number(30, 0, 5000, 'The typical height of a pop'),
  poorChannels: count(0, 0, 34, 'Abdominal channels whose poor contact buries the fetal ECG in noise'),
  electrodeLossesPerMin: number(0, 0, 4, 'Times that an abdominal electrode comes off'),
  lostElectrode: choice(['missing', 'flat', 'hum'], 'What a lost electrode records'),
  clipUv: number(0, 0, 100_000, 'The range of the abdominal channels on each side of zero; 0 for no limit'),
  clippedSamples: choice(['held', 'missing'], 'Whether a sample out of range is held at the limit, or missing'),
} satisfies Record<string, SettingSpec>;

export type SimulationSettings = {
  readonly [Name in keyof typeof SIMULATION_SETTINGS]: (typeof SIMULATION_SETTINGS)[Name]['default'];
};
