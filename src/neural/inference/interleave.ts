/** Channels of one length as a model takes them: `[samples, channels]`. */
export function interleave(channels: readonly ArrayLike<number>[]): Float32Array {
  const frames = new Float32Array(channels.length * channels[0].length);
  channels.forEach((channel, c) => {
    for (let i = 0; i < channel.length; i++) frames[i * channels.length + c] = channel[i];
  });
  return frames;
}

export function deinterleave(frames: Float32Array, count: number): Float64Array[] {
  return Array.from({ length: count }, (_, c) => {
    const channel = new Float64Array(frames.length / count);
    for (let i = 0; i < channel.length; i++) channel[i] = frames[i * count + c];
    return channel;
  });
}
