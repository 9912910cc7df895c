import type { Tensor } from 'onnxruntime-node';
import { encodeChain } from './encodeChain.ts';
import type { Arrays } from './engine.ts';
import { onnxruntime } from './onnxruntime.ts';
import { type OpenSession, openSession } from './openSession.ts';

/** The vectors that one run of a session hands to the next, wherever its provider leaves them. */
export class SessionState {
  #tensors: Readonly<Record<string, Tensor>>;
  #reader: OpenSession | undefined;

  constructor(initial: Arrays) {
    this.#tensors = Object.fromEntries(
      Object.entries(initial).map(([name, values]) => [name, new onnxruntime.Tensor(values)]),
    );
  }

  get tensors(): Readonly<Record<string, Tensor>> {
    return this.#tensors;
  }

  /** The garbage collector does not see a GPU's memory, so the old vectors are freed here. */
  replace(tensors: Readonly<Record<string, Tensor>>): void {
    for (const tensor of Object.values(this.#tensors)) tensor.dispose();
    this.#tensors = tensors;
  }

  async read(): Promise<Arrays> {
    const arrays: Record<string, Float32Array> = {};
    for (const [name, tensor] of Object.entries(this.#tensors)) {
      arrays[name] = (tensor.location === 'cpu' ? tensor : await this.#download(tensor)).data as Float32Array;
    }
    return arrays;
  }

  async close(): Promise<void> {
    this.replace({});
    await this.#reader?.session.release();
  }

  /** `getData` is not implemented in Node, but any session copies its output back. */
  async #download(x: Tensor): Promise<Tensor> {
    this.#reader ??= await openSession(encodeChain(['length'], [{ op: 'Identity' }]), { device: 'webgpu', threads: 1 });
    return (await this.#reader.session.run({ x })).y;
  }
}
