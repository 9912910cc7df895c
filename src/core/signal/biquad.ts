/** A second-order section, with a0 = 1. A filter is a list of them. */
export interface Biquad {
  readonly b0: number;
  readonly b1: number;
  readonly b2: number;
  readonly a1: number;
  readonly a2: number;
}

export type Band = readonly [lowHz: number, highHz: number];

/** A corner above this share of the rate is too near the Nyquist frequency to filter anything. */
const HIGHEST_CORNER = 0.47;

/** A Butterworth filter of even order, by the bilinear transform. */
export function butterworth(kind: 'low' | 'high', cornerHz: number, rate: number, order = 2): Biquad[] {
  const k = Math.tan((Math.PI * cornerHz) / rate);
  return Array.from({ length: order / 2 }, (_, section) => {
    const damping = 2 * Math.sin((Math.PI * (2 * section + 1)) / (2 * order));
    const a0 = 1 + damping * k + k * k;
    const b0 = (kind === 'low' ? k * k : 1) / a0;
    return {
      b0,
      b1: kind === 'low' ? 2 * b0 : -2 * b0,
      b2: b0,
      a1: (2 * (k * k - 1)) / a0,
      a2: (1 - damping * k + k * k) / a0,
    };
  });
}

/** A high-pass and a low-pass in series. An edge at 0, or too high for the rate, is left open. */
export function bandFilter([lowHz, highHz]: Band, rate: number, order = 2): Biquad[] {
  return [
    ...(lowHz > 0 && lowHz < HIGHEST_CORNER * rate ? butterworth('high', lowHz, rate, order) : []),
    ...(highHz < HIGHEST_CORNER * rate ? butterworth('low', highHz, rate, order) : []),
  ];
}

/** A notch whose width at -3 dB is `hz / quality`. */
export function notch(hz: number, rate: number, quality = 30): Biquad {
  const angle = (2 * Math.PI * hz) / rate;
  const gain = 1 / (1 + Math.tan(angle / (2 * quality)));
  const middle = -2 * gain * Math.cos(angle);
  return { b0: gain, b1: middle, b2: gain, a1: middle, a2: 2 * gain - 1 };
}
