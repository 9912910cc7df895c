import { Dataset, File, Group, ready } from 'h5wasm';
import { InputError } from '../../InputError.ts';
import type { ByteSource } from '../byteSource.ts';
import { checkSize, MOST_UNPACKED_BYTES } from '../limits.ts';
import { DEEPEST_STRUCTURE } from './matlabArrays.ts';
import { asNumbers, elementCount, type StoredArray } from './storedArray.ts';

/** HDF5's classes of integers and of floats. */
const NUMERIC_TYPES = [0, 1];
/** A chunk is inflated whole, however little of it is read. MATLAB's are below a megabyte. */
const MOST_CHUNK_BYTES = 2 ** 27;
const MOST_OBJECTS = 10_000;

/** The numeric arrays of a MATLAB file of version 7.3. The library holds a copy of the file until `release`. */
export async function hdf5Arrays(source: ByteSource): Promise<{ arrays: StoredArray[]; release(): void }> {
  checkSize(source.name, source.size, MOST_UNPACKED_BYTES);
  const library = await ready;
  // By default the library prints its errors and goes on.
  library.activate_throwing_error_handler();
  const guarded = <Result>(use: () => Result): Result => {
    try {
      return use();
    } catch (error) {
      if (error instanceof InputError) throw error;
      throw new InputError(`${source.name} is cut short or damaged. Copy it again, or save it with save -v7.`);
    }
  };
  const copy = `/${crypto.randomUUID()}`;
  library.FS.writeFile(copy, source.read(0, source.size));
  let file: File | undefined;
  const release = (): void => {
    const open = file;
    file = undefined;
    if (open) guarded(() => open.close());
  };

  const arrays: StoredArray[] = [];
  let objectCount = 0;
  const collect = (group: Group, path: readonly string[]): void => {
    for (const key of group.keys().filter((name) => !name.startsWith('#'))) {
      if (++objectCount > MOST_OBJECTS) return;
      const entity = group.get(key);
      if (entity instanceof Group && path.length < DEEPEST_STRUCTURE) collect(entity, [...path, key]);
      if (!(entity instanceof Dataset) || !isNumeric(entity)) continue;
      const { chunks, size } = entity.metadata;
      checkSize(source.name, elementCount(chunks ?? []) * size, MOST_CHUNK_BYTES);
      const read = datasetReader(entity);
      const shape = (entity.shape ?? []).toReversed();
      arrays.push({ name: [...path, key].join('.'), shape, read: (first, end) => guarded(() => read(first, end)) });
    }
  };
  try {
    guarded(() => collect((file = new File(copy, 'r')), []));
    return { arrays, release };
  } catch (error) {
    release();
    throw error;
  } finally {
    // An open file lives on without its name.
    library.FS.unlink(copy);
  }
}

function isNumeric(dataset: Dataset): boolean {
  const { MATLAB_class: kind, MATLAB_empty: empty } = dataset.attrs;
  if (empty || (kind && !/^(double|single|u?int\d+)$/.test(String(kind.value)))) return false;
  return NUMERIC_TYPES.includes(dataset.metadata.type) && dataset.shape !== null && dataset.shape.length <= 2;
}

/** A stretch is either within one row, or whole rows. */
function datasetReader(dataset: Dataset): StoredArray['read'] {
  const shape = dataset.shape ?? [];
  const rowLength = shape.at(-1) ?? 1;
  let last: { first: number; end: number; elements: ArrayLike<number> } | undefined;
  const slice = (first: number, end: number): unknown => {
    if (shape.length < 2) return shape.length === 0 ? [Number(dataset.value)] : dataset.slice([[first, end]]);
    const [row, endRow] = [Math.floor(first / rowLength), Math.ceil(end / rowLength)];
    return dataset.slice([
      [row, endRow],
      [first - row * rowLength, end - (endRow - 1) * rowLength],
    ]);
  };
  return (first, end) => {
    if (last?.first !== first || last.end !== end)
      last = { first, end, elements: asNumbers(slice(first, end) as ArrayLike<number>) };
    return last.elements;
  };
}
