import { type Beats, beatsAt } from '../beats/beats.ts';
import type { Settings } from '../extraction/method.ts';
import type { Recording } from '../recording/recording.ts';
import { type Random, seededRandom } from '../signal/random.ts';
import { channelNoise } from './channelNoise.ts';
import { type DipoleHeart, dipoleHeart } from './dipoleHeart.ts';
import { breathing, type Curve } from './drift.ts';
import { type Episode, type Schedule, scheduleEpisodes } from './episodes.ts';
import { abdominalLeads, type Lead, thoracicLeads } from './leads.ts';
import { fetalPose, maternalPose } from './poses.ts';
import { DEFAULT_PRESET } from './presets.ts';
import { recordedNoise } from './recordedNoise.ts';
import { withRecorderFaults } from './recorderFaults.ts';
import { resolveSimulationSettings } from './resolveSimulationSettings.ts';
import { fetalRhythm, maternalRhythm } from './rhythm.ts';
import type { SimulationSettings } from './simulationSettings.ts';
import { scaled, type Source, sumOf } from './source.ts';

export interface SimulationOptions extends Partial<SimulationSettings> {
  readonly seed: number;
  readonly preset?: string;
  /** Settings that no compiler has checked, such as text from a command line. Those given by name go over them. */
  readonly settings?: Settings;
  /** Recorded noise to add. It is read at once, so its file may be closed afterwards. */
  readonly noiseRecording?: Recording;
  /** The recording's name; `sim` if not given. */
  readonly name?: string;
}

/**
 * The recordings are in µV, have the same channels, and compute their samples when read. The four parts sum to
 * `recording`, except where it clips or has lost an electrode.
 */
export interface Simulation {
  readonly recording: Recording;
  readonly fetal: Beats;
  readonly maternal: Beats;
  /** The second twin's beats; empty unless there are twins. */
  readonly twin: Beats;
  readonly fetalEcg: Recording;
  readonly twinEcg: Recording;
  readonly maternalEcg: Recording;
  readonly noise: Recording;
  /** In order of their start. */
  readonly episodes: readonly Episode[];
  /** Every setting as it was used, with what the seed drew. */
  readonly settings: SimulationSettings;
}

/** A simulated abdominal recording and the truth about it. The same options always give the same one. */
export function simulate(options: SimulationOptions): Simulation {
  const { seed, preset = DEFAULT_PRESET, name = 'sim', noiseRecording, settings: unchecked, ...named } = options;
  const given = Object.fromEntries(Object.entries(named).filter(([, value]) => value !== undefined));
  const settings = resolveSimulationSettings(seed, preset, { ...unchecked, ...given });
  const random = seededRandom(seed);

  const schedule = scheduleEpisodes(settings, random.fork('episodes'));
  const breath = breathing(random.fork('breath'), settings.breathsPerMin);
  const abdominal = abdominalLeads(settings, random.fork('leads'));
  const leads = [...abdominal, ...thoracicLeads(settings.thoracicChannels)];
  const hearts = drawHearts(settings, schedule, breath, abdominal, random);
  const [maternalEcg, fetalEcg, twinEcg] = [0, 1, 2].map((i) =>
    leads.map((lead) => hearts.at(i)?.ecg(lead) ?? sumOf([])),
  );
  const [maternal, fetal, twin] = [0, 1, 2].map((i) => hearts.at(i)?.beats ?? beatsAt([], settings.rate));

  const recorded = noiseRecording && recordedNoise(noiseRecording, leads.length, settings.rate, random.fork('file'));
  const noise = channelNoise(settings, schedule, breath, random.fork('noise')).map((modelled, i) =>
    recorded ? sumOf([modelled, scaled(recorded[i], settings.recordedNoiseUv)]) : modelled,
  );
  const mixture = leads.map((_, i) => {
    const skin = sumOf([maternalEcg[i], fetalEcg[i], twinEcg[i], noise[i]]);
    const losses = schedule['electrode-loss'].filter(({ channel }) => channel === i + 1);
    return i < settings.channels ? withRecorderFaults(skin, losses, settings, random.fork(`faults ${i}`)) : skin;
  });

  return {
    recording: recordingOf(name, mixture, settings),
    fetal,
    maternal,
    twin,
    fetalEcg: recordingOf(`${name}_fecg`, fetalEcg, settings),
    twinEcg: recordingOf(`${name}_fecg2`, twinEcg, settings),
    maternalEcg: recordingOf(`${name}_mecg`, maternalEcg, settings),
    noise: recordingOf(`${name}_noise`, noise, settings),
    episodes: Object.values(schedule)
      .flat()
      .sort((a, b) => a.startS - b.startS),
    settings,
  };
}

/** The mother's heart, then each fetus's. */
function drawHearts(
  settings: SimulationSettings,
  schedule: Schedule,
  breath: Curve,
  abdominal: readonly Lead[],
  random: Random,
): DipoleHeart[] {
  const mother = {
    heart: 'maternal' as const,
    qrsUv: settings.maternalUv,
    activations: maternalRhythm(settings, schedule, breath, random.fork('maternal rhythm')),
    pose: maternalPose(settings, breath, random.fork('maternal pose')),
  };
  const fetuses = [
    { baselineBpm: settings.fetalRateBpm, qrsUv: settings.fetalUv },
    { baselineBpm: settings.twinRateBpm, qrsUv: settings.twinUv },
  ]
    .slice(0, settings.fetuses)
    .map(({ baselineBpm, qrsUv }, i) => ({
      heart: 'fetal' as const,
      qrsUv,
      activations: fetalRhythm(baselineBpm, settings, schedule, random.fork(`fetal rhythm ${i}`)),
      pose: fetalPose(settings, schedule, breath, random.fork(`fetal pose ${i}`)),
    }));
  return [mother, ...fetuses].map((plan, i) => dipoleHeart(plan, abdominal, settings.rate, random.fork(`heart ${i}`)));
}

function recordingOf(name: string, sources: readonly Source[], settings: SimulationSettings): Recording {
  const { rate } = settings;
  const length = Math.round(settings.seconds * rate);
  const channels = sources.map((read, i) => ({
    ...(i < settings.channels
      ? { label: `Abdomen_${i + 1}`, role: 'abdominal' as const }
      : { label: `Thorax_${i + 1 - settings.channels}`, role: 'thoracic' as const }),
    unit: 'uV',
    rate,
    length,
    read,
  }));
  return { name, rate, length, channels, warnings: [] };
}
