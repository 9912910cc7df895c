import type { Channel, ChannelRole } from '../../core/recording/recording.ts';
import { roleOfChannel } from '../../core/recording/roleOfChannel.ts';
import { freeName } from '../study/freeName.ts';

export type ChannelNaming = Pick<Channel, 'label' | 'unit' | 'role'>;

const WORD =
  '[adfm]?e[ck]g|abd(?:omen|ominal)?|thor(?:ax|acic)?|chest|direct|scalp|fo?etal|maternal|extracted|derived|clean|raw|' +
  'filtered|lead|ch(?:annel)?|toco|ehg|emg|resp|[fm]hr|uc|spo2|other';
/** Words of the trade or a lead's name, then a number too short for a date or a patient's code. */
const PLAIN_LABEL = new RegExp(`^(?:(?:${WORD})[ _-]?){0,3}(?:(?:ml)?i{1,3}|av[rlf]|[av]?\\d{1,2})?$`, 'i');
const PLAIN_UNIT = /^(?:[mun]?V|mmHg|cmH2O|k?Pa|bpm|%|[mk]?Ohm|m?g|deg ?C|m?s|Hz|dB)$/i;

/** Labels from which a reader takes the role again. */
const ROLE_WORDS: Readonly<Record<ChannelRole, string>> = {
  abdominal: 'Abdomen',
  thoracic: 'Thorax',
  scalp: 'Direct',
  derived: 'Derived',
  other: 'Other',
};

/** Labels and units are free text, so only those that are known to name nobody stay. Others give way to the role. */
export function anonymousChannels(channels: readonly ChannelNaming[]): ChannelNaming[] {
  const taken = new Set(channels.map(({ label }) => label.toLowerCase()));
  return channels.map(({ label, unit: written, role }, index) => {
    const unit = PLAIN_UNIT.test(written) ? written : '';
    if (PLAIN_LABEL.test(label) && roleOfChannel(label, unit) === role) return { label, unit, role };
    const number = channels.slice(0, index + 1).filter((other) => other.role === role).length;
    return { label: freeName(`${ROLE_WORDS[role]}_${number}`, (name) => taken.has(name.toLowerCase())), unit, role };
  });
}
