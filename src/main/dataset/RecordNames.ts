import { wfdbName } from '../../core/formats/wfdb/encodeWfdb.ts';
import { COMPANION } from '../files/findRecordings.ts';
import { freeName } from '../study/freeName.ts';

/** Leaves room for a suffix within the 255 bytes of a file name, and a folder within Windows' 260 of a path. */
const LONGEST_NAME = 100;
/** Windows takes these for devices, whatever extension follows. */
export const WINDOWS_DEVICE = /^(con|prn|aux|nul|com\d|lpt\d)$/i;

/** Makes recordings' own names fit for files, and keeps them apart also where a file system ignores case. */
export class RecordNames {
  readonly #taken: Set<string>;

  /** A name that is fit as it is must not be lost to one that was made fit, so all are known from the start. */
  constructor(names: readonly string[]) {
    this.#taken = new Set(names.map((name) => name.toLowerCase()));
  }

  of(name: string): string {
    const plain = wfdbName(name).slice(0, LONGEST_NAME);
    const fit = COMPANION.test(plain) || WINDOWS_DEVICE.test(plain) ? `rec_${plain}` : plain;
    const record = fit === name ? name : freeName(fit, (candidate) => this.#taken.has(candidate.toLowerCase()));
    this.#taken.add(record.toLowerCase());
    return record;
  }
}
