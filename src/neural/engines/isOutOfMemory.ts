const WORDINGS = [
  // onnxruntime's arenas, on the processor and on CUDA, and the C++ runtimes
  /failed to allocate|available memory of \d+ is smaller|bad.alloc/i,
  // CUDA, cuBLAS and cuDNN
  /out of memory|STATUS_\w*ALLOC(ATION)?_FAILED/i,
  // DirectML, by its code, since Windows translates the text
  /8007000E|E_OUTOFMEMORY/i,
  // WebGPU and Vulkan
  /OutOfMemory|OUT_OF_(DEVICE|HOST)_MEMORY|exceeds the max buffer size|larger than the maximum (storage buffer )?binding size/i,
  // TensorFlow and V8
  /OOM when allocating|resource.?exhausted|array buffer allocation failed/i,
];

/** Whether a smaller batch may succeed. Each provider words it in its own way. */
export function isOutOfMemory(error: unknown): boolean {
  return error instanceof Error && WORDINGS.some((wording) => wording.test(error.message));
}
