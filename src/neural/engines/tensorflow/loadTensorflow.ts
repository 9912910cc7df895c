import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import util from 'node:util';
import * as tf from '@tensorflow/tfjs-core';
import { InputError } from '../../../core/InputError.ts';
import type { EngineOptions } from '../engine.ts';
import { asSentence } from '../obstacles.ts';

export const TENSORFLOW_BACKEND = 'tensorflow';

const PACKAGE = '@tensorflow/tfjs-node-gpu';

/** Seen from this source file or from the build. */
const PACKAGE_ROOT = new URL(import.meta.url.endsWith('.ts') ? '../../../../' : '../../', import.meta.url);

export interface Tensorflow {
  /** Of libtensorflow. */
  readonly version: string;
  readonly usesGpu: boolean;
}

interface NodeBackend {
  readonly isUsingGpuDevice: boolean;
  readonly binding: { readonly TF_Version: string };
}

/** Registers libtensorflow as a back end of TensorFlow.js. Its device and threads are settled by the first call. */
export function loadTensorflow({ device, threads }: EngineOptions): Tensorflow {
  // These are the only settings that the binding offers.
  process.env.TF_CPP_MIN_LOG_LEVEL ??= process.env.PINARD_DEBUG ? '0' : '3';
  // Or it takes all of the GPU's memory at once, and leaves onnxruntime none to score the finished model.
  process.env.TF_FORCE_GPU_ALLOW_GROWTH ??= 'true';
  if (threads) process.env.TF_NUM_INTRAOP_THREADS = String(threads);
  if (device === 'cpu') process.env.CUDA_VISIBLE_DEVICES = '-1';

  // The package calls these two, which Node 23 removed.
  Object.assign(util, {
    isArray: Array.isArray,
    isNullOrUndefined: (value: unknown) => value === null || value === undefined,
  });

  const folder = process.env.PINARD_TENSORFLOW ?? join(fileURLToPath(PACKAGE_ROOT), '.tensorflow');
  const wasProduction = tf.env().getBool('PROD');
  // It brings a copy of TensorFlow.js, which shares our engine but would warn of each kernel that it registers again.
  tf.env().set('PROD', true);
  try {
    createRequire(resolve(folder, 'package.json'))(PACKAGE);
  } catch (cause) {
    throw new InputError(describeLoadFailure(cause as Error), { cause });
  } finally {
    tf.env().set('PROD', wasProduction);
  }
  const { isUsingGpuDevice, binding } = tf.findBackend(TENSORFLOW_BACKEND) as unknown as NodeBackend;
  return { version: binding.TF_Version, usesGpu: isUsingGpuDevice };
}

function describeLoadFailure({ message }: Error): string {
  const problem = message.startsWith(`Cannot find module '${PACKAGE}'`)
    ? 'is not installed.'
    : `does not load. ${asSentence(message.split('\n')[0])}`;
  return (
    `The tensorflow engine's package, ${PACKAGE}, ${problem} ` +
    `Run "npm run setup -- --tensorflow" in Pinard's folder, or use the default engine, which does not need it.`
  );
}
