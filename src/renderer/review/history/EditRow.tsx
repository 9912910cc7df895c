import type { ReactNode } from 'react';
import type { ListedEdit } from '../../../main/api/editPage.ts';
import { formatTime } from '../../strip/formatTime.ts';

export const EDIT_ROW_HEIGHT = 42;

const TODAY = new Intl.DateTimeFormat('en-GB', { timeStyle: 'medium' });
const EARLIER = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium', timeStyle: 'short' });

interface EditRowProps {
  edit: ListedEdit;
  rate: number;
  isChosen: boolean;
  onChoose(edit: ListedEdit): void;
}

export function EditRow({ edit, rate, isChosen, onChoose }: EditRowProps): ReactNode {
  const at = new Date(edit.at);
  const isToday = at.toDateString() === new Date().toDateString();
  return (
    <li style={{ height: EDIT_ROW_HEIGHT }} aria-current={isChosen}>
      <button
        type="button"
        title={`${edit.label}${edit.isReversed ? ' (taken back)' : ''}\n${edit.annotator}, ${EARLIER.format(at)}`}
        onMouseDown={(event) => event.preventDefault()}
        onClick={() => onChoose(edit)}
      >
        <span className="inline">
          <span className="one-line grow">{edit.isReversed ? <s className="muted">{edit.label}</s> : edit.label}</span>
          {edit.place && <span>{formatTime(Math.floor(edit.place[0] / rate), 0)}</span>}
        </span>
        <span className="inline muted">
          <span className="one-line">{edit.annotator}</span>·
          <time dateTime={edit.at}>{(isToday ? TODAY : EARLIER).format(at)}</time>
        </span>
      </button>
    </li>
  );
}
