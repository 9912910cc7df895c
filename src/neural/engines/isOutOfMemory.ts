/** Whether a smaller batch may succeed. Each provider words it in its own way. */
export function isOutOfMemory(error: unknown): boolean {
  return error instanceof Error && /out of memory|bad.alloc|failed to allocate/i.test(error.message);
}
