import * as tf from '@tensorflow/tfjs-core';
import { type Shape, sizeOf } from '../shape.ts';
import { type Attributes, OnnxGraph } from './OnnxGraph.ts';

/**
 * The batch size at which a model is traced for export. No layer has a size that this prime divides, so an axis that
 * it divides is one that grows with the batch.
 */
export const FREE_BATCH = 1009;

type Values = Float32Array | Int32Array | Uint8Array;

/** What a tensor holds while tracing. Its own shape may differ from the value's: a reshape costs no node. */
type Traced = { readonly value: string; readonly shape: Shape } | { readonly known: Values } | { readonly all: number };

/** A TensorFlow.js back end that computes nothing. Its kernels append to an ONNX graph. */
export class Tracer extends tf.KernelBackend {
  graph = new OnnxGraph();
  readonly #traced = new WeakMap<object, Traced>();

  /** A tensor that stands for a value of the graph. */
  tensor(value: string, shape: Shape, dtype: tf.DataType = 'float32'): tf.TensorInfo {
    return this.#hold({ value, shape }, shape, dtype);
  }

  filled(all: number, shape: Shape, dtype: tf.DataType): tf.TensorInfo {
    return this.#hold({ all }, shape, dtype);
  }

  reshaped(x: tf.TensorInfo, shape: Shape): tf.TensorInfo {
    return this.#hold(this.#of(x), shape, x.dtype);
  }

  /** The result of one operator on tensors, or on values of the graph. */
  apply(
    opType: string,
    inputs: readonly (tf.TensorInfo | string)[],
    shape: Shape,
    attributes?: Attributes,
    dtype?: tf.DataType,
  ): tf.TensorInfo {
    const values = inputs.map((input) => (typeof input === 'string' ? input : this.value(input)));
    return this.tensor(this.graph.node(opType, values, attributes), shape, dtype);
  }

  /** The number that fills the whole of `x`, if that is known. */
  filling(x: tf.TensorInfo): number | undefined {
    const traced = this.#of(x);
    return 'all' in traced ? traced.all : undefined;
  }

  /** The name of `x` in the graph. */
  value(x: tf.TensorInfo): string {
    const { graph } = this;
    const traced = this.#of(x);
    if ('value' in traced) {
      if (tf.util.arraysEqual([...traced.shape], x.shape)) return traced.value;
      return graph.node('Reshape', [traced.value, graph.integers(x.shape.map((size) => (isFree(size) ? -1 : size)))]);
    }
    if (x.shape.some(isFree)) throw new Error('A network that is exported cannot make a constant of the batch size.');
    if ('known' in traced) return graph.constant(traced.known, x.shape);
    const one = tf.util.getTypedArrayFromDType(x.dtype as tf.NumericDataType, 1).fill(traced.all);
    if (sizeOf(x.shape) === 1) return graph.constant(one, x.shape);
    return graph.node('Expand', [graph.constant(one, []), graph.integers(x.shape)]);
  }

  override write(values: tf.BackendValues, shape: number[], dtype: tf.DataType): object {
    const known = values as Values;
    const isFilled = known.every((value) => value === known[0]);
    return this.#hold(isFilled ? { all: known[0] } : { known }, shape, dtype).dataId;
  }

  override readSync(): never {
    throw new Error('A tensor has no values while it is traced, so a network cannot branch on them.');
  }

  override read(): never {
    return this.readSync();
  }

  // Tensors hold no memory here, so there is nothing to count or free.
  override disposeData = (): boolean => true;
  override incRef = (): void => undefined;
  override refCount = (): number => 1;
  override numDataIds = (): number => 0;
  override floatPrecision = (): 32 => 32;

  #hold(traced: Traced, shape: Shape, dtype: tf.DataType): tf.TensorInfo {
    const dataId = {};
    this.#traced.set(dataId, traced);
    return { dataId, shape: [...shape], dtype };
  }

  #of({ dataId }: tf.TensorInfo): Traced {
    const traced = this.#traced.get(dataId);
    if (!traced) throw new Error('A traced function used a tensor that was made outside it.');
    return traced;
  }
}

export function isFree(size: number): boolean {
  return size > 0 && size % FREE_BATCH === 0;
}
