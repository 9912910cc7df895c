import type { Extraction, ExtractionInput } from '../../core/extraction/method.ts';
import { findMethod } from '../../core/extraction/methods.ts';
import type { NetworkRecord } from '../../core/extraction/networkRecord.ts';
import { runExtraction, type RunOptions } from '../threads/runExtraction.ts';
import type { MethodPlan } from './planMethod.ts';

export interface MethodResult extends Omit<Extraction, 'channelNotes'> {
  /** If a network drew or denoised the fetal ECG. */
  readonly networks?: NetworkRecord;
}

/** Runs any extractor of the registry, and then any denoiser. onnxruntime is loaded only for a network. */
export async function runMethod(
  plan: MethodPlan,
  input: ExtractionInput,
  options: RunOptions = {},
): Promise<MethodResult> {
  if (plan.model ?? plan.denoiser) return (await import('./runWithNetworks.ts')).runWithNetworks(plan, input, options);
  return runExtraction(findMethod(plan.method.id), input, plan.settings, options);
}
