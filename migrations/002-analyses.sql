-- Every kind of analysis. The item's kind names its row in core/analyses/table.ts.
CREATE TABLE analyses (
  id       INTEGER PRIMARY KEY REFERENCES items ON DELETE CASCADE,
  data_id  INTEGER NOT NULL REFERENCES datasets,               -- a trace, or the analysis's own copy of its durations
  settings TEXT NOT NULL,                                      -- all that was asked, with the model if there is one
  result   TEXT NOT NULL
) STRICT;
CREATE INDEX analyses_by_data ON analyses (data_id);

INSERT INTO analyses
SELECT fits.id, fits.id, json_set(settings, '$.model', json(spec)), result
FROM fits JOIN snapshots ON snapshots.id = snapshot_id
WHERE json_valid(settings) AND json_valid(spec);               -- a damaged fit is named when it is read

DROP TABLE fits;
