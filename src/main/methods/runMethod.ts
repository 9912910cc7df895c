import type { Extraction, ExtractionInput } from '../../core/extraction/method.ts';
import { findMethod } from '../../core/extraction/methods.ts';
import type { NetworkRecord } from '../../core/extraction/networkRecord.ts';
import { InputError } from '../../core/InputError.ts';
import { runExtraction, type RunOptions } from '../threads/runExtraction.ts';
import type { MethodPlan } from './planMethod.ts';

export interface MethodResult extends Omit<Extraction, 'channelNotes'> {
  /** If a network took part. */
  readonly networks?: NetworkRecord;
}

/** Runs any extractor of the registry, and then any denoiser. onnxruntime is loaded only for a network. */
export async function runMethod(
  plan: MethodPlan,
  input: ExtractionInput,
  options: RunOptions = {},
): Promise<MethodResult> {
  const { method, settings, model, denoiser } = plan;
  const runPlainly = (): Promise<Extraction> => runExtraction(findMethod(method.id), input, settings, options);
  if (!model && !denoiser) return runPlainly();
  return import('./runWithNetworks.ts').then(
    ({ runWithNetworks }) => runWithNetworks(plan, input, options),
    async (error: unknown) => {
      // onnxruntime is not built for every computer, and the default method must run on all.
      if (!(error instanceof InputError) || method.reconstructs || denoiser) throw error;
      const extraction = await runPlainly();
      const warning = `${method.id} ran without its beat network, and so less accurately. ${error.message}`;
      return { ...extraction, warnings: [...extraction.warnings, warning] };
    },
  );
}
