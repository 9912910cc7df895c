import type { ReactNode } from 'react';
import type { Heart } from '../../core/beats/beats.ts';
import { PAPER_SPEEDS_CM_PER_MIN } from '../../core/rhythm/figures/ctgPaper.ts';
import { type ReportContent, rhythmReportFile } from '../../core/rhythm/report/rhythmReport.ts';
import type { RhythmView } from '../../core/rhythm/rhythmView.ts';
import type { RecordingDetail } from '../../main/api/model.ts';
import { saveFile } from '../plot/saveFile.ts';
import { setsOf } from '../review/beatSets.ts';
import { CommandButton } from '../ui/CommandButton.tsx';
import { useCommands } from '../ui/commands.ts';
import { Choice } from './Choice.tsx';
import type { ShownSets } from './useLiveRhythm.ts';
import { usePrintedReport } from './usePrintedReport.ts';
import type { ChangeView } from './useRhythmView.ts';

interface RhythmBarProps {
  recording: RecordingDetail;
  sets: ShownSets;
  view: RhythmView;
  changeView: ChangeView;
  /** Undefined until everything in it is measured. */
  report: ReportContent | undefined;
}

export function RhythmBar({ recording, sets, view, changeView, report }: RhythmBarProps): ReactNode {
  usePrintedReport(report);
  const ofReport = { group: 'Rhythm', enabled: report !== undefined, repeat: false };
  useCommands([
    ...PAPER_SPEEDS_CM_PER_MIN.map((cmPerMin) => ({
      id: `rhythm.speed${cmPerMin}`,
      label: `${cmPerMin} cm/min`,
      group: 'Rhythm',
      keys: [String(cmPerMin)],
      run: () => changeView({ cmPerMin }),
    })),
    { ...ofReport, id: 'rhythm.print', label: 'Print report', keys: ['Mod+P'], run: () => print() },
    {
      ...ofReport,
      id: 'rhythm.save',
      label: 'Save report',
      keys: ['Mod+S'],
      run: () => report && saveFile(`${recording.name}-rhythm.html`, rhythmReportFile(report)),
    },
  ]);
  const optionsOf = (heart: Heart): { id: number; label: string }[] =>
    setsOf(recording, heart).map(({ id, name, origin }) => ({ id, label: `${name} (${origin})` }));
  return (
    <div className="rhythm-bar">
      <h2 className="one-line" title={recording.name}>
        {recording.name}
      </h2>
      <Choice
        name="Fetal set"
        chord="S"
        options={optionsOf('fetal')}
        chosenId={sets.fetalSetId}
        onChoose={(fetalSetId) => changeView({ fetalSetId })}
      />
      <Choice
        name="Maternal set"
        chord="M"
        options={optionsOf('maternal')}
        chosenId={sets.maternalSetId}
        onChoose={(maternalSetId) => changeView({ maternalSetId })}
      />
      <div className="inline grow" role="group" aria-label="Paper speed">
        {PAPER_SPEEDS_CM_PER_MIN.map((speed) => (
          <CommandButton key={speed} command={`rhythm.speed${speed}`} aria-pressed={view.cmPerMin === speed} />
        ))}
      </div>
      <div className="inline">
        <CommandButton command="rhythm.save" />
        <CommandButton command="rhythm.print" />
      </div>
    </div>
  );
}
