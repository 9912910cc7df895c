import type { ChannelRole } from './recording.ts';
import { microvoltsPerUnit } from './units.ts';

/** The first pattern that fits decides. They see a label as lower-case words. */
const ROLE_PATTERNS: readonly (readonly [RegExp, ChannelRole])[] = [
  [/\b(direct|scalp|fse|d ?f ?ecg|spiral)/, 'scalp'],
  [/\b(derived|extracted|residual|indirect|clean fecg)/, 'derived'],
  [
    /\b(resp|pleth|ppg|sp ?o 2|sa ?o 2|co 2|toco|ehg|emg|eeg|eog|accel|gyro|temp|pressure|marker|event|trigger|status|annot|label|quality|flow|pulse|heart rate|uterine|ereignis|wehen)|\b(abp|art|pap|cvp|icp|bp|uc|ua|iup|[fm]?hr|acc|pcg|trig|mark|fp [12z]|[fm]?qrs)\b|^(subject|patient|record|recording)( id| number| no)?$|^id$|^other\b/,
    'other',
  ],
  [/\b(abd|a ?ecg)/, 'abdominal'],
  [/\b(thor|chest|maternal|mother)|\bm ?ecg\b/, 'thoracic'],
];

/**
 * The role that a channel's label and unit suggest. A voltage with a label that says nothing (`ECG`, `V5`, `ch1`) is
 * abdominal, so that extraction runs on it. So is `FECG`: many devices call their raw abdominal leads that.
 */
export function roleOfChannel(label: string, unit: string): ChannelRole {
  if (unit !== '' && microvoltsPerUnit(unit) === undefined) return 'other';
  const words = label
    .toLowerCase()
    .replace(/\d+/g, ' $& ')
    .replace(/[^\p{L}\d]+/gu, ' ');
  return ROLE_PATTERNS.find(([pattern]) => pattern.test(words))?.[1] ?? 'abdominal';
}
