import type { ReactNode } from 'react';

/** Outlines on a grid of 16, since fonts differ in which symbols they have. */
const OUTLINES = {
  folder: 'M1.5 3.5h4.5l1.5 2h7v7.5h-13z',
  file: 'M3.5 1.5h6l3 3v10h-9zM9.5 1.5v3h3',
  person: 'M8 2.5a2.5 2.5 0 1 0 0 5a2.5 2.5 0 1 0 0-5M3 14a5 4.5 0 0 1 10 0',
  warning: 'M8 2l6.5 11.5h-13zM8 6.5v3M8 11.3v.3',
  sliders: 'M2 4.5h12M2 11.5h12M5.5 2v5M10.5 9v5',
  up: 'M4.5 10l3.5-4l3.5 4',
  down: 'M4.5 6.5l3.5 4l3.5-4',
};

export function Icon({ name }: { name: keyof typeof OUTLINES }): ReactNode {
  return (
    <svg aria-hidden width="14" height="14" viewBox="0 0 16 16" style={{ flex: 'none' }}>
      <path
        d={OUTLINES[name]}
        fill="none"
        stroke="currentColor"
        strokeWidth="1.3"
        strokeLinecap="round"
        strokeLinejoin="round"
      />
    </svg>
  );
}
