import type { Recording } from '../../core/recording/recording.ts';
import { microvoltsPerUnit } from '../../core/recording/units.ts';
import { NETWORKS } from '../../neural/networks/networks.ts';

/**
 * The unit of a fetal ECG that is extracted from these channels: µV, unless the source states no voltage, or the method
 * is a network with a scale of its own.
 */
export function waveformUnit({ channels }: Recording, channelNumbers?: readonly number[], methodId?: string): string {
  const network = NETWORKS.find(({ id }) => id === methodId);
  if (network?.kind === 'extractor' && !network.keepsUnit) return '';
  const used = channels.filter(({ role }, i) => channelNumbers?.includes(i + 1) ?? role === 'abdominal');
  return used.every(({ unit }) => microvoltsPerUnit(unit) !== undefined) ? 'uV' : '';
}
