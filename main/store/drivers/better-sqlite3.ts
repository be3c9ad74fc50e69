import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import type Sqlite from 'better-sqlite3';
import type { Driver } from './driver.ts';

/** Throws where the package is absent, or its binary cannot load, as with glibc before 2.34. */
export function loadBetterSqlite(): Driver {
  // The binary reads this from the process's own environment, once, as it loads.
  process.env.SQLITE_USE_URI = '1';
  const Database: typeof Sqlite = createRequire(import.meta.url)('better-sqlite3');
  // It loads with the first connection.
  new Database(':memory:').close();
  return {
    open(location, readonly) {
      // It trims a path, and would so open another file.
      const name = location === location.trim() ? location : pathToFileURL(location).href;
      return new Database(name, { readonly, timeout: 0 });
    },
    keyOf: String,
  };
}
