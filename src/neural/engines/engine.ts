import type { Tensor } from '@tensorflow/tfjs-core';
import type { Shape } from '../shape.ts';
import type { Device, DeviceChoice } from './device.ts';

export type Tensors = Readonly<Record<string, Tensor>>;
export type Arrays = Readonly<Record<string, Float32Array>>;

/** A function of TensorFlow.js operations that is run again and again, such as a training step. All is float32. */
export interface Program {
  readonly inputs: Readonly<Record<string, Shape>>;
  /** `state` holds flat vectors. The state that is returned, under the same names, is given to the next run. */
  run(inputs: Tensors, state: Tensors): { readonly outputs: Tensors; readonly state: Tensors };
}

export interface RunningProgram {
  readonly device: Device;
  run(inputs: Arrays): Promise<Arrays>;
  /** Copies the state from the device. */
  readState(): Promise<Arrays>;
  close(): Promise<void>;
}

export interface EngineOptions {
  readonly device: DeviceChoice;
  /** Processor threads; the engine's own choice if not given. */
  readonly threads?: number;
  /** Receives the reason for each fallback. */
  readonly onNote?: (note: string) => void;
}

export interface Engine {
  start(program: Program, state: Arrays, options: EngineOptions): Promise<RunningProgram>;
}
