import { join, parse, resolve, sep } from 'node:path';
import { locateRecording } from '../files/locateRecording.ts';

/** Where the results of the recording at `path` go: in `folder`, under its `name` followed by `suffix`. */
export interface ResultPlace {
  readonly path: string;
  readonly folder: string;
  readonly name: string;
  readonly suffix: string;
}

/**
 * Results go straight into `outFolder`, but for recordings that share a name. Those from different folders keep the
 * part of their path that tells them apart, and those from one folder get their extension as a suffix.
 */
export function placeResults(paths: readonly string[], outFolder: string): ResultPlace[] {
  const sources = paths.map((path) => ({ path, ...parse(resolve(path)), name: nameOf(path) }));
  // Some file systems ignore case.
  const keyOf = ({ name }: { name: string }): string => name.normalize().toLowerCase();
  const namesakes = Map.groupBy(sources, keyOf);
  const sharedDepths = new Map([...namesakes].map(([key, group]) => [key, sharedDepth(group.map(({ dir }) => dir))]));
  const byFolder = Map.groupBy(sources, (source) => join(source.dir, keyOf(source)));
  return sources.map((source) => {
    const ownFolders = source.dir.split(sep).slice(sharedDepths.get(keyOf(source)));
    const neighbours = byFolder.get(join(source.dir, keyOf(source))) ?? [];
    const twins = neighbours.filter(({ ext }) => ext.toLowerCase() === source.ext.toLowerCase());
    const number = twins.length > 1 ? `-${twins.indexOf(source) + 1}` : '';
    return {
      path: source.path,
      folder: join(outFolder, ...ownFolders.map((part) => part.replace(/:$/, ''))),
      name: source.name,
      suffix: neighbours.length > 1 ? source.ext.replace('.', '_') + number : '',
    };
  });
}

function nameOf(path: string): string {
  try {
    return locateRecording(path).name;
  } catch {
    // Its job will report what is wrong with it.
    return parse(path).name;
  }
}

/** How many leading parts the folders' paths have in common. */
function sharedDepth(folders: readonly string[]): number {
  const [first, ...others] = folders.map((folder) => folder.split(sep));
  const differing = first.findIndex((part, i) => others.some((parts) => parts[i] !== part));
  return differing < 0 ? first.length : differing;
}
