import { Doubles, unfilled } from './List';
import { dotAt } from './vectors';

/**
 * Output samples `[start, start + count)`, which lie `step` input samples apart. The input begins at its sample `first`.
 * `weights` has a row for each of `phases` positions between two input samples.
 */
export function interpolate(
  input: Doubles,
  first: f64,
  start: f64,
  count: i32,
  step: f64,
  weights: Doubles,
  phases: i32,
): Doubles {
  const taps = weights.length / phases;
  const length = input.length;
  const output = unfilled<f64>(count);
  const perPhase = 1 / f64(phases);
  for (let i = 0; i < count; i++) {
    const position = floor((start + i) * step * phases + 0.5);
    const whole = floor(position * perPhase);
    const phase = i32(position - whole * phases);
    const before = i32(whole - first);
    const from = before - taps / 2 + 1;
    const isInside = from >= 0 && from + taps <= length;
    let sum = isInside ? dotAt(weights.address(phase * taps), input.address(from), taps) : NaN;
    if (isNaN(sum)) {
      // Samples that are missing or past either end count as the nearest one.
      const nearest = length > 0 ? input[min(length - 1, before + i32(2 * phase > phases))] : NaN;
      sum = 0;
      for (let k = 0, at = from; k < taps; k++, at++) {
        sum += weights[phase * taps + k] * (at >= 0 && at < length && isFinite(input[at]) ? input[at] : nearest);
      }
    }
    output[i] = sum;
  }
  return output;
}
