import { Channels, copyOf, Doubles, unfilled, zeros } from './List';
import { addScaled } from './vectors';

export function copyChannels(channels: Channels): Channels {
  const copies = unfilled<Doubles>(channels.length);
  for (let c = 0; c < channels.length; c++) copies[c] = copyOf(channels[c]);
  return copies;
}

export function silenceLike(channels: Channels): Channels {
  const silent = unfilled<Doubles>(channels.length);
  for (let c = 0; c < channels.length; c++) silent[c] = zeros<f64>(channels[c].length);
  return silent;
}

export function addChannels(targets: Channels, sources: Channels, scale: f64): void {
  for (let c = 0; c < targets.length; c++) addScaled(targets[c], sources[c], scale);
}
