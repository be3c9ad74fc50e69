-- An analysis may have several inputs. It keeps the units that they had, so that editing a trace changes no result.
CREATE TABLE analyses_with_inputs (
  id              INTEGER PRIMARY KEY REFERENCES items ON DELETE CASCADE,
  inputs          TEXT NOT NULL,                               -- data sets' ids in order, as JSON; its own id for its own copy
  units           TEXT NOT NULL,                               -- DataUnits
  inputs_checksum INTEGER,                                     -- of inputs and units
  settings        TEXT NOT NULL,                               -- all that was asked, with the model if there is one
  result          TEXT NOT NULL,
  checksum        INTEGER                                      -- of settings and result
) STRICT;

-- json_patch leaves out the keys that are null. Damaged data are named when the analysis is read.
INSERT INTO analyses_with_inputs (id, inputs, units, settings, result, checksum)
SELECT analyses.id, json_array(data_id),
       iif(json_valid(description),
           json_patch('{}', json_object('frameTime', description -> 'frameTime',
                                        'lengthUnit', description -> 'lengthUnit',
                                        'timeUnit', description -> 'timeUnit')),
           '{}'),
       settings, result, analyses.checksum
FROM analyses LEFT JOIN datasets ON datasets.id = data_id;
UPDATE analyses_with_inputs SET inputs_checksum = checksum(inputs, units);

DROP TABLE analyses;
ALTER TABLE analyses_with_inputs RENAME TO analyses;
