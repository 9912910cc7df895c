import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';

/** `replaced` is the database that a restore took out of use. */
export type BackupKind = 'daily' | 'manual' | 'migration' | 'replaced';

/** A copy of a study's database. Signals and models need none to go with it, since they never change or go. */
export interface Backup {
  readonly name: string;
  readonly path: string;
  readonly kind: BackupKind;
  /** ISO 8601, in UTC. */
  readonly madeAt: string;
  readonly bytes: number;
}

const DATED = /^(daily|manual|replaced)-(\d{4}-\d\d-\d\dT\d\d)(\d\d)(\d\d\.\d{3}Z)\.sqlite$/;
const BEFORE_MIGRATION = /^study\.version-\d+\.sqlite$/;

export function backupFolder(studyFolder: string): string {
  return join(studyFolder, 'backups');
}

/** The time is in the name, since copying a study may change its files' dates. Windows allows no colon there. */
export function newBackupPath(studyFolder: string, kind: Exclude<BackupKind, 'migration'>): string {
  return join(backupFolder(studyFolder), `${kind}-${new Date().toISOString().replaceAll(':', '')}.sqlite`);
}

export function migrationBackupPath(studyFolder: string, version: number): string {
  return join(studyFolder, `study.version-${version}.sqlite`);
}

/** Newest first, with those from before a migration at the end. */
export function listBackups(studyFolder: string): Backup[] {
  const dated = filesIn(backupFolder(studyFolder), DATED).map((file) => ({
    ...file,
    kind: file.name.replace(DATED, '$1') as BackupKind,
    madeAt: file.name.replace(DATED, '$2:$3:$4'),
  }));
  const beforeMigration = filesIn(studyFolder, BEFORE_MIGRATION).map((file) => ({
    ...file,
    kind: 'migration' as const,
  }));
  return [
    ...dated.sort((a, b) => b.madeAt.localeCompare(a.madeAt)),
    ...beforeMigration.sort((a, b) => b.name.localeCompare(a.name, 'en', { numeric: true })),
  ];
}

function filesIn(folder: string, pattern: RegExp): Omit<Backup, 'kind'>[] {
  const names = existsSync(folder) ? readdirSync(folder).filter((name) => pattern.test(name)) : [];
  return names.flatMap((name) => {
    const path = join(folder, name);
    const stats = statSync(path, { throwIfNoEntry: false });
    return stats ? [{ name, path, madeAt: stats.mtime.toISOString(), bytes: stats.size }] : [];
  });
}
