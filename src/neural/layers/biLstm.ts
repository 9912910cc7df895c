import * as tf from '@tensorflow/tfjs-core';
import { channelsOf, timesMatrix } from './dense.ts';
import type { Initialiser, Scope } from './scope.ts';

/**
 * From `[batch, steps, channels]` to `[batch, steps, 2 × units]`: the forward direction's units, then the backward's.
 * It is unrolled, so pool first to a hundred steps or so. The gates lie in the order input, forget, output, candidate.
 */
export function biLstm(scope: Scope, x: tf.Tensor, units: number): tf.Tensor {
  const uniform: Initialiser = (random) => random.uniform(-1, 1) / Math.sqrt(units);
  const remembering: Initialiser = (_, index) => (Math.floor(index / units) === 1 ? 1 : 0);
  const byStep = tf.transpose(x, [1, 0, 2]);
  const drives = [byStep, tf.reverse(byStep, 0)].map((sequence, direction) => {
    const own = scope.child(direction === 0 ? 'forward' : 'backward');
    const driven = timesMatrix(sequence, own.weight('kernel', [channelsOf(x), 4 * units], uniform));
    return tf.add(driven, own.weight('bias', [4 * units], remembering));
  });
  const recurrent = scope.weight('recurrent', [2, units, 4 * units], uniform);
  const [forward, backward] = tf.unstack(recur(tf.stack(drives, 1), recurrent), 1);
  return tf.transpose(tf.concat([forward, tf.reverse(backward, 0)], 2), [1, 0, 2]);
}

/** Both directions at once, from `[steps, 2, batch, 4 × units]` to `[steps, 2, batch, units]`. */
const recur = tf.customGrad((...inputs) => {
  const [drives, recurrent, save] = inputs as [tf.Tensor, tf.Tensor, tf.GradSaveFunc];
  const units = channelsOf(drives) / 4;
  const [sums, cells, outputs]: tf.Tensor[][] = [[], [], []];
  for (const [t, drive] of tf.unstack(drives).entries()) {
    sums.push(t === 0 ? drive : tf.add(drive, tf.matMul(outputs[t - 1], recurrent)));
    const [gates, candidate] = tf.split(sums[t], [3 * units, units], 2);
    const [input, forget, output] = tf.split(tf.sigmoid(gates), 3, 2);
    const added = tf.mul(input, tf.tanh(candidate));
    cells.push(t === 0 ? added : tf.add(added, tf.mul(forget, cells[t - 1])));
    outputs.push(tf.mul(output, tf.tanh(cells[t])));
  }
  const value = tf.stack(outputs);
  save([tf.stack(sums), tf.stack(cells), value, recurrent]);
  return { value, gradFunc: backThroughTime };
});

/** Written out so that all that does not depend on a later step is done for every step at once: a quarter of the nodes. */
function backThroughTime(dy: tf.Tensor, [sums, cells, outputs, recurrent]: tf.Tensor[]): tf.Tensor[] {
  const parts = tf.split(sums, 4, 3);
  const [input, forget, output] = parts.slice(0, 3).map((sum) => tf.sigmoid(sum));
  const [candidate, squashed] = [tf.tanh(parts[3]), tf.tanh(cells)];
  const sigmoidSlope = (y: tf.Tensor): tf.Tensor => tf.mul(y, tf.sub(1, y));
  const tanhSlope = (y: tf.Tensor): tf.Tensor => tf.sub(1, tf.square(y));
  const slopes = [
    tf.mul(candidate, sigmoidSlope(input)),
    tf.mul(stepBefore(cells), sigmoidSlope(forget)),
    tf.mul(squashed, sigmoidSlope(output)),
    tf.mul(input, tanhSlope(candidate)),
  ];
  const [given, toSums, toCell, kept] = [dy, tf.concat(slopes, 3), tf.mul(output, tanhSlope(squashed)), forget].map(
    (all) => tf.unstack(all),
  );

  const turned = tf.transpose(recurrent, [0, 2, 1]);
  const dSums = new Array<tf.Tensor>(given.length);
  let dCell: tf.Tensor | undefined;
  for (let t = given.length - 1; t >= 0; t--) {
    const dOutput: tf.Tensor = dCell ? tf.add(given[t], tf.matMul(dSums[t + 1], turned)) : given[t];
    const own = tf.mul(dOutput, toCell[t]);
    dCell = dCell ? tf.add(own, tf.mul(dCell, kept[t + 1])) : own;
    dSums[t] = tf.mul(tf.concat([dCell, dCell, dOutput, dCell], 2), toSums[t]);
  }
  const dDrives = tf.stack(dSums);
  const [before, after] = [stepBefore(outputs), dDrives].map((all) =>
    tf.unstack(all, 1).map((direction) => tf.reshape(direction, [-1, channelsOf(all)])),
  );
  const dRecurrent = tf.stack(before.map((rows, direction) => tf.matMul(rows, after[direction], true)));
  return [dDrives, dRecurrent];
}

function stepBefore(sequence: tf.Tensor): tf.Tensor {
  const [steps, ...rest] = sequence.shape;
  return tf.concat([tf.zeros([1, ...rest]), tf.slice(sequence, 0, steps - 1)]);
}
