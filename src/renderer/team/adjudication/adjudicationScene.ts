import type { Disagreement } from '../../../core/agreement/buildConsensus.ts';
import { sourceKey } from '../../../core/display/tileGrid.ts';
import { FETAL_ECG_LANE } from '../../review/signalLanes.ts';
import type { Lane, Overlay, Scene } from '../../strip/lanes.ts';
import type { Stretch } from '../../strip/Viewport.ts';
import type { Adjudicator } from './Adjudicator.ts';

/** The tint around a disagreement's marks: about the width of a fetal QRS complex. */
const MARGIN_S = 0.04;

function samplesOf({ votes }: Disagreement): number[] {
  return votes.flatMap((beat) => beat?.sample ?? []);
}

export function stretchOf(disagreement: Disagreement, rate: number): Stretch {
  const samples = samplesOf(disagreement);
  return { startS: Math.min(...samples) / rate - MARGIN_S, endS: Math.max(...samples) / rate + MARGIN_S };
}

/** A row of marks for each source, above the consensus. */
export function adjudicationScene({ state, current, lanes }: Adjudicator): Scene {
  const { sources, heart, beats, maternal, signals, gain, disagreements } = state;
  const rows: Lane[] = [
    ...sources.map((source) => ({
      id: `set-${source.id}`,
      label: source.name,
      marks: { beats: source.beats, colour: heart, lineOpacity: 0 },
    })),
    { id: 'consensus', label: state.name, marks: { beats, colour: heart, lineOpacity: 0.3 } },
  ];
  if (maternal) {
    rows.push({ id: 'maternal', label: 'Maternal', marks: { beats: maternal, colour: 'maternal', lineOpacity: 0.16 } });
  }
  const overlays = disagreements.flatMap((each): Overlay[] => {
    const stretch = stretchOf(each, beats.rate);
    if (each !== current) return each.decision ? [] : [{ ...stretch, colour: 'warning' }];
    const timesS = samplesOf(each).map((sample) => sample / beats.rate);
    return [
      { ...stretch, colour: 'accent' },
      ...timesS.map((timeS): Overlay => ({ startS: timeS, endS: timeS, colour: 'accent', dashed: true })),
    ];
  });
  const traces = lanes.map(({ id, label, source }): Lane => {
    const signal = signals.get(sourceKey(source));
    return {
      id,
      label,
      trace: signal && { ...signal, source, gain, colour: id === FETAL_ECG_LANE ? 'fetal' : 'trace' },
    };
  });
  return { rows, lanes: traces, overlays, paperGrid: false };
}
