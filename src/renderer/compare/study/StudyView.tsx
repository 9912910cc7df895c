import { type ReactNode, useMemo } from 'react';
import { layOutTable } from '../../../core/comparison/layOutTable.ts';
import { MEASURE_KEYS, type MeasureKey, MEASURES } from '../../../core/comparison/measures.ts';
import { TABLE_FORMATS } from '../../../core/comparison/tableFormats.ts';
import { tableNotes } from '../../../core/comparison/tableNotes.ts';
import { setNames, tabulate } from '../../../core/comparison/tabulate.ts';

import { saveFile } from '../../plot/saveFile.ts';
import { CommandButton } from '../../ui/CommandButton.tsx';
import { useCommands } from '../../ui/commands.ts';
import { Notice } from '../../ui/Notice.tsx';
import { useWorkspace } from '../../ui/workspace.ts';
import { BlindNote } from '../BlindNote.tsx';
import { Checklist } from '../Checklist.tsx';
import { type ChoiceProps, toggled } from '../choices.ts';
import { ScoringControls } from '../ScoringControls.tsx';
import { useRows } from '../useRows.ts';
import { BoxPlots } from './BoxPlots.tsx';
import { ScoreTable } from './ScoreTable.tsx';

const SAVE_KEYS = { csv: 'C', markdown: 'D', latex: 'L' } as const;
const SAVED_FORMATS = Object.keys(SAVE_KEYS) as (keyof typeof SAVE_KEYS)[];

interface StudyViewProps extends ChoiceProps {
  onOpen(recordingId: number, setName: string | null): void;
}

export function StudyView({ choices, choose, onOpen }: StudyViewProps): ReactNode {
  const { scoring, measure, commonOnly, hiddenNames } = choices;
  const needsWaveforms = MEASURES[measure].group === 'Waveform';
  const { data, isCurrent, progress, error } = useRows(null, scoring, needsWaveforms);
  const scored = data && (data.waveforms || !needsWaveforms) ? data : undefined;
  const names = useMemo(() => setNames(data?.rows ?? []), [data]);
  const table = useMemo(() => {
    const shown = names.filter((name) => !hiddenNames.includes(name));
    return scored && tabulate(scored.rows, shown, measure, commonOnly);
  }, [scored, names, hiddenNames, measure, commonOnly]);
  const open = (row: number, name: string | null): void => scored && onOpen(scored.rows[row].id, name);
  const fileName = `${useWorkspace().study?.name}-${measure}`;

  useCommands(
    SAVED_FORMATS.map((format) => {
      const { label, extension, write } = TABLE_FORMATS[format];
      return {
        id: `compare.save.${format}`,
        label: `Save the table as ${label}`,
        group: 'Compare',
        keys: [SAVE_KEYS[format]],
        repeat: false,
        enabled: isCurrent && names.length > 0,
        run: () => table && saveFile(fileName + extension, write([layOutTable(table, scoring)])),
      };
    }),
  );

  const references = data?.rows.flatMap(({ reference }) => reference ?? []) ?? [];
  return (
    <>
      <ScoringControls choices={choices} choose={choose} names={[...references, ...names]}>
        <span className="muted">Save as</span>
        {SAVED_FORMATS.map((format) => (
          <CommandButton key={format} command={`compare.save.${format}`} variant="quiet">
            {TABLE_FORMATS[format].label}
          </CommandButton>
        ))}
      </ScoringControls>
      <BlindNote />
      <div className="compare-main" aria-busy={!isCurrent && !error}>
        <div className="compare-bar compare-plain">
          <MeasureSelect measure={measure} onChange={(chosen) => choose({ measure: chosen })} />
          <label className="inline compare-gap">
            <input type="checkbox" checked={commonOnly} onChange={() => choose({ commonOnly: !commonOnly })} />
            Means over only the recordings that every column has
          </label>
          <span className="grow" />
          {!isCurrent && !error && <progress aria-label="Scoring" value={progress} />}
        </div>
        {error && (
          <p className="compare-banner problem" role="alert">
            The table is not up to date. {error}
          </p>
        )}
        {!scored || !table ? (
          !error && <Notice title="Scoring the recordings…" />
        ) : names.length === 0 ? (
          <Notice title="No results to compare">
            <p>Run some methods on the study. Their scores fill this table as they finish.</p>
            <CommandButton command="compare.run" variant="primary" />
          </Notice>
        ) : (
          <>
            <ScoreTable table={table} onOpen={open} />
            <div className="compare-summary">
              <BoxPlots table={table} allNames={names} fileName={fileName} onOpen={open} />
              <aside aria-label="Columns and notes">
                <Checklist
                  label="Columns"
                  items={names}
                  isChecked={(name) => !hiddenNames.includes(name)}
                  onToggle={(name) => choose({ hiddenNames: toggled(hiddenNames, name) })}
                />
                <p className="compare-notes muted">{tableNotes(table, scored.scoring).join(' ')}</p>
              </aside>
            </div>
          </>
        )}
      </div>
    </>
  );
}

function MeasureSelect({ measure, onChange }: { measure: MeasureKey; onChange(measure: MeasureKey): void }): ReactNode {
  return (
    <select aria-label="Measure" value={measure} onChange={({ target }) => onChange(target.value as MeasureKey)}>
      {[...Map.groupBy(MEASURE_KEYS, (key) => MEASURES[key].group)].map(([group, keys]) => (
        <optgroup key={group} label={group}>
          {keys.map((key) => (
            <option key={key} value={key}>
              {MEASURES[key].label}
            </option>
          ))}
        </optgroup>
      ))}
    </select>
  );
}
