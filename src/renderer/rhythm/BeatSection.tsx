import { type ReactNode, useRef } from 'react';
import { beatCaption } from '../../core/rhythm/report/beatCaption.ts';
import type { Averaged } from '../../core/rhythm/shape/averageBeat.ts';
import type { ChannelSummary } from '../../main/api/model.ts';
import { CommandButton } from '../ui/CommandButton.tsx';
import { useCommands } from '../ui/commands.ts';
import { BeatChart } from './BeatChart.tsx';
import { Choice } from './Choice.tsx';
import type { CaliperState } from './useCalipers.ts';
import type { Live } from './useLiveRhythm.ts';

interface BeatSectionProps {
  live: Live<Averaged>;
  calipers: CaliperState;
  channels: readonly ChannelSummary[];
  channel: number | null;
  onChannel(channel: number | null): void;
}

export function BeatSection({ live, calipers, channels, channel, onChannel }: BeatSectionProps): ReactNode {
  const section = useRef<HTMLElement>(null);
  const { value: beat, error } = live;
  function focusNextCaliper(): void {
    const handles = [...(section.current?.querySelectorAll<SVGElement>('[role=slider]') ?? [])];
    handles[(handles.findIndex((handle) => handle === document.activeElement) + 1) % handles.length]?.focus();
  }
  useCommands([
    { id: 'rhythm.caliper', label: 'Next caliper (then ← and →)', group: 'Rhythm', keys: ['C'], run: focusNextCaliper },
    {
      id: 'rhythm.resetCalipers',
      label: 'Give all calipers back to the proposal',
      group: 'Rhythm',
      keys: ['Shift+C'],
      enabled: Object.keys(calipers.moved).length > 0,
      run: () => calipers.reset(),
    },
  ]);
  const abdominal = channels.flatMap(({ role, label }, i) => (role === 'abdominal' ? [{ id: i + 1, label }] : []));
  return (
    <section ref={section} className="rhythm-figure" aria-label="Average beat" aria-busy={!beat && !error}>
      <header className="inline">
        <h3 className="grow one-line">Average beat</h3>
        <Choice
          name="Channel"
          chord="L"
          options={[{ id: null, label: 'Clearest' }, ...abdominal]}
          chosenId={channel}
          onChoose={onChannel}
        />
      </header>
      {beat && !('lack' in beat) ? (
        <>
          <BeatChart beat={beat} calipers={calipers} />
          <footer className="inline">
            <p className="grow muted">{beatCaption(beat, calipers.moved)}</p>
            <CommandButton command="rhythm.caliper" variant="quiet">
              Caliper
            </CommandButton>
            <CommandButton command="rhythm.resetCalipers" variant="quiet">
              Reset
            </CommandButton>
          </footer>
        </>
      ) : (
        <p className={`rhythm-lack ${error ? 'problem' : 'muted'}`}>
          {error ?? (beat ? `Not drawn: ${beat.lack}.` : 'Averaging…')}
        </p>
      )}
    </section>
  );
}
