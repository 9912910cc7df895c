/**
 * An export never overwrites, so one that was killed while or after placing its files would refuse them when it is
 * resumed. It therefore leaves a receipt in the study just before they move.
 */
import { mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { BeforePlacing } from '../files/writeAside.ts';
import type { Study } from '../study/Study.ts';
import type { JobContext } from './JobKind.ts';

interface Receipt<Result> {
  readonly folder: string;
  /** In the order in which they move. */
  readonly files: readonly { readonly name: string; readonly stamp: string }[];
  readonly result: Result;
}

/** Accepts what an earlier attempt of this very job finished, or takes back what it placed and starts again. */
export async function exportOnce<Result>(
  { study, jobId }: JobContext,
  folder: string,
  write: (beforePlacing?: BeforePlacing<Result>) => Promise<Result>,
): Promise<Result> {
  if (jobId === undefined) return write();
  const path = join(study().folder, 'receipts', `${jobId}.json`);
  const earlier = readReceipt<Result>(path);
  if (earlier?.folder === folder) {
    const placed = earlier.files.filter(({ name, stamp }) => stampOf(join(folder, name)) === stamp);
    if (placed.at(-1) === earlier.files.at(-1)) return earlier.result;
    for (const { name } of placed) rmSync(join(folder, name), { recursive: true });
  }
  return write((aside, names, result) => {
    const files = names.map((name) => ({ name, stamp: stampOf(join(aside, name)) }));
    mkdirSync(dirname(path), { recursive: true });
    removeSpent(study(), dirname(path));
    writeFileSync(path, JSON.stringify({ folder, files, result } satisfies Receipt<Result>), { flush: true });
  });
}

/** A rename keeps it, and another file of the same name has another. */
function stampOf(path: string): string {
  const stats = statSync(path, { bigint: true, throwIfNoEntry: false });
  return stats ? `${stats.size} ${stats.mtimeNs}` : 'absent';
}

function readReceipt<Result>(path: string): Receipt<Result> | undefined {
  try {
    return JSON.parse(readFileSync(path, 'utf8'));
  } catch {
    // There is none, or it was cut short, and so no file had moved.
    return undefined;
  }
}

function removeSpent(study: Study, receipts: string): void {
  for (const name of readdirSync(receipts)) {
    const isDone = study.db.get("SELECT 1 FROM jobs WHERE id = ? AND state = 'done'", parseInt(name));
    if (isDone) rmSync(join(receipts, name), { force: true });
  }
}
