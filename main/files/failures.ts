/** Failures of the file system and of SQLite, in users' words. */
import { InputError } from '../../core/errors.ts';

/** The input was fine but the machine let it down: a full disk, a crashed worker. */
export class SystemFailure extends Error {}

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
  [/^SQLITE_READONLY/, InputError, (path) => `${path} is read-only. Save a copy elsewhere, or change its permissions.`],
  [
    /^SQLITE_CORRUPT|^SQLITE_NOTADB/,
    InputError,
    (path) => `${path} is damaged or truncated, and was left untouched. Restore it from a backup.`,
  ],
  [
    /^ENOSPC|^EDQUOT|^EFBIG|^SQLITE_FULL/,
    SystemFailure,
    (path) => `The disk is full, so ${path} cannot be written. ${KEPT}. Free some space and try again.`,
  ],
  [
    /^SQLITE_IOERR|^EIO/,
    SystemFailure,
    (path) => `${path} cannot be written: the disk is full, over quota or failing. ${KEPT}.`,
  ],
  [/^SQLITE_BUSY/, SystemFailure, (path) => `${path} is locked by another program. Close that and try again.`],
];

/** The error to show for one that came up while using `path`. */
export function explained(error: unknown, path: string): unknown {
  const code = String((error as { code?: string } | undefined)?.code);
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
