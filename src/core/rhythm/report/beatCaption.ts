import type { AverageBeat } from '../shape/averageBeat.ts';
import { CALIPER_LABELS, CALIPER_NAMES, type Calipers } from '../shape/calipers.ts';

/** Where the average came from, and who placed its calipers. */
export function beatCaption({ beatCount, channelLabel, inverted }: AverageBeat, moved: Calipers): string {
  const byHand = CALIPER_NAMES.filter((name) => name in moved).map((name) => CALIPER_LABELS[name]);
  const calipers = byHand.length > 0 ? `Moved by hand: ${byHand.join(', ')}.` : 'Calipers as proposed.';
  return `${beatCount.toLocaleString('en')} beats of ${channelLabel}${inverted ? ', inverted' : ''}. ${calipers}`;
}
