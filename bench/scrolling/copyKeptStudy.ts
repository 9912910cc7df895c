import { existsSync, linkSync, copyFileSync, mkdirSync, readdirSync, renameSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative } from 'node:path';
import { Study } from '../../src/main/study/Study.ts';

/**
 * Puts a copy of a large study in `folder`. The study is made once, and kept in the temporary folder as
 * `pinard-bench-NAME`. Only the database is really copied, since no other file of a study ever changes.
 */
export async function copyKeptStudy(
  name: string,
  fill: (study: Study) => Promise<void>,
  folder: string,
): Promise<void> {
  const kept = join(tmpdir(), `pinard-bench-${name}`);
  if (!existsSync(kept)) {
    console.log(`Making ${kept}, which is kept for the next run.`);
    rmSync(`${kept}.partial`, { recursive: true, force: true });
    const study = new Study(`${kept}.partial`, { create: true });
    await fill(study);
    study.close();
    renameSync(study.folder, kept);
  }
  for (const file of readdirSync(kept, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile())) {
    const from = join(file.parentPath, file.name);
    const to = join(folder, relative(kept, from));
    mkdirSync(dirname(to), { recursive: true });
    (file.parentPath === kept ? copyFileSync : linkSync)(from, to);
  }
}
