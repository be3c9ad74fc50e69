import type { Connection, Driver } from './driver.ts';

/** Node's own SQLite, which needs no native module. Throws where Node was built without it. */
export function loadNodeSqlite(): Driver {
  // Some versions of Node warn that the module is experimental, which is no concern of a user's.
  const { emitWarning } = process;
  process.emitWarning = () => undefined;
  try {
    const sqlite = process.getBuiltinModule('node:sqlite');
    if (!sqlite) throw new Error(`Node ${process.versions.node} has no SQLite of its own`);
    return {
      open: (location, readOnly) => new sqlite.DatabaseSync(location, { readOnly }) as Connection,
      keyOf: (number) => `?${number}`,
    };
  } finally {
    process.emitWarning = emitWarning;
  }
}
