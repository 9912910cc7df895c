import { InputError } from '../InputError.ts';
import { normalUnit } from '../recording/normalUnit.ts';
import type { Channel, ChannelRole, Recording } from '../recording/recording.ts';
import { roleOfChannel } from '../recording/roleOfChannel.ts';
import { microvoltsPerUnit } from '../recording/units.ts';
import { checkChannelCount, checkDuration } from './limits.ts';
import type { ReadOptions } from './readOptions.ts';

/** A channel as its file describes it. A reader gives a role only where the format fixes one. */
export type FoundChannel = Omit<Channel, 'role'> & { readonly role?: ChannelRole };

export interface FoundSignals {
  readonly channels: readonly FoundChannel[];
  readonly warnings: readonly string[];
}

export interface ReadRecording extends Recording {
  /** The rate before any override. Times that a file states, in annotations for one, are times at this rate. */
  readonly statedRate: number;
}

/** The last step of every reader: units, roles, the user's overrides and the limits. */
export function assembleRecording(
  name: string,
  file: string,
  found: FoundSignals,
  options: ReadOptions,
): ReadRecording {
  checkChannelCount(file, found.channels.length);
  if (found.channels.every((channel) => channel.length === 0)) {
    throw new InputError(`${file} holds no samples. Choose a file that holds the signals.`);
  }
  const described = found.channels.map((channel, index) => describe(channel, index, options));
  const { rate: statedRate, length } = leadingChannel(described);
  const rate = options.rate ?? statedRate;
  const channels = described.map((channel) => ({ ...channel, rate: rate * (channel.rate / statedRate) }));
  for (const channel of channels) checkDuration(file, channel.length, channel.rate);

  const warnings = [...found.warnings];
  if (Math.abs(rate / statedRate - 1) > 1e-4) {
    warnings.push(`${file} gives a sampling rate of ${statedRate} Hz. It is read at ${rate} Hz, as asked.`);
  }
  return { name, rate, statedRate, length, channels, warnings };
}

function describe(channel: FoundChannel, index: number, options: ReadOptions): Channel {
  const label = channel.label.replace(/\p{Cc}+/gu, ' ').trim() || `ch${index + 1}`;
  const stated = normalUnit(channel.unit.replace(/\p{Cc}/gu, ''));
  const mayBeVoltage = stated === '' || microvoltsPerUnit(stated) !== undefined;
  const unit = options.unit !== undefined && mayBeVoltage ? normalUnit(options.unit) : stated;
  return { ...channel, label, unit, role: channel.role ?? roleOfChannel(label, stated) };
}

/** An abdominal channel at the rate that most of them have, the higher rate on a tie. */
function leadingChannel(channels: readonly Channel[]): Channel {
  const filled = channels.filter((channel) => channel.length > 0);
  const abdominal = filled.filter((channel) => channel.role === 'abdominal');
  const candidates = abdominal.length > 0 ? abdominal : filled;
  const sharing = ({ rate }: Channel): number => candidates.filter((other) => other.rate === rate).length;
  return candidates.toSorted((a, b) => sharing(b) - sharing(a) || b.rate - a.rate)[0];
}
