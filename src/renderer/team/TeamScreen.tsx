import { type ReactNode, useState } from 'react';
import { CommandButton } from '../ui/CommandButton.tsx';
import { Notice } from '../ui/Notice.tsx';
import { useWorkspace } from '../ui/workspace.ts';
import { AdjudicationView } from './adjudication/AdjudicationView.tsx';
import { Adjudicator } from './adjudication/Adjudicator.ts';
import { AgreementView } from './AgreementView.tsx';
import { TeamPanel } from './TeamPanel.tsx';
import './TeamScreen.css';

export function TeamScreen(): ReactNode {
  const { blinding } = useWorkspace();
  const [adjudicator, setAdjudicator] = useState<Adjudicator | null>(null);
  if (adjudicator) return <AdjudicationView adjudicator={adjudicator} onClose={() => setAdjudicator(null)} />;
  return (
    <div className="team">
      {blinding === 'off' ? (
        <AgreementView
          adjudicate={async (recordingId, ids) => setAdjudicator(await Adjudicator.open(recordingId, ids))}
        />
      ) : (
        <Notice title="Blind mode is on">
          <p>Agreement and adjudication would show the others’ work. Leave blind mode when your own is finished.</p>
          <CommandButton command="study.blinding" />
        </Notice>
      )}
      <TeamPanel />
    </div>
  );
}
