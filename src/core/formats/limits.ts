import { InputError } from '../InputError.ts';

const MOST_HOURS = 48;
export const MOST_RECORDED_CHANNELS = 256;
const HIGHEST_RATE_HZ = 100_000;
/** For the forms that must be unpacked whole. MATLAB sets the same limit on an array before its version 7.3. */
export const MOST_UNPACKED_BYTES = 2 ** 31;
/** 48 hours at 300 beats a minute are under a million marks. */
export const MOST_BEAT_FILE_BYTES = 64 * 2 ** 20;

export function checkChannelCount(file: string, count: number): void {
  if (count <= MOST_RECORDED_CHANNELS) return;
  throw new InputError(
    `${file} claims ${count} channels, and the limit is ${MOST_RECORDED_CHANNELS}. Save only the channels that you need.`,
  );
}

export function checkDuration(file: string, length: number, rate: number): void {
  if (!(rate > 0 && rate <= HIGHEST_RATE_HZ)) {
    throw new InputError(
      `${file} has a sampling rate of ${rate} Hz, and the limit is ${HIGHEST_RATE_HZ} Hz. Give the right rate with --rate.`,
    );
  }
  const hours = length / rate / 3600;
  if (hours <= MOST_HOURS) return;
  throw new InputError(
    `${file} claims ${Number(hours.toPrecision(4))} hours at ${rate} Hz, and the limit is ${MOST_HOURS} hours. Split the recording, or give the right rate with --rate.`,
  );
}

export function checkSize(file: string, bytes: number, mostBytes: number): void {
  if (bytes <= mostBytes) return;
  const megabytes = (count: number): number => Math.ceil(count / 2 ** 20);
  throw new InputError(
    `${file} holds ${megabytes(bytes)} MB, and the limit for a file of its kind is ${megabytes(mostBytes)} MB. Check that it is the right file, or split it.`,
  );
}
