import { type ReactNode, useEffect, useRef } from 'react';
import { AGREEMENT_COLUMNS } from '../../core/agreement/agreementColumns.ts';
import type {
  AdjudicationProgress,
  PairAgreement,
  RecordingAgreement,
  StudyAgreement,
} from '../../main/api/teamModel.ts';
import { runCommand } from '../ui/commands.ts';
import { formatCount } from '../ui/format.ts';
import { navigate } from '../ui/navigation.ts';

export function AgreementTable({ agreement, currentId }: { agreement: StudyAgreement; currentId: number }): ReactNode {
  return (
    <div className="team-table" role="region" aria-label="Agreement" tabIndex={0}>
      <table>
        <thead>
          <tr>
            <th scope="col">Recording</th>
            <th scope="col">Annotators</th>
            {AGREEMENT_COLUMNS.map(({ title, meaning }) => (
              <th key={title} scope="col" title={meaning} data-numeric>
                {title}
              </th>
            ))}
            <th scope="col" className="team-progress">
              Consensus
            </th>
          </tr>
        </thead>
        <tbody className="team-pooled">
          {agreement.study.map((pair) => (
            <tr key={pair.annotators.join('\n')}>
              <th scope="row">
                Study <span className="muted">({formatCount(pair.recordingCount, 'recording')})</span>
              </th>
              <Figures pair={pair} />
              <td />
            </tr>
          ))}
        </tbody>
        {agreement.recordings.map((recording) => (
          <RecordingRows
            key={recording.recordingId}
            recording={recording}
            isCurrent={recording.recordingId === currentId}
          />
        ))}
      </table>
    </div>
  );
}

function RecordingRows({ recording, isCurrent }: { recording: RecordingAgreement; isCurrent: boolean }): ReactNode {
  const { recordingId, name, pairs, adjudications } = recording;
  const body = useRef<HTMLTableSectionElement>(null);
  useEffect(() => {
    if (isCurrent) body.current?.scrollIntoView({ block: 'nearest' });
  }, [isCurrent]);
  const rows = pairs.length > 0 ? pairs : [undefined];
  return (
    <tbody
      ref={body}
      aria-current={isCurrent}
      onClick={() => navigate({ recordingId })}
      onDoubleClick={() => void runCommand('team.adjudicate')}
    >
      {rows.map((pair, i) => (
        <tr key={i}>
          {i === 0 && (
            <th scope="row" rowSpan={rows.length}>
              {name}
            </th>
          )}
          <Figures pair={pair} />
          {i === 0 && (
            <td className="team-progress" rowSpan={rows.length}>
              {adjudications.length === 0 && <span className="muted">Not begun</span>}
              {adjudications.map((progress) => (
                <p key={progress.consensusId}>
                  {adjudications.length > 1 && `${progress.name}: `}
                  {progressText(progress)}
                </p>
              ))}
            </td>
          )}
        </tr>
      ))}
    </tbody>
  );
}

function Figures({ pair }: { pair: PairAgreement | undefined }): ReactNode {
  return (
    <>
      <td>{pair?.annotators.join(' and ')}</td>
      {AGREEMENT_COLUMNS.map(({ title, text }) => (
        <td key={title} data-numeric>
          {(pair && text(pair)) ?? <span className="muted">–</span>}
        </td>
      ))}
    </>
  );
}

function progressText({ disagreementCount, openCount, isBehind }: AdjudicationProgress): string {
  if (openCount > 0) return `${openCount} of ${disagreementCount} to decide`;
  return isBehind ? 'Behind its sets' : 'Finished';
}
