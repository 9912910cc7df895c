import * as tf from '@tensorflow/tfjs-core';
import type { Arrays, Program, RunningProgram, Tensors } from '../engine.ts';

/** Runs a program operation by operation on a back end of TensorFlow.js, where its state stays between runs. */
export async function runEagerly(
  backend: string,
  program: Program,
  firstState: Arrays,
): Promise<Omit<RunningProgram, 'device'>> {
  await tf.setBackend(backend);
  let state: Tensors = mapValues(firstState, (values) => tf.tensor1d(values.slice()));
  return {
    async run(inputs) {
      // Whatever ran meanwhile may have chosen another.
      await tf.setBackend(backend);
      let outputs: Arrays = {};
      const next = tf.tidy(() => {
        const given = mapValues(program.inputs, (shape, name) => tf.tensor(inputs[name], [...shape]));
        const result = program.run(given, state);
        outputs = read(result.outputs);
        // A clone shares its memory, and lets a tensor that was passed through unchanged outlive the old state.
        return mapValues(result.state, (tensor) => tf.clone(tensor));
      });
      tf.dispose(state);
      state = next;
      return outputs;
    },
    readState: async () => read(state),
    close: async () => tf.dispose(state),
  };
}

function read(tensors: Tensors): Arrays {
  return mapValues(tensors, (tensor) => Float32Array.from(tensor.dataSync()));
}

function mapValues<From, To>(
  record: Readonly<Record<string, From>>,
  change: (value: From, name: string) => To,
): Record<string, To> {
  return Object.fromEntries(Object.entries(record).map(([name, value]) => [name, change(value, name)]));
}
