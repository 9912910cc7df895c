import { type ReactNode, useEffect, useRef, useState } from 'react';
import type { CurationAdvice, ModelSummary } from '../../../main/api/trainingModel.ts';
import { api } from '../../connection/api.ts';
import { openInReview } from '../../rhythm/openInReview.ts';
import { Button } from '../../ui/Button.tsx';
import { CommandButton } from '../../ui/CommandButton.tsx';
import { useCommands } from '../../ui/commands.ts';
import { formatCount, formatDuration, formatShare } from '../../ui/format.ts';
import { isActive, useJobs } from '../../ui/jobs.ts';
import { Notice } from '../../ui/Notice.tsx';
import { showError } from '../../ui/toasts.ts';
import { useQuery } from '../../ui/useQuery.ts';
import { NetworkSelect } from '../NetworkSelect.tsx';
import type { OfferedNetwork } from '../trainPlace.ts';
import { Unanswered } from '../Unanswered.tsx';

type Stretch = CurationAdvice['stretches'][number];

interface Props {
  networks: readonly OfferedNetwork[];
  network: OfferedNetwork;
  models: readonly ModelSummary[];
}

export function CurateView({ networks, network, models }: Props): ReactNode {
  const query = useQuery('training.whatToCurate', { network: network.id }, ['recordings', 'edit', 'models']);
  const advice = query.data;
  const runCount = useJobs((jobs) => jobs.filter((job) => job.kind === 'extract' && isActive(job)).length);
  const unrunCount = advice?.unrunIds.length ?? 0;
  const model = models.find((each) => each.network === network.id && each.isDefault);
  useCommands([
    {
      id: 'curate.extract',
      label: unrunCount > 0 ? `Run it on ${formatCount(unrunCount, 'recording')}` : 'Run it on the rest',
      group: 'Curate',
      keys: ['E'],
      repeat: false,
      enabled: unrunCount > 0,
      run: () => advice && api.call('runs.start', { recordingIds: [...advice.unrunIds], method: advice.method }),
    },
  ]);
  return (
    <div className="train-main">
      <div className="train-bar train-bar-plain">
        <label className="inline">
          Network
          <NetworkSelect networks={networks} chosen={network.id} />
        </label>
        <span className="grow one-line muted">
          {advice &&
            (network.kind === 'denoiser'
              ? `It finds no beats of its own, so these are the doubts of ${advice.method}.`
              : model && `Where ${advice.method} is least sure with the default model, ${model.name}.`)}
        </span>
        <span className="muted" role="status">
          {runCount > 0 && `${formatCount(runCount, 'run')} to go`}
        </span>
        {unrunCount > 0 && <CommandButton command="curate.extract" variant="primary" />}
      </div>
      {!advice ? (
        <Unanswered query={query} what="The model’s results" />
      ) : advice.stretches.length > 0 ? (
        <StretchTable stretches={advice.stretches} />
      ) : (
        <Notice title={unrunCount > 0 ? 'Run the model first' : 'Nothing is in doubt'}>
          <p>
            {unrunCount > 0
              ? `Its doubts come from its results, which ${formatCount(unrunCount, 'recording')} of the study lack${unrunCount === 1 ? 's' : ''}.`
              : 'No stretch that is still to be curated has a doubtful beat. Import recordings of other subjects.'}
          </p>
        </Notice>
      )}
    </div>
  );
}

function open({ recordingId, startS, endS }: Stretch): Promise<void> {
  return openInReview(recordingId, { fetalSetId: null, maternalSetId: null }, startS, endS);
}

function StretchTable({ stretches }: { stretches: readonly Stretch[] }): ReactNode {
  const [wanted, setWanted] = useState(0);
  const index = Math.min(wanted, stretches.length - 1);
  const row = useRef<HTMLTableRowElement>(null);
  useEffect(() => {
    row.current?.scrollIntoView({ block: 'nearest' });
  }, [index]);
  useCommands(
    [
      { id: 'curate.open', label: 'Open in Review', keys: ['Enter'], run: () => open(stretches[index]) },
      {
        id: 'curate.previous',
        label: 'Previous stretch',
        keys: ['ArrowUp'],
        run: () => setWanted(Math.max(0, index - 1)),
      },
      { id: 'curate.next', label: 'Next stretch', keys: ['ArrowDown'], run: () => setWanted(index + 1) },
    ].map((command) => ({ ...command, group: 'Curate' })),
  );
  return (
    <>
      <div className="train-scroller">
        <table className="train-table train-stretches">
          <thead>
            <tr>
              {['Recording', 'Subject', 'Stretch', 'In doubt', 'Why'].map((heading) => (
                <th key={heading}>{heading}</th>
              ))}
              <th>
                <span className="visually-hidden">Action</span>
              </th>
            </tr>
          </thead>
          <tbody>
            {stretches.map((stretch, i) => {
              const { recording, subject, startS, endS, doubt, reasons, isNewSubject } = stretch;
              const times = `${formatDuration(startS)} to ${formatDuration(endS)}`;
              return (
                <tr
                  key={`${stretch.recordingId} ${startS}`}
                  ref={i === index ? row : null}
                  aria-current={i === index}
                  onClick={() => setWanted(i)}
                  onDoubleClick={() => void open(stretch).catch(showError)}
                >
                  <td title={recording}>{recording}</td>
                  <td title={subject}>
                    {subject} {isNewSubject && <span className="muted">(nothing curated yet)</span>}
                  </td>
                  <td>{times}</td>
                  <td>
                    <span className="inline">
                      <progress aria-hidden value={doubt} />
                      {formatShare(doubt)}
                    </span>
                  </td>
                  <td>{reasons.join(', ')}</td>
                  <td>
                    <Button
                      variant="quiet"
                      chord={i === index ? 'Enter' : undefined}
                      onClick={() => void open(stretch).catch(showError)}
                    >
                      Review<span className="visually-hidden">{` ${recording}, ${times}`}</span>
                    </Button>
                  </td>
                </tr>
              );
            })}
          </tbody>
        </table>
      </div>
      <p className="train-foot muted">
        In Review, correct and verify the beats, select the stretch and press 7 to mark it as curated. If no beat can be
        seen, 4 marks it as unusable. Either takes it off this list.
      </p>
    </>
  );
}
