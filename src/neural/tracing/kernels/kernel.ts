import type { TensorInfo } from '@tensorflow/tfjs-core';
import type { Tracer } from '../Tracer.ts';

export type Inputs = Readonly<Record<string, TensorInfo>>;

/** Appends the nodes of one TensorFlow.js kernel. Each states the type of its own attributes. */
export type Kernel = (tracer: Tracer, inputs: Inputs, attributes: never) => TensorInfo | TensorInfo[];

/** By the names that TensorFlow.js gives them. */
export type Kernels = Readonly<Record<string, Kernel>>;
