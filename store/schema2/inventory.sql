-- What a file shows itself to be without, such as rows whose numbers it skips.
CREATE TABLE lack (
  file    INTEGER NOT NULL REFERENCES file ON DELETE CASCADE,
  message TEXT NOT NULL
) STRICT;
CREATE INDEX lack_by_file ON lack (file);

-- Schema 1 did not count a capture's busts, which only a firm's own feed could have.
INSERT INTO cover (file, date, role, source, job, unit, business, records)
SELECT DISTINCT file, date, 'amending', source, '', unit, '', 0 FROM cover WHERE role = 'fill' AND source = 'jrt';
