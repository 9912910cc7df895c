import * as tf from '@tensorflow/tfjs-core';
import type { Tensors } from '../engines/engine.ts';
import type { Shape } from '../shape.ts';
import type { Inputs } from './kernels/kernel.ts';
import { KERNELS } from './kernels/kernels.ts';
import { OnnxGraph } from './OnnxGraph.ts';
import { isFree, Tracer } from './Tracer.ts';

const BACKEND = 'tracer';
/** Below every back end that computes, so that TensorFlow.js never chooses this one by itself. */
const PRIORITY = -1;

const tracer = new Tracer();
tf.registerBackend(BACKEND, () => tracer, PRIORITY);
for (const [kernelName, kernel] of Object.entries(KERNELS)) {
  const kernelFunc: tf.KernelFunc = ({ inputs, attrs }) => kernel(tracer, inputs as Inputs, attrs as never);
  tf.registerKernel({ kernelName, backendName: BACKEND, kernelFunc });
}

/** The ONNX graph of a function of float32 tensors. An axis of size `FREE_BATCH` takes any size. */
export function trace(inputs: Readonly<Record<string, Shape>>, run: (inputs: Tensors) => Tensors): OnnxGraph {
  const graph = (tracer.graph = new OnnxGraph());
  const declared = (shape: Shape): (number | string)[] => shape.map((size) => (isFree(size) ? 'batch' : size));
  const before = tf.getBackend() as string | undefined;
  // The promise is only for back ends that have yet to start.
  void tf.setBackend(BACKEND);
  try {
    tf.tidy(() => {
      const tensors = Object.entries(inputs).map(([name, shape]) => {
        const input = tracer.tensor(graph.input(name, declared(shape)), shape);
        return [name, tf.engine().makeTensorFromTensorInfo(input, tracer)] as const;
      });
      for (const [name, output] of Object.entries(run(Object.fromEntries(tensors)))) {
        graph.output(name, tracer.value(output), declared(output.shape));
      }
    });
  } finally {
    if (before) void tf.setBackend(before);
  }
  return graph;
}
