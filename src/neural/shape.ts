/** A tensor's size along each axis. Channels come last: `[samples, channels]`, with the batch before them. */
export type Shape = readonly number[];

export function sizeOf(shape: Shape): number {
  return shape.reduce((size, length) => size * length, 1);
}
