import type { ReactNode } from 'react';

/** A beat set's name for a narrow place: a method's changed settings go on a line below its id. */
export function SetName({ name }: { name: string }): ReactNode {
  const [, id, settings] = /^([^,]+),(.+=.+)$/.exec(name) ?? [name, name, undefined];
  return (
    <span className="compare-set-name" title={name}>
      <span className="one-line">{id}</span>
      {settings && <small className="one-line">{settings}</small>}
    </span>
  );
}
