import { CHECK_SETTING } from '../../core/extraction/analyseWaveforms.ts';
import { DETECTOR_SETTING } from '../../core/extraction/detectors/detectBeats.ts';
import type { MethodDescription } from '../../core/extraction/method.ts';
import type { DenoiserNetwork, ExtractorNetwork } from '../network.ts';

/** A network as one of the methods. */
export function describeNetwork({
  id,
  kind,
  description,
  version,
}: ExtractorNetwork | DenoiserNetwork): MethodDescription {
  const settings: MethodDescription['settings'] =
    kind === 'extractor' ? { detector: DETECTOR_SETTING, check: CHECK_SETTING } : {};
  return { id, kind, description, version, settings, reconstructs: true };
}
