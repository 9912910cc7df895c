import { both, Doubles, List, unfilled } from './List';
import { addProduct } from './pairs';

/**
 * For each of two frequencies and each second, the power there over the mean power `besideHz` below and above, by
 * Goertzel's recurrence. It is not finite in a second with no power.
 */
export function humRatios(samples: Doubles, rate: f64, firstHz: f64, secondHz: f64, besideHz: f64): List<usize> {
  const second = i32(rate + 0.5);
  const seconds = max(0, samples.length - 1) / second;
  const p = feedback(firstHz - besideHz, secondHz - besideHz, rate);
  const q = feedback(firstHz, secondHz, rate);
  const r = feedback(firstHz + besideHz, secondHz + besideHz, rate);
  const firstRatios = unfilled<f64>(seconds);
  const secondRatios = unfilled<f64>(seconds);
  for (let n = 0; n < seconds; n++) {
    let p1 = f64x2.splat(0);
    let p2 = p1;
    let q1 = p1;
    let q2 = p1;
    let r1 = p1;
    let r2 = p1;
    for (let i = n * second, end = i + second; i < end; i++) {
      // The difference keeps baseline wander from leaking in.
      const x = f64x2.sub(samples.twice(i + 1), samples.twice(i));
      const p0 = addProduct(f64x2.sub(x, p2), p, p1);
      const q0 = addProduct(f64x2.sub(x, q2), q, q1);
      const r0 = addProduct(f64x2.sub(x, r2), r, r1);
      p2 = p1;
      p1 = p0;
      q2 = q1;
      q1 = q0;
      r2 = r1;
      r1 = r0;
    }
    const beside = f64x2.mul(f64x2.add(power(p, p1, p2), power(r, r1, r2)), f64x2.splat(0.5));
    const ratios = f64x2.div(power(q, q1, q2), beside);
    firstRatios[n] = f64x2.extract_lane(ratios, 0);
    secondRatios[n] = f64x2.extract_lane(ratios, 1);
  }
  return both(firstRatios, secondRatios);
}

function feedback(firstHz: f64, secondHz: f64, rate: f64): v128 {
  return f64x2(2 * Math.cos((2 * Math.PI * firstHz) / rate), 2 * Math.cos((2 * Math.PI * secondHz) / rate));
}

function power(feedback: v128, last: v128, earlier: v128): v128 {
  const squares = addProduct(f64x2.mul(last, last), earlier, earlier);
  return f64x2.sub(squares, f64x2.mul(feedback, f64x2.mul(last, earlier)));
}
