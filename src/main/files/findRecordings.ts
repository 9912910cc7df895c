import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { isFolder } from './FileSet.ts';

export function findRecordings(paths: readonly string[]): string[] {
  return paths.flatMap((path) =>
    isFolder(path)
      ? readdirSync(path, { recursive: true, encoding: 'utf8' })
          .filter((name) => /(?<!_fecg)\.(hea|[eb]df)$/i.test(name))
          .sort()
          .map((name) => join(path, name))
      : [path],
  );
}
