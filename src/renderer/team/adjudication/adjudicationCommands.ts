import { Flag } from '../../../core/beats/beats.ts';
import { clamp } from '../../../core/signal/statistics.ts';
import type { Command } from '../../ui/commands.ts';
import type { Adjudicator } from './Adjudicator.ts';

const MOST_GAIN = 64;

/** A command reads the adjudicator's state when it runs, not when it is made. */
export function adjudicationCommands(adjudicator: Adjudicator, close: () => void): Command[] {
  const { store, viewport } = adjudicator;
  const commandsIn =
    (group: string, repeat: boolean) =>
    (id: string, label: string, keys: string[], run: () => unknown): Command => ({
      id,
      label,
      group,
      keys,
      repeat,
      run: () => adjudicator.act(run),
    });
  const [decision, move, view] = [commandsIn('Decide', false), commandsIn('Move', true), commandsIn('View', true)];
  const step = (by: number): void => adjudicator.goTo(adjudicator.state.index + by);
  const stepGain = (factor: number): void =>
    store.setState(({ gain }) => ({ gain: clamp(gain * factor, 1 / MOST_GAIN, MOST_GAIN) }));
  return [
    ...adjudicator.state.sources.map(({ id, name }, i) =>
      decision(`decide.follow${i + 1}`, `Follow ${name}`, [String(i + 1)], () => adjudicator.decide({ follow: id })),
    ),
    decision('decide.none', 'No beat', ['X', 'Delete', 'Backspace'], () => adjudicator.decide({ own: null })),
    decision('decide.unverifiable', 'Unverifiable beat', ['U'], () => {
      const { current } = adjudicator;
      const sample = current?.decision?.beat?.sample ?? current?.sample;
      return sample !== undefined && adjudicator.decide({ own: { sample, flag: Flag.Unverifiable } });
    }),
    decision('decide.peak', 'Beat on the nearest peak', ['P'], () => adjudicator.placeBeat(adjudicator.timeS)),
    decision('edit.undo', 'Undo', ['Mod+Z'], () => adjudicator.reverse('undo')),
    decision('edit.redo', 'Redo', ['Mod+Y', 'Mod+Shift+Z'], () => adjudicator.reverse('redo')),
    move('adjudication.previous', 'Previous disagreement', ['ArrowLeft'], () => step(-1)),
    move('adjudication.next', 'Next disagreement', ['ArrowRight'], () => step(1)),
    move('adjudication.undecided', 'Next undecided', ['N'], () => adjudicator.goToUndecided()),
    move('adjudication.close', 'Back to agreement', ['Escape'], close),
    view('view.zoomIn', 'Zoom in', ['+', '='], () => viewport.centre(adjudicator.timeS, viewport.spanS / 2)),
    view('view.zoomOut', 'Zoom out', ['-'], () => viewport.centre(adjudicator.timeS, viewport.spanS * 2)),
    view('view.moreGain', 'More gain', [']'], () => stepGain(Math.SQRT2)),
    view('view.lessGain', 'Less gain', ['['], () => stepGain(Math.SQRT1_2)),
    view('view.filter', 'Filtered or raw', ['F'], () => store.setState(({ filtered }) => ({ filtered: !filtered }))),
  ];
}
