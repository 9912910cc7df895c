import { methodOf } from '../../core/extraction/networkOf.ts';

/** A network's id, with the method that runs it where that has another name: `beat-net (in tracker)`. */
export function nameNetwork(id: string): string {
  return methodOf(id) === id ? id : `${id} (in ${methodOf(id)})`;
}
