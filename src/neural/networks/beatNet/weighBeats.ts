import type { WeighBeats } from '../../../core/extraction/tracker/beatVotes.ts';
import type { RunModel } from '../../network.ts';
import { beatFeatures, FEATURES } from './beatFeatures.ts';
import { cutWindows, joinWindows } from './beatWindows.ts';

/** A model of the beat network, in the form that the tracker takes. */
export function weighingWith(run: RunModel): WeighBeats {
  return async (channels, residuals) => {
    const features = channels.map((channel, c) => beatFeatures(channel, residuals[c].samples));
    const outputs = await run(features.flatMap((values) => cutWindows(values, FEATURES)));
    const [length, count] = [features[0].length / FEATURES, outputs.length / channels.length];
    return channels.map((_, c) => joinWindows(outputs.slice(c * count, (c + 1) * count), length));
  };
}
