/** Channels of one length as a model takes them: `[samples, channels]`. */
export function interleave(channels: readonly ArrayLike<number>[]): Float32Array {
  const frames = new Float32Array(channels.length * channels[0].length);
  channels.forEach((channel, c) => {
    for (let i = 0; i < channel.length; i++) frames[i * channels.length + c] = channel[i];
  });
  return frames;
}
