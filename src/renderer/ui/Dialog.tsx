import { type ReactNode, useId, useLayoutEffect, useRef, useState } from 'react';
import { Button } from './Button.tsx';
import { messageOf } from './toasts.ts';
import './Dialog.css';

interface DialogProps {
  title: string;
  size?: 'narrow' | 'medium' | 'wide';
  onClose(): void;
  /** The main action, which Enter also runs. The dialog closes when it succeeds, and shows its error if not. */
  action?: { label: string; danger?: boolean; disabled?: boolean; run(): unknown };
  closeLabel?: string;
  /** Goes at the left of the buttons. */
  footer?: ReactNode;
  children: ReactNode;
}

/** Modal for as long as it is mounted. An element with `data-autofocus` takes the focus, else the button that closes. */
export function Dialog({
  title,
  size = 'narrow',
  onClose,
  action,
  closeLabel,
  footer,
  children,
}: DialogProps): ReactNode {
  const element = useRef<HTMLDialogElement>(null);
  const titleId = useId();
  const [busy, setBusy] = useState(false);
  const [problem, setProblem] = useState<string | null>(null);

  useLayoutEffect(() => {
    const dialog = element.current;
    dialog?.showModal();
    const first = dialog?.querySelector<HTMLElement>('[data-autofocus]');
    first?.focus();
    if (first instanceof HTMLInputElement) first.select();
    return () => dialog?.close();
  }, []);

  async function submit(): Promise<void> {
    if (!action || busy) return;
    setBusy(true);
    try {
      await action.run();
      onClose();
    } catch (error) {
      setProblem(messageOf(error));
    } finally {
      setBusy(false);
    }
  }

  return (
    <dialog
      ref={element}
      className={`dialog dialog-${size}`}
      aria-labelledby={titleId}
      onCancel={(event) => {
        event.stopPropagation();
        onClose();
      }}
    >
      <form
        onChange={() => setProblem(null)}
        onSubmit={(event) => {
          event.preventDefault();
          event.stopPropagation();
          void submit();
        }}
      >
        <h2 id={titleId}>{title}</h2>
        <div className="dialog-body stack">{children}</div>
        {problem && (
          <p role="alert" className="dialog-problem problem">
            {problem}
          </p>
        )}
        <div className="dialog-footer inline">
          <div className="grow inline">{footer}</div>
          <Button data-autofocus onClick={onClose}>
            {closeLabel ?? (action ? 'Cancel' : 'Close')}
          </Button>
          {action && (
            <Button type="submit" variant={action.danger ? 'danger' : 'primary'} disabled={action.disabled}>
              {action.label}
            </Button>
          )}
        </div>
      </form>
    </dialog>
  );
}
