import type { Recording } from '../../core/recording/recording.ts';
import { microvoltsPerUnit } from '../../core/recording/units.ts';

/** The unit of a fetal ECG that is extracted from these channels: µV, unless the source states no voltage. */
export function waveformUnit({ channels }: Recording, channelNumbers?: readonly number[]): string {
  const used = channels.filter(({ role }, i) => channelNumbers?.includes(i + 1) ?? role === 'abdominal');
  return used.every(({ unit }) => microvoltsPerUnit(unit) !== undefined) ? 'uV' : '';
}
