import { Flag } from '../../../core/beats/beats.ts';
import { beatsBetween } from '../../../core/beats/beatsBetween.ts';
import { isReviewed } from '../../../core/beats/reviewed.ts';
import type { Command } from '../../ui/commands.ts';
import { showToast } from '../../ui/toasts.ts';
import { flagBeats } from '../beatEdits.ts';
import type { Review } from '../Review.ts';
import { withSelected } from './editCommands.ts';
import { turnPage } from './moveCommands.ts';

/** On a longer page single beats cannot be judged, and one stray key would pass hundreds as seen. */
const LONGEST_FLAGGED_PAGE_S = 60;

/** A flag that was set beat by beat is kept. */
async function flagPage(review: Review, flag: Flag): Promise<void> {
  const { startS, endS, spanS, durationS } = review.viewport;
  if (spanS > LONGEST_FLAGGED_PAGE_S) {
    return showToast(`Zoom in to ${LONGEST_FLAGGED_PAGE_S} s or less to flag a page: its beats must be seen.`);
  }
  const unreviewed = beatsBetween(review.beats, startS, endS).filter((beat) => !isReviewed(beat.flag));
  if (!(await flagBeats(review, unreviewed, flag))) return;
  if (endS < durationS - 1e-9) turnPage(review, 1);
  else showToast('That was the last page.');
}

export function flagCommands(review: Review): Omit<Command, 'group'>[] {
  const flag = (to: Flag): (() => Promise<void>) => withSelected(review, (beats) => flagBeats(review, beats, to));
  return [
    { id: 'flag.verified', label: 'Verify the selected beats', keys: ['V'], run: flag(Flag.Verified) },
    { id: 'flag.unverifiable', label: 'Mark them unverifiable', keys: ['U'], run: flag(Flag.Unverifiable) },
    { id: 'flag.clear', label: 'Mark them not reviewed', keys: ['C'], run: flag(Flag.Unreviewed) },
    {
      id: 'flag.pageVerified',
      label: 'Verify the page and go on',
      keys: ['Space', 'Shift+V'],
      repeat: false,
      run: () => flagPage(review, Flag.Verified),
    },
    {
      id: 'flag.pageUnverifiable',
      label: 'Page unverifiable, and go on',
      keys: ['Shift+U'],
      repeat: false,
      run: () => flagPage(review, Flag.Unverifiable),
    },
  ];
}
