import { type ReactNode, useState } from 'react';
import { Button } from '../ui/Button.tsx';
import { CommandButton } from '../ui/CommandButton.tsx';
import { Notice } from '../ui/Notice.tsx';
import { AgreementTable } from './AgreementTable.tsx';
import { ChooseSetsDialog } from './ChooseSetsDialog.tsx';
import { type AgreementActions, useAgreement } from './useAgreement.ts';

export function AgreementView({ adjudicate }: Pick<AgreementActions, 'adjudicate'>): ReactNode {
  const [choosingId, chooseSets] = useState<number | null>(null);
  const { data, error, reload, heart, current } = useAgreement({ adjudicate, chooseSets });
  return (
    <div className="team-agreement">
      <div className="team-toolbar inline">
        <h2 className="grow">Agreement on {heart} beats</h2>
        <CommandButton command="team.heart" />
        <CommandButton command="team.review" />
        <CommandButton command="team.chooseSets" />
        <CommandButton command="team.adjudicate" variant="primary" />
      </div>
      {error ? (
        <Notice failed title="Agreement cannot be measured">
          <p>{error}</p>
          <Button onClick={reload}>Try again</Button>
        </Notice>
      ) : !data ? (
        <Notice title="Comparing the sets…" />
      ) : !current ? (
        <Notice title="No recording has two annotators yet">
          <p>
            Let a second person review a recording under their own name, or merge the file that they saved elsewhere.
          </p>
          <CommandButton command="study.annotator" />
        </Notice>
      ) : (
        <>
          <AgreementTable agreement={data} currentId={current.recordingId} />
          <p className="team-footnote muted">
            F1, timing and kappa count only what both annotators reviewed. “F1 % of all” also counts beats that they
            merely copied from the machine. Where both verified the machine’s mark, they are 0 ms apart.
          </p>
        </>
      )}
      {choosingId !== null && (
        <ChooseSetsDialog
          recordingId={choosingId}
          heart={heart}
          onChoose={(setIds) => adjudicate(choosingId, setIds)}
          onClose={() => chooseSets(null)}
        />
      )}
    </div>
  );
}
