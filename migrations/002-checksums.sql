-- checksum(…) is the CRC-32 of its arguments end to end. Rhob defines it on its connection.
ALTER TABLE documents ADD COLUMN checksum INTEGER;
UPDATE documents SET checksum = checksum(spec);

ALTER TABLE snapshots ADD COLUMN checksum INTEGER;
UPDATE snapshots SET checksum = checksum(spec);

ALTER TABLE runs ADD COLUMN checksum INTEGER;
ALTER TABLE runs ADD COLUMN result_checksum INTEGER;
ALTER TABLE runs ADD COLUMN paths_checksum INTEGER;            -- null if it has no row in `paths`
UPDATE runs SET checksum = checksum(overrides, plan), result_checksum = checksum(result),
                paths_checksum = (SELECT checksum(sample) FROM paths WHERE run_id = runs.id);

-- A batch's own checksum takes in its durations, which drawing a run never reads.
ALTER TABLE batches ADD COLUMN summary_checksum INTEGER;
UPDATE batches SET summary_checksum = checksum(summary, counts);

-- `size` is the number of its points.
ALTER TABLE sweeps ADD COLUMN checksum INTEGER;
ALTER TABLE sweeps ADD COLUMN size INTEGER NOT NULL DEFAULT 0;
UPDATE sweeps SET checksum = checksum(vary, settings), size = (SELECT count(*) FROM points WHERE sweep_id = sweeps.id);

ALTER TABLE points ADD COLUMN checksum INTEGER;
UPDATE points SET checksum = checksum(key, theory);

ALTER TABLE datasets ADD COLUMN checksum INTEGER;
UPDATE datasets SET checksum = checksum(size, description);

ALTER TABLE dataset_pages ADD COLUMN checksum INTEGER;
UPDATE dataset_pages SET checksum = checksum(numbers);

ALTER TABLE analyses ADD COLUMN checksum INTEGER;
UPDATE analyses SET checksum = checksum(settings, result);
