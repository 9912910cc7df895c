import type { Channel } from './recording.ts';
import { microvoltsPerUnit } from './units.ts';

/** A voltage channel in µV. Any other channel comes back as it is. */
export function inMicrovolts(channel: Channel): Channel {
  const scale = microvoltsPerUnit(channel.unit) ?? 1;
  if (scale === 1) return channel;
  const { label, role, rate, length, quantization } = channel;
  return {
    label,
    role,
    rate,
    length,
    unit: 'uV',
    quantization: quantization && { ...quantization, gain: quantization.gain / scale },
    read(start, end) {
      const samples = channel.read(start, end);
      for (let i = 0; i < samples.length; i++) samples[i] *= scale;
      return samples;
    },
  };
}
