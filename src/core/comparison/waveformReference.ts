import type { Channel, Recording } from '../recording/recording.ts';

/** As the FECGSYNDB reader and `withCleanFetalEcg` label the first fetus's own signal. */
const CLEAN_LABEL = /^Clean_fecg1_\d+$/;

export interface WaveformReference {
  readonly kind: 'scalp' | 'clean';
  /** Counted from 0. */
  readonly channels: readonly number[];
}

/** The channels that show the true fetal ECG: a simulation's clean signal, else the scalp electrode's. */
export function findWaveformReference(all: readonly Pick<Channel, 'label' | 'role'>[]): WaveformReference | null {
  const clean = all.flatMap(({ label, role }, i) => (role === 'derived' && CLEAN_LABEL.test(label) ? [i] : []));
  if (clean.length > 0) return { kind: 'clean', channels: clean };
  const scalp = all.flatMap(({ role }, i) => (role === 'scalp' ? [i] : []));
  return scalp.length > 0 ? { kind: 'scalp', channels: scalp } : null;
}

/** Appends the abdominal channels of each fetus's clean signal as derived ones, which no method is given. */
export function withCleanFetalEcg(recording: Recording, fetuses: readonly Recording[]): Recording {
  const clean = fetuses.flatMap(({ channels }, fetus) =>
    channels
      .filter(({ role }) => role === 'abdominal')
      .map((channel, i): Channel => ({ ...channel, label: `Clean_fecg${fetus + 1}_${i + 1}`, role: 'derived' })),
  );
  return { ...recording, channels: [...recording.channels, ...clean] };
}
