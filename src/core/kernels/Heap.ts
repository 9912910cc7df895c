import type { Kernels } from './binary.ts';

/** Where a list's first item lies in the kernels' memory. Its length lies just before: see kernels/List.ts. */
export type Address = number;

/** Copies lists into the kernels' memory and out of it. */
export class Heap {
  readonly #kernels: Kernels;

  constructor(kernels: Kernels) {
    this.#kernels = kernels;
  }

  putDoubles(values: ArrayLike<number>): Address {
    const address = this.#kernels.reserve(values.length, 8);
    this.view(address).set(values);
    return address;
  }

  putIntegers(values: ArrayLike<number>): Address {
    const address = this.#kernels.reserve(values.length, 4);
    new Int32Array(this.#buffer, address, values.length).set(values);
    return address;
  }

  putBytes(values: Uint8Array | Int8Array): Address {
    const address = this.#kernels.reserve(values.length, 1);
    new Int8Array(this.#buffer, address, values.length).set(values);
    return address;
  }

  putChannels(channels: readonly Float64Array[]): Address {
    return this.putIntegers(channels.map((channel) => this.putDoubles(channel)));
  }

  /** No copy, so it is valid only until the next list is put or the next kernel is called. */
  view(address: Address): Float64Array {
    return new Float64Array(this.#buffer, address, this.#lengthAt(address));
  }

  doubles(address: Address): Float64Array {
    return this.view(address).slice();
  }

  /** Also reads a list of lists, as their addresses. */
  integers(address: Address): Int32Array {
    return new Int32Array(this.#buffer, address, this.#lengthAt(address)).slice();
  }

  channels(address: Address): Float64Array[] {
    return Array.from(this.integers(address), (channel) => this.doubles(channel));
  }

  /** Drops all that `work` puts in the memory, once it returns. */
  briefly<Result>(work: () => Result): Result {
    const top = this.#kernels.stackTop();
    try {
      return work();
    } finally {
      this.#kernels.dropAbove(top);
    }
  }

  /** The buffer is another one each time that the memory has grown. */
  get #buffer(): ArrayBuffer {
    return this.#kernels.memory.buffer;
  }

  #lengthAt(address: Address): number {
    return new Int32Array(this.#buffer, address - 4, 1)[0];
  }
}
