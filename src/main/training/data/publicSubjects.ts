import type { Side } from '../../../neural/data/material.ts';
import { type Layout, recogniseLayout } from '../../download/recognisePublicSet.ts';

export interface PublicSubject {
  readonly subject: string;
  readonly side: Side;
  readonly records: readonly string[];
  /** Copies of its other records, and records whose reference is faulty. They neither teach nor score. */
  readonly unused: readonly string[];
}

function subject(side: Side, used: string, unused = ''): PublicSubject {
  const records = used.split(' ');
  const name = records.length > 1 ? `the group of ${records[0]}` : records[0];
  return { subject: name, side, records, unused: unused.split(' ').filter(Boolean) };
}

/** The fixed split of adfecgdb and set A. Set A names no subjects: records with nearly the same maternal beat count as one. */
const PUBLIC_SUBJECTS: readonly PublicSubject[] = [
  subject('training', 'a01 a06 a07 a10 a21'),
  subject('training', 'a27 a30 a32 a43 a46 a50 a57 a59 a60 a63 a64 a68 a70 a73 a75', 'a38 a71 a74'),
  subject('training', 'r01', 'a04 a05 a22'),
  subject('training', 'r04', 'a13 a20 a25'),
  subject('training', 'r10', 'a03 a12 a14'),
  subject('validation', 'a26 a48 a49 a51', 'a33 a47'),
  subject('validation', 'a29'),
  subject('test', 'a31 a45 a55', 'a54'),
  subject('test', 'a37'),
  subject('test', 'a39'),
  subject('test', 'r07', 'a19 a23 a24'),
  subject('test', 'r08', 'a08 a15 a17'),
];

/** `swapped` trains on the subjects that are otherwise held out, so that between two models every record is unseen. */
export const PUBLIC_SPLITS = ['usual', 'swapped'] as const;
export type PublicSplit = (typeof PUBLIC_SPLITS)[number];

export function publicSubjectsOn(side: Side, split: PublicSplit): PublicSubject[] {
  const sideOf = ({ side: usual, subject }: PublicSubject): Side => {
    if (split === 'usual') return usual;
    if (usual !== 'training') return 'training';
    return subject === 'r04' ? 'validation' : 'test';
  };
  return PUBLIC_SUBJECTS.filter((each) => sideOf(each) === side);
}

/** The subject that the user gave a recording; else, for a public record, the one that is known. */
export function subjectOf(recording: Layout, given = recording.name): string {
  if (given !== recording.name || !recogniseLayout(recording)) return given;
  return PUBLIC_SUBJECTS.find(({ records, unused }) => [...records, ...unused].includes(given))?.subject ?? given;
}
