import { type Beats, beatsAt } from '../../../core/beats/beats.ts';
import { chooseReference, leaveOutOf, type Scoring } from '../../../core/comparison/comparison.ts';
import {
  type Disagreement,
  type Faults,
  faultsAgainst,
  faultsAmong,
  findDisagreements,
} from '../../../core/comparison/faults.ts';
import { inTableOrder } from '../../../core/comparison/tabulate.ts';
import { findWaveformReference } from '../../../core/comparison/waveformReference.ts';
import { sourceKey } from '../../../core/display/tileGrid.ts';
import type { NetworkRecord } from '../../../core/extraction/networkRecord.ts';
import type { LeaveOut } from '../../../core/scoring/scoredPart.ts';
import type { BeatSetSummary } from '../../../main/api/model.ts';
import { type Colour, seriesToken } from '../../strip/palette.ts';
import { setsOf } from '../../review/beatSets.ts';
import { type SignalLane, signalLanes } from '../../review/signalLanes.ts';
import type { LoadedRecording } from './loadRecording.ts';

export interface SetLane {
  readonly set: BeatSetSummary;
  readonly beats: Beats;
  /** What is drawn under the beats. */
  readonly signal: Pick<SignalLane, 'label' | 'source'>;
  /** Whether that signal is the set's own fetal ECG, or the true one, and so worth plotting under the set's name. */
  readonly hasWaveform: boolean;
  /** If a network drew or denoised that signal. */
  readonly networks?: NetworkRecord;
  readonly colour: Colour;
  readonly faults?: Faults;
}

export interface Arrangement {
  /** Every set of the chosen heart, the reference first. */
  readonly all: readonly SetLane[];
  readonly shown: readonly SetLane[];
  readonly reference: SetLane | undefined;
  readonly disagreements: readonly Disagreement[];
  readonly leaveOut: LeaveOut;
}

/** Gives each beat set its signal, and its faults against the reference or, without one, against the others shown. */
export function arrangeLanes(loaded: LoadedRecording, scoring: Scoring, hiddenNames: readonly string[]): Arrangement {
  const { recording } = loaded;
  const sets = setsOf(recording, scoring.heart);
  const referenceSet = chooseReference(sets, scoring);
  const channel = channelToShow(loaded, scoring);
  const runOf = (set?: BeatSetSummary): number | null =>
    set ? (set.runId ?? runOf(sets.find(({ id }) => id === set.copiedFromId))) : null;
  const laneOf = (set: BeatSetSummary, colour: Colour): SetLane => {
    const run = recording.runs.find(({ id }) => scoring.heart === 'fetal' && id === runOf(set));
    const { method, networks } = run ?? {};
    const runName = sets.find((each) => each.runId === run?.id)?.name ?? method;
    const runId = run?.hasWaveform ? run.id : null;
    return {
      set,
      colour,
      networks,
      beats: loaded.beats.get(set.id) ?? beatsAt([], recording.rate),
      signal: runId === null ? channel : { label: `ECG of ${runName}`, source: { runId } },
      hasWaveform: runId === null ? channel.isTruth && set === referenceSet : set.origin === 'method',
    };
  };
  const reference = referenceSet && laneOf(referenceSet, 'text');
  const others = inTableOrder(sets.filter((set) => set !== referenceSet)).map((set, i) => laneOf(set, seriesToken(i)));

  const compared = others.filter(({ set }) => !hiddenNames.includes(set.name));
  const leaveOut = reference ? leaveOutOf(scoring, loaded.segments) : {};
  const [trains, toleranceS] = [compared.map(({ beats }) => beats), scoring.toleranceMs / 1000];
  const faults = reference
    ? trains.map((beats) => faultsAgainst(reference.beats, beats, toleranceS, leaveOut))
    : faultsAmong(trains, toleranceS);
  const first = reference ? [reference] : [];
  return {
    all: [...first, ...others],
    shown: [...first, ...compared.map((lane, i) => ({ ...lane, faults: faults[i] }))],
    reference,
    disagreements: findDisagreements(faults),
    leaveOut,
  };
}

/** For a set without a run: the largest lead of the true fetal ECG, else the first abdominal channel. */
function channelToShow({ recording, signals }: LoadedRecording, { heart }: Scoring): SignalLane & { isTruth: boolean } {
  const channels = signalLanes(recording, undefined, true);
  const heightOf = ({ source }: SignalLane): number => {
    const swing = signals.get(sourceKey(source))?.swing;
    return swing ? swing.high - swing.low : 0;
  };
  const truth = heart === 'fetal' ? findWaveformReference(recording.channels) : null;
  const largest = truth?.channels.map((index) => channels[index]).sort((a, b) => heightOf(b) - heightOf(a))[0];
  return { ...(largest ?? channels.find(({ role }) => role === 'abdominal') ?? channels[0]), isTruth: truth !== null };
}
