import { sha256 } from '../../neural/sha256.ts';
import { type MethodPlan, networkIds } from '../methods/planMethod.ts';
import type { ResultSummary } from './resultSummary.ts';

/** A hash of all that decides a result. Paths, dates, the device, and the numbers of jobs and threads do not. */
export function fingerprintOf(
  plan: MethodPlan,
  { source, channels, thoracicChannels }: Pick<ResultSummary, 'source' | 'channels' | 'thoracicChannels'>,
): string {
  const { method, settings } = plan;
  const parts = [method.id, method.version, settings, networkIds(plan), source.signalHash, channels, thoracicChannels];
  return sha256(JSON.stringify(parts));
}
