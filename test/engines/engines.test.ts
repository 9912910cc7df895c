import '@tensorflow/tfjs-backend-cpu';
import * as tf from '@tensorflow/tfjs-core';
import onnxProto from 'onnx-proto';
import { afterEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { InputError } from '../../src/core/InputError.ts';
import { encodeChain } from '../../src/neural/engines/encodeChain.ts';
import { ENGINES } from '../../src/neural/engines/engines.ts';
import { isOutOfMemory } from '../../src/neural/engines/isOutOfMemory.ts';
import { onnxEngine } from '../../src/neural/engines/onnxEngine.ts';
import { onnxruntime } from '../../src/neural/engines/onnxruntime.ts';
import { openSession } from '../../src/neural/engines/openSession.ts';
import { sliceWideSplits } from '../../src/neural/engines/sliceWideSplits.ts';
import { runEagerly } from '../../src/neural/engines/tensorflow/runEagerly.ts';
import { trace } from '../../src/neural/tracing/trace.ts';
import { scratchFolder } from '../support/scratchFolder.ts';

/** Adds each input to a total, and passes a second vector through untouched. */
const ADDER = {
  inputs: { x: [2] },
  run: ({ x }, { total, fixed }) => ({
    outputs: { weighted: tf.mul(total, fixed) },
    state: { total: tf.add(total, x), fixed },
  }),
};
const firstState = () => ({ total: Float32Array.of(1, 2), fixed: Float32Array.of(10, 100) });
const x = Float32Array.of(3, 4);

// Or the `cpu` back end advertises a faster one on the console.
tf.env().set('PROD', true);

afterEach(() => vi.unstubAllEnvs());

describe.each([
  ['traced', (state) => onnxEngine.start(ADDER, state, { device: 'cpu', threads: 1 })],
  ['run eagerly', (state) => runEagerly('cpu', ADDER, state)],
])('a program that is %s', (_, start) => {
  test('hands its state from run to run, and changes no array that it was given or has given', async () => {
    const state = firstState();
    const running = await start(state);
    expect(await running.run({ x })).toEqual({ weighted: Float32Array.of(10, 200) });
    const early = await running.readState();
    expect(await running.run({ x })).toEqual({ weighted: Float32Array.of(40, 600) });
    await running.run({ x });
    expect(await running.readState()).toEqual({ total: Float32Array.of(10, 14), fixed: Float32Array.of(10, 100) });
    await running.close();
    expect(early.total).toEqual(Float32Array.of(4, 6));
    expect(state).toEqual(firstState());
  });
});

test('eager runs leave no tensor behind, also when one fails', async () => {
  const before = tf.memory().numTensors;
  const running = await runEagerly('cpu', ADDER, firstState());
  await running.run({ x });
  await expect(running.run({ x: Float32Array.of(1) })).rejects.toThrow();
  expect(await running.run({ x })).toEqual({ weighted: Float32Array.of(40, 600) });
  await running.close();
  expect(tf.memory().numTensors).toBe(before);
});

test('a real failure to allocate is known as such', async () => {
  const long = 2 ** 22;
  const outer = {
    inputs: { a: [long, 1], b: [1, long] },
    run: ({ a, b }) => ({ outputs: { sums: tf.sum(tf.mul(a, b), 1) }, state: {} }),
  };
  const running = await onnxEngine.start(outer, {}, { device: 'cpu', threads: 1 });
  onTestFinished(() => running.close());
  const ones = new Float32Array(long).fill(1);
  await expect(running.run({ a: ones, b: ones })).rejects.toSatisfy(isOutOfMemory);
});

test('a split into more parts than WebGPU allows becomes slices that give the same parts', async () => {
  const graph = trace({ x: [2, 10] }, ({ x: whole }) => ({
    y: tf.concat(tf.split(whole, [1, 1, 1, 3, 1, 1, 1, 1], 1).toReversed(), 1),
  }));
  const sliced = sliceWideSplits(graph.encode());
  expect(onnxProto.onnx.ModelProto.decode(sliced).graph.node.map(({ opType }) => opType)).not.toContain('Split');
  const { session } = await openSession(sliced, { device: 'cpu', threads: 1 });
  onTestFinished(() => session.release());
  const counting = Float32Array.from({ length: 20 }, (_, i) => i);
  const { y } = await session.run({ x: new onnxruntime.Tensor(counting, [2, 10]) });
  expect([...y.data]).toEqual([9, 8, 7, 6, 3, 4, 5, 2, 1, 0, 19, 18, 17, 16, 13, 14, 15, 12, 11, 10]);
});

test('the tensorflow engine says how to get its package, and which devices it has', async () => {
  vi.stubEnv('PINARD_TENSORFLOW', scratchFolder());
  const engine = await ENGINES.tensorflow();
  const missing = engine.start(ADDER, firstState(), { device: 'auto' });
  await expect(missing).rejects.toThrow(InputError);
  await expect(missing).rejects.toThrow(/is not installed.*npm run setup -- --tensorflow/);
  await expect(engine.start(ADDER, firstState(), { device: 'webgpu' })).rejects.toThrow('runs on cuda or cpu');
});

describe('a GPU that passes its trial but cannot run the network', () => {
  async function openOnFailingGpu(device, failure, onNote) {
    vi.resetModules();
    vi.doMock('../../src/neural/engines/chooseDevice.ts', () => ({ chooseDevice: async () => ({ device: 'cuda' }) }));
    const { InferenceSession } = (await import('../../src/neural/engines/onnxruntime.ts')).onnxruntime;
    const { create } = InferenceSession;
    const spy = vi.spyOn(InferenceSession, 'create').mockImplementation(async (model, options) => {
      const session = await create(model, { intraOpNumThreads: 1 });
      if (options.executionProviders[0] === 'cuda') session.run = () => Promise.reject(new Error(failure));
      return session;
    });
    const fresh = await import('../../src/neural/engines/openSession.ts');
    return fresh
      .openSession(encodeChain(['batch'], [{ op: 'Neg' }]), { device, onNote })
      .finally(() => spy.mockRestore());
  }

  test('gives way to the processor under auto, with the reason', async () => {
    const notes = [];
    const { device } = await openOnFailingGpu('auto', 'No kernel', (note) => notes.push(note));
    expect(device).toBe('cpu');
    expect(notes).toEqual(['Device: cpu. The device cuda cannot run this network. No kernel.']);
  });

  test('is an error if it was named', async () => {
    await expect(openOnFailingGpu('cuda', 'No kernel')).rejects.toThrow('No kernel. Choose the device cpu.');
  });

  test('is kept for a smaller batch if it only lacks memory', async () => {
    await expect(openOnFailingGpu('auto', 'CUDA failure 2: out of memory')).rejects.toSatisfy(isOutOfMemory);
  });
});
