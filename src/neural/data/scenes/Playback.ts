import type { Random } from '../../../core/signal/random.ts';
import { clamp } from '../../../core/signal/statistics.ts';
import { addBetween } from '../interpolate.ts';
import { SCENE_RATE } from '../material.ts';
import type { Leads } from './leads.ts';

/** Where a short excerpt starts over, this many samples on each side teach nothing. */
const SEAM_REACH = 0.3 * SCENE_RATE;
const TRIES = 8;

/** A stretch of an excerpt, at a speed of its own. An excerpt that is too short is played again. */
export class Playback {
  readonly speed: number;
  readonly #taught: Uint8Array;
  readonly #length: number;
  /** Each pass begins at sample `at` of the scene, and at sample `from` of the excerpt. */
  readonly #passes: { at: number; from: number; length: number }[] = [];

  constructor(taught: Uint8Array, length: number, speed: number, random: Random) {
    this.#taught = taught;
    this.#length = length;
    this.speed = speed;
    const most = Math.floor((taught.length - 1) / speed) + 1;
    const from = chooseStart(taught, (Math.min(length, most) - 1) * speed, random);
    for (let at = 0; at < length; at += most) this.#passes.push({ at, from, length: Math.min(most, length - at) });
  }

  track(samples: Float32Array): Float64Array {
    return this.leads([samples], [Float64Array.of(1)])[0];
  }

  /** `joined` moves each pass to where the last one ended, for channels with a baseline. */
  leads(channels: readonly Float32Array[], leads: Leads, joined = false): Float64Array[] {
    const [{ from, length: longest }] = this.#passes;
    const first = Math.max(0, from - 1);
    const mixed = new Float32Array(Math.min(this.#taught.length, Math.ceil(from + longest * this.speed) + 2) - first);
    return leads.map((weights) => {
      mixed.fill(0);
      channels.forEach((channel, c) => weights[c] !== 0 && addShifted(mixed, channel, first, weights[c]));
      const played = new Float64Array(this.#length);
      for (const { at, length } of this.#passes) {
        if (joined && at > 0) played.fill(played[at - 1] - mixed[from - first], at, at + length);
        addBetween(played, at, at + length, mixed, from - first, this.speed, 1);
      }
      return played;
    });
  }

  /** The beats that fall in the scene, or within `overhang` samples of it. */
  times(timesS: readonly number[], overhang = 0): number[] {
    return this.#passes.flatMap(({ at, from, length }) =>
      timesS
        .map((timeS) => (timeS * SCENE_RATE - from) / this.speed)
        .filter((place) => place >= -overhang && place <= length - 1 + overhang)
        .map((place) => (at + place) / SCENE_RATE),
    );
  }

  taught(): Uint8Array {
    const taught = new Uint8Array(this.#length);
    for (const { at, from, length } of this.#passes) {
      for (let i = 0; i < length; i++) taught[at + i] = this.#taught[Math.round(from + i * this.speed)];
    }
    for (const { at } of this.#passes.slice(1)) taught.fill(0, Math.max(0, at - SEAM_REACH), at + SEAM_REACH);
    return taught;
  }
}

/** A whole sample, with something that teaches at the middle of the span if that can be had. */
function chooseStart(taught: Uint8Array, span: number, random: Random): number {
  const latest = Math.max(0, Math.floor(taught.length - 1 - span));
  let start = 0;
  for (let tries = 0; tries < TRIES; tries++) {
    start = random.index(latest + 1);
    if (taught[Math.round(start + span / 2)]) return start;
  }
  const next = taught.indexOf(1, start);
  return clamp(Math.round((next < 0 ? taught.lastIndexOf(1) : next) - span / 2), 0, latest);
}

function addShifted(target: Float32Array, source: Float32Array, first: number, weight: number): void {
  for (let i = 0; i < target.length; i++) target[i] += weight * source[first + i];
}
