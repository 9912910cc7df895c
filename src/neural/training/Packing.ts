import * as tf from '@tensorflow/tfjs-core';
import type { Weight, Weights } from '../models/weights.ts';
import { type Shape, sizeOf } from '../shape.ts';

export interface Part {
  readonly name: string;
  readonly shape: Shape;
}

/** Many named tensors laid end to end in one vector, so that Adam and each copy to a device are done once, not for each. */
export class Packing {
  readonly parts: readonly Part[];
  readonly size: number;

  constructor(parts: readonly Part[]) {
    this.parts = parts;
    this.size = parts.reduce((total, { shape }) => total + sizeOf(shape), 0);
  }

  pack(weights: Weights): Float32Array {
    const packed = new Float32Array(this.size);
    for (const { name, start } of this.#placed()) {
      const weight = weights.get(name);
      if (!weight) throw new Error(`There is no weight ${name}.`);
      packed.set(weight.values, start);
    }
    return packed;
  }

  unpack(packed: Float32Array): [string, Weight][] {
    return this.#placed().map(({ name, shape, start }) => [
      name,
      { shape, values: packed.slice(start, start + sizeOf(shape)) },
    ]);
  }

  split(packed: tf.Tensor): [string, tf.Tensor][] {
    const sizes = this.parts.map(({ shape }) => sizeOf(shape));
    return tf.split(packed, sizes).map((flat, i) => [this.parts[i].name, tf.reshape(flat, [...this.parts[i].shape])]);
  }

  /** `tensors` are in the order of the parts. */
  join(tensors: readonly tf.Tensor[]): tf.Tensor {
    return tf.concat(tensors.map((tensor) => tf.reshape(tensor, [-1])));
  }

  #placed(): (Part & { start: number })[] {
    let end = 0;
    return this.parts.map(({ name, shape }) => ({ name, shape, start: (end += sizeOf(shape)) - sizeOf(shape) }));
  }
}
