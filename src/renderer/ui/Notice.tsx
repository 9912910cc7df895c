import type { ReactNode } from 'react';
import './Notice.css';

/** An empty, loading or failed state, centred in its parent. The children say what to do next. */
export function Notice({
  title,
  failed,
  children,
}: {
  title: string;
  failed?: boolean;
  children?: ReactNode;
}): ReactNode {
  return (
    <div className="notice" role={failed ? 'alert' : 'status'}>
      <h2 className={failed ? 'problem' : undefined}>{title}</h2>
      {children}
    </div>
  );
}
