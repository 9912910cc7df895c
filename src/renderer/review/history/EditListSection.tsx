import { type ReactNode, useRef, useState } from 'react';
import type { ListedEdit } from '../../../main/api/editPage.ts';
import { CommandButton } from '../../ui/CommandButton.tsx';
import { useCommands } from '../../ui/commands.ts';
import { formatCount } from '../../ui/format.ts';
import { showToast } from '../../ui/toasts.ts';
import type { Review } from '../Review.ts';
import { revealRow, useRowsInSight } from '../../ui/useRowsInSight.ts';
import { EDIT_ROW_HEIGHT, EditRow } from './EditRow.tsx';
import { revertEdit, showEdit } from './showEdit.ts';
import { useEditPage } from './useEditPage.ts';

/** Everyone's edits of the recording, newest first. While it is open, its keys take over from those of the segments. */
export function EditListSection({ review }: { review: Review }): ReactNode {
  const scroller = useRef<HTMLDivElement>(null);
  const { first, end } = useRowsInSight(scroller, EDIT_ROW_HEIGHT);
  const { page, failure } = useEditPage(review.state.recording.id, first);
  const { total = 0, offset = 0, edits = [] } = page ?? {};
  const [chosen, setChosen] = useState<ListedEdit | null>(null);

  const choose = (edit: ListedEdit): void => {
    setChosen(edit);
    review.act(() => showEdit(review, edit));
  };
  const step = (by: 1 | -1): void => {
    const from = edits.findIndex(({ id }) => id === chosen?.id);
    const topRow = Math.ceil((scroller.current?.scrollTop ?? 0) / EDIT_ROW_HEIGHT);
    const index = from < 0 ? topRow - offset : from + by;
    if (index < 0 || index >= edits.length) return;
    choose(edits[index]);
    revealRow(scroller.current, offset + index, EDIT_ROW_HEIGHT);
  };
  const revert = (): void => {
    if (chosen?.mayRevert) review.act(() => revertEdit(review, edits.find(({ id }) => id === chosen.id) ?? chosen));
    else showToast('Choose one of your own edits to revert.');
  };
  useCommands([
    { id: 'history.newer', group: 'History', label: 'Newer edit', keys: ['Alt+ArrowUp'], run: () => step(-1) },
    { id: 'history.older', group: 'History', label: 'Older edit', keys: ['Alt+ArrowDown'], run: () => step(1) },
    {
      id: 'history.revert',
      group: 'History',
      label: 'Revert the chosen edit',
      keys: ['Shift+O'],
      repeat: false,
      run: revert,
    },
  ]);

  const from = Math.min(total, Math.max(first, offset));
  return (
    <>
      <section aria-label="Revert">
        <div className="review-spread">
          <span className="muted">{page ? formatCount(total, 'edit') : 'Reading the history…'}</span>
          <CommandButton
            command="history.revert"
            disabled={!chosen?.mayRevert}
            title="Takes back the chosen edit and keeps the later ones."
          >
            Revert
          </CommandButton>
        </div>
        {failure && <p className="problem review-small">{failure}</p>}
      </section>
      <section aria-label="Edits" className="review-rows">
        <div ref={scroller}>
          {page?.total === 0 && <p className="muted">Each edit is listed here, with who made it and when.</p>}
          <ul style={{ height: total * EDIT_ROW_HEIGHT, paddingTop: from * EDIT_ROW_HEIGHT }}>
            {edits.slice(from - offset, Math.max(0, end - offset)).map((edit) => (
              <EditRow
                key={edit.id}
                edit={edit}
                rate={review.state.recording.rate}
                isChosen={edit.id === chosen?.id}
                onChoose={choose}
              />
            ))}
          </ul>
        </div>
      </section>
    </>
  );
}
