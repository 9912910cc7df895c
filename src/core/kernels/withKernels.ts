import { BASE64, type Kernels } from './binary.ts';
import { Heap } from './Heap.ts';

/** WebAssembly memory never shrinks, so an instance that one long signal has swollen beyond this is let go. */
const MOST_KEPT_BYTES = 96e6;

let compiled: WebAssembly.Module | undefined;
let instance: Kernels | undefined;

/**
 * Lends the loops of kernels/ and their memory. All that `work` puts there is dropped when it returns. Nothing is
 * compiled before the first call, so a page that may not run WebAssembly can still import a module that uses it.
 */
export function withKernels<Result>(work: (kernels: Kernels, heap: Heap) => Result): Result {
  compiled ??= new WebAssembly.Module(decode(BASE64));
  const kernels = (instance ??= new WebAssembly.Instance(compiled).exports as unknown as Kernels);
  const heap = new Heap(kernels);
  try {
    return heap.briefly(() => work(kernels, heap));
  } finally {
    if (kernels.memory.buffer.byteLength > MOST_KEPT_BYTES) instance = undefined;
  }
}

function decode(base64: string): Uint8Array<ArrayBuffer> {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}
