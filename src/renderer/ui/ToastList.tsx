import type { ReactNode } from 'react';
import { Button } from './Button.tsx';
import { dismissToast, useToasts } from './toasts.ts';
import './ToastList.css';

export function ToastList(): ReactNode {
  return (
    <div className="toast-list" aria-live="polite">
      {useToasts().map(({ id, kind, message, action }) => (
        <div key={id} role={kind === 'error' ? 'alert' : undefined} className={`toast toast-${kind} inline`}>
          <p className="grow">{message}</p>
          {action && (
            <Button
              onClick={() => {
                dismissToast(id);
                action.run();
              }}
            >
              {action.label}
            </Button>
          )}
          <Button variant="quiet" aria-label="Dismiss" onClick={() => dismissToast(id)}>
            ×
          </Button>
        </div>
      ))}
    </div>
  );
}
