import type { SegmentKind } from '../../../core/beats/segments.ts';
import type { Colour } from '../../strip/palette.ts';

interface KindLook {
  /** As it reads within a sentence. */
  readonly name: string;
  readonly label: string;
  readonly key: string;
  readonly colour: Colour;
}

export const KINDS: Readonly<Record<SegmentKind, KindLook>> = {
  'quality-a': { name: 'quality A', label: 'A readable', key: '2', colour: 'ok' },
  'quality-b': { name: 'quality B', label: 'B beats only', key: '3', colour: 'warning' },
  'quality-c': { name: 'quality C', label: 'C unusable', key: '4', colour: 'danger' },
  movement: { name: 'movement', label: 'Movement', key: '5', colour: 'movement' },
  contraction: { name: 'contraction', label: 'Contraction', key: '6', colour: 'contraction' },
  curated: { name: 'curated for training', label: 'Curated', key: '7', colour: 'accent' },
  note: { name: 'note', label: 'Note', key: '8', colour: 'muted' },
};
