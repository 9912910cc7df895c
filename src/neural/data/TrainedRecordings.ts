import type { ListedRecording } from '../models/card.ts';
import { decodeFingerprint, type Fingerprint } from './fingerprint.ts';
import { SignalIndex } from './SignalIndex.ts';

/** What a model trained on, as its card lists it. */
export class TrainedRecordings {
  readonly #listed: readonly ListedRecording[];
  readonly #index = new SignalIndex<ListedRecording>();

  constructor(listed: readonly ListedRecording[]) {
    this.#listed = listed;
    for (const recording of listed) {
      for (const text of recording.fingerprints ?? []) this.#index.add(recording, decodeFingerprint(text));
    }
  }

  withSignal(fingerprint: Fingerprint): ListedRecording | undefined {
    return [...this.#index.find(fingerprint)].at(0);
  }

  /** A recording is its own subject until it is given one, and two studies may each have a `rec001`. */
  withSubject({ name, subject }: Pick<ListedRecording, 'name' | 'subject'>): ListedRecording | undefined {
    return this.#listed.find((other) => other.subject === subject && (subject !== name || subject !== other.name));
  }
}
