-- Everything that a user can name. Each kind keeps the rest in a table of its own, under the same id.
CREATE TABLE items (
  id        INTEGER PRIMARY KEY AUTOINCREMENT,
  kind      TEXT NOT NULL,
  name      TEXT NOT NULL,
  notes     TEXT NOT NULL DEFAULT '',
  created   TEXT NOT NULL,                                     -- ISO 8601, UTC
  version   TEXT NOT NULL,                                     -- of the program that made it
  deleted   INTEGER NOT NULL DEFAULT 0,                        -- kept for undo until the window closes the project
  parent_id INTEGER REFERENCES items ON DELETE CASCADE         -- the sweep that a run belongs to
) STRICT;
CREATE INDEX items_by_parent ON items (parent_id);

-- The editable JSON of models (ModelSpec) and figures (FigureSpec).
CREATE TABLE documents (
  id   INTEGER PRIMARY KEY REFERENCES items ON DELETE CASCADE,
  spec TEXT NOT NULL
) STRICT;

-- Frozen copies of models, shared by the runs, sweeps and fits that used them.
CREATE TABLE snapshots (
  id     INTEGER PRIMARY KEY,
  digest TEXT NOT NULL UNIQUE,
  spec   TEXT NOT NULL
) STRICT;

CREATE TABLE runs (
  id          INTEGER PRIMARY KEY REFERENCES items ON DELETE CASCADE,
  model_id    INTEGER REFERENCES items ON DELETE SET NULL,
  snapshot_id INTEGER NOT NULL REFERENCES snapshots,
  overrides   TEXT NOT NULL,                                   -- a sweep point's values, applied to the snapshot
  plan        TEXT NOT NULL,                                   -- RunPlan
  status      TEXT NOT NULL,                                   -- pending, cancelled or done
  seconds     REAL NOT NULL DEFAULT 0,                         -- processor time
  result      TEXT                                             -- Comparison, once done
) STRICT;
CREATE INDEX runs_by_model ON runs (model_id);
CREATE INDEX runs_by_snapshot ON runs (snapshot_id);

CREATE TABLE batches (
  run_id   INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
  number   INTEGER NOT NULL,
  events   INTEGER NOT NULL,
  checksum INTEGER NOT NULL,                                   -- CRC-32 of summary, counts and durations
  summary  TEXT NOT NULL,                                      -- BatchSummary
  counts   BLOB NOT NULL,                                      -- the fine histogram, little-endian uint32
  PRIMARY KEY (run_id, number)
) STRICT;

-- Apart from `batches`, so that drawing a run never reads them.
CREATE TABLE durations (
  run_id INTEGER NOT NULL,
  number INTEGER NOT NULL,
  steps  BLOB NOT NULL,                                        -- in units of the time step, little-endian float32
  PRIMARY KEY (run_id, number),
  FOREIGN KEY (run_id, number) REFERENCES batches ON DELETE CASCADE
) STRICT;

CREATE TABLE paths (
  run_id INTEGER PRIMARY KEY REFERENCES runs ON DELETE CASCADE,
  sample BLOB NOT NULL                                         -- PathSample, as deflated JSON
) STRICT;

CREATE TABLE sweeps (
  id          INTEGER PRIMARY KEY REFERENCES items ON DELETE CASCADE,
  snapshot_id INTEGER NOT NULL REFERENCES snapshots,
  identity    TEXT NOT NULL,                                   -- equal for sweeps that differ only in their ranges
  vary        TEXT NOT NULL,                                   -- the ranges last asked for
  settings    TEXT NOT NULL,                                   -- RunSettings, or null for theory alone
  status      TEXT NOT NULL
) STRICT;

CREATE TABLE points (
  id       INTEGER PRIMARY KEY,
  sweep_id INTEGER NOT NULL REFERENCES sweeps ON DELETE CASCADE,
  key      TEXT NOT NULL,                                      -- the point's values, as JSON with sorted names
  status   TEXT NOT NULL,                                      -- pending, done, failed, or elsewhere (another shard's)
  shard    TEXT,                                               -- I/N
  theory   TEXT,                                               -- PointTheory
  reason   TEXT,
  run_id   INTEGER REFERENCES runs ON DELETE SET NULL,
  UNIQUE (sweep_id, key)
) STRICT;
CREATE INDEX points_by_run ON points (run_id);

-- Imported traces and durations, and each fit's own copy of its durations.
CREATE TABLE datasets (
  id          INTEGER PRIMARY KEY REFERENCES items ON DELETE CASCADE,
  size        INTEGER NOT NULL,
  description TEXT NOT NULL                                    -- units, frame time, segments, walls
) STRICT;

CREATE TABLE dataset_pages (
  dataset_id INTEGER NOT NULL REFERENCES datasets ON DELETE CASCADE,
  number     INTEGER NOT NULL,
  numbers    BLOB NOT NULL,                                    -- little-endian float64
  PRIMARY KEY (dataset_id, number)
) STRICT;

CREATE TABLE fits (
  id          INTEGER PRIMARY KEY REFERENCES datasets ON DELETE CASCADE,
  snapshot_id INTEGER NOT NULL REFERENCES snapshots,
  settings    TEXT NOT NULL,                                   -- FitSettings
  result      TEXT NOT NULL                                    -- Fit
) STRICT;

-- Which process is computing a run or a sweep.
CREATE TABLE leases (
  item_id INTEGER PRIMARY KEY REFERENCES items ON DELETE CASCADE,
  token   TEXT NOT NULL,
  host    TEXT NOT NULL,
  pid     INTEGER NOT NULL,
  renewed INTEGER NOT NULL                                     -- milliseconds since 1970
) STRICT;
