/** Failures of the file system and of SQLite, in users' words. */
import { InputError } from '../../core/errors.ts';

/** The input was fine but the machine let it down: a full disk, a crashed worker. */
export class SystemFailure extends Error {}

/** Another program holds the project's lock. Nothing was written. */
export class Locked extends SystemFailure {}

/** SQLite cannot read some part of a project. */
export class Corrupt extends InputError {}

/** A stored row that is missing or altered, as a clause. The store makes of it an error that names the item. */
export class Flaw extends Error {}

/** better-sqlite3 gives SQLite's result codes by name, and Node by number. The low byte of an extended code is its primary one. */
const SQLITE_CODES: Record<number, string | undefined> = {
  5: 'BUSY',
  8: 'READONLY',
  10: 'IOERR',
  11: 'CORRUPT',
  13: 'FULL',
  14: 'CANTOPEN',
  26: 'NOTADB',
  776: 'READONLY_ROLLBACK',
  2314: 'IOERR_RDLOCK',
  3850: 'IOERR_LOCK',
};

const KEPT = 'Everything saved before is intact';
const CAUSES: [RegExp, new (message: string) => Error, (path: string) => string][] = [
  [/^ENOENT|^ENOTDIR/, InputError, (path) => `${path}: no such file or folder. Check the path.`],
  [/^EISDIR/, InputError, (path) => `${path} is a folder. Give the name of a file.`],
  [/^EEXIST/, InputError, (path) => `${path} is in the way. Choose another name.`],
  [/^ENAMETOOLONG/, InputError, (path) => `${path}: the name is too long.`],
  [
    /^EACCES|^EPERM|^EROFS|^SQLITE_CANTOPEN/,
    InputError,
    (path) => `${path}: permission denied. Choose another place, or change its permissions.`,
  ],
  [
    /^SQLITE_READONLY_ROLLBACK/,
    InputError,
    (path) =>
      `${path} was cut off while being written, and is read-only. Copy it and ${path}-journal to a place that can be written, and open it there.`,
  ],
  [/^SQLITE_READONLY/, InputError, (path) => `${path} is read-only. Save a copy elsewhere, or change its permissions.`],
  [
    /^SQLITE_CORRUPT|^SQLITE_NOTADB/,
    Corrupt,
    (path) => `${path} is damaged or truncated, and was left untouched. Restore it from a backup.`,
  ],
  [
    /^ENOSPC|^EDQUOT|^EFBIG|^SQLITE_FULL/,
    SystemFailure,
    (path) => `The disk is full, so ${path} cannot be written. ${KEPT}. Free some space and try again.`,
  ],
  [
    /^SQLITE_IOERR_(RD)?LOCK/,
    SystemFailure,
    (path) => `${path} is on a file system that has no locks. Keep it on another, or have Lustre mounted with flock.`,
  ],
  [
    /^SQLITE_IOERR|^EIO/,
    SystemFailure,
    (path) => `${path} cannot be written: the disk is full, over quota or failing. ${KEPT}.`,
  ],
  [/^SQLITE_BUSY/, Locked, (path) => `${path} is locked by another program. Close that and try again.`],
];

function codeOf(error: unknown): string {
  const { code, errcode } = (error ?? {}) as { code?: string; errcode?: number };
  return errcode ? `SQLITE_${SQLITE_CODES[errcode] ?? SQLITE_CODES[errcode & 0xff]}` : String(code);
}

/** The error to show for one that came up while using `path`. */
export function explained(error: unknown, path: string): unknown {
  const code = codeOf(error);
  const [, Kind, describe] = CAUSES.find(([pattern]) => pattern.test(code)) ?? [];
  return Kind && describe ? new Kind(describe(path)) : error;
}

export function explaining<T>(path: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw explained(error, path);
  }
}
