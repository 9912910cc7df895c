import { InputError } from '../InputError.ts';
import type { Channel, Recording, Signal } from '../recording/recording.ts';
import { inMicrovolts } from '../recording/inMicrovolts.ts';
import { resampled } from '../signal/resample.ts';
import type { ExtractionInput } from './method.ts';

/** Below this, a fetal QRS complex has too few samples to be told from noise. */
export const LOWEST_RATE_HZ = 100;
export const MOST_CHANNELS = 64;

/**
 * What a method may see of a recording: its abdominal channels, or those with the given numbers (counted from 1), and
 * its thoracic ones. A scalp channel is the reference that results are judged by, so it is never passed on.
 */
export function extractionInput(recording: Recording, channelNumbers?: readonly number[]): ExtractionInput {
  const { name, rate, length, channels } = recording;
  const chosen = channelNumbers
    ? [...new Set(channelNumbers)].map((number) => chosenChannel(recording, number))
    : channels.filter((channel) => channel.role === 'abdominal');
  if (chosen.length === 0) {
    const found = channels.map((channel, i) => `${i + 1} ${channel.label} (${channel.role})`).join(', ');
    throw new InputError(
      `${name} has no abdominal channel. It has: ${found}. Choose channels with --channels, or set their roles in the Library.`,
    );
  }
  if (chosen.length > MOST_CHANNELS) {
    throw new InputError(
      `${name} has ${chosen.length} abdominal channels, and extraction takes ${MOST_CHANNELS} at most. Choose some with --channels.`,
    );
  }
  if (rate < LOWEST_RATE_HZ) {
    throw new InputError(
      `${name} is sampled at ${rate} Hz, and extraction needs ${LOWEST_RATE_HZ} Hz at least. If that rate is wrong, give the right one with --rate.`,
    );
  }
  const thoracic = channels.filter((channel) => channel.role === 'thoracic' && !chosen.includes(channel));
  const prepare = (channel: Channel): Signal => onGridOf(recording, inMicrovolts(channel));
  return { rate, length, abdominal: chosen.map(prepare), thoracic: thoracic.map(prepare) };
}

function chosenChannel({ name, channels }: Recording, number: number): Channel {
  const channel = channels[number - 1];
  if (!channel)
    throw new InputError(`${name} has no channel ${number}. Its channels count from 1 to ${channels.length}.`);
  if (channel.role === 'scalp') {
    throw new InputError(
      `Channel ${number} of ${name} (${channel.label}) is a scalp channel, which extraction never reads. Choose abdominal channels.`,
    );
  }
  return channel;
}

/** The channel at the recording's rate and length; where it ends early, the rest is missing. */
function onGridOf({ rate, length }: Recording, channel: Channel): Signal {
  const source = resampled(channel, rate);

  return {
    rate,
    length,
    read(start, end) {
      const present = source.read(Math.min(start, source.length), Math.min(end, source.length));

      if (present.length === end - start) return present;
      const padded = new Float64Array(end - start).fill(NaN);
      padded.set(present);
      return padded;
    },
  };
}
