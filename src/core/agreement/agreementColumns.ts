import type { Agreement } from './agreementOf.ts';

export interface AgreementColumn {
  readonly title: string;
  readonly meaning: string;
  text(agreement: Agreement): string | undefined;
}

/** The table of agreement, on the screen and in the terminal alike. */
export const AGREEMENT_COLUMNS: readonly AgreementColumn[] = [
  {
    title: 'Both reviewed',
    meaning: 'Matched beats that both verified or marked unverifiable',
    text: ({ counts }) => String(counts.reviewedByBoth),
  },
  {
    title: 'Disputed',
    meaning: 'Beats that only one has, at a place that both reviewed',
    text: ({ counts }) => String(counts.disputed),
  },
  { title: 'F1 %', meaning: 'Over what both reviewed, within 50 ms', text: ({ f1 }) => f1Text(f1) },
  {
    title: 'Timing ms',
    meaning: 'The mean distance between the marks that both reviewed',
    text: ({ timingMs }) => timingMs?.toFixed(1),
  },
  {
    title: 'Kappa',
    meaning: "Cohen's kappa on verified against unverifiable. There is none if both used one flag only",
    text: ({ kappa }) => kappa?.toFixed(2),
  },
  {
    title: 'One reviewed',
    meaning: 'Matched beats that only one of the two reviewed',
    text: ({ counts }) => String(counts.reviewedByOne),
  },
  {
    title: 'Neither',
    meaning: "Matched beats that neither reviewed, such as the machine's, copied or accepted unseen",
    text: ({ counts }) => String(counts.reviewedByNeither),
  },
  {
    title: 'F1 % of all',
    meaning: 'Over all beats, reviewed or not. Copies of the same set raise it',
    text: ({ f1AllBeats }) => f1Text(f1AllBeats),
  },
];

/** Never 100 while a beat is in dispute. */
function f1Text(f1: number | null): string | undefined {
  return f1 === null ? undefined : (f1 < 100 ? Math.min(f1, 99.99) : f1).toFixed(2);
}
