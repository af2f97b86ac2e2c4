ALTER TABLE file ADD COLUMN reason TEXT NOT NULL DEFAULT '';     -- why its rows do not count
ALTER TABLE file ADD COLUMN encoding TEXT NOT NULL DEFAULT '';   -- the --encoding that it was read with
ALTER TABLE file ADD COLUMN definition TEXT NOT NULL DEFAULT ''; -- a digest of its kind, if that is a firm's own
CREATE INDEX file_not_loaded ON file (sha256) WHERE state <> 'loaded';

UPDATE file SET reason = CASE
  WHEN state = 'replaced' THEN 'replaced'
  WHEN end_note LIKE 'made good by %' THEN 'made_good'
  WHEN ended_at <> '' THEN 'withdrawn'
  WHEN error LIKE '%: it is ambiguous: %' THEN 'ambiguous'
  WHEN error LIKE '% has been pruned and takes no more files%' THEN 'pruned'
  WHEN state = 'settled' THEN 'unknown'
  ELSE 'damaged' END
WHERE state NOT IN ('loading', 'loaded');

-- A digest of a capture's fills of a pruned date, by which a later export of the same fills is known.
ALTER TABLE file_date ADD COLUMN fills TEXT NOT NULL DEFAULT '';

-- What each path held when a load last saw it.
CREATE TABLE sighting (
  path     TEXT NOT NULL,
  member   TEXT NOT NULL,    -- of an archive
  sha256   TEXT NOT NULL,
  size     INTEGER NOT NULL,
  modified INTEGER NOT NULL, -- in nanoseconds since 1970; where schema 1 did not keep it, minus the time of reading
  date     TEXT NOT NULL,    -- the one that it was given, if it has none of its own
  PRIMARY KEY (path, member, sha256)
) STRICT, WITHOUT ROWID;
CREATE INDEX sighting_by_time ON sighting (modified) WHERE date <> '';

INSERT INTO sighting (path, member, sha256, size, modified, date)
SELECT path, member, sha256, size, -1000000000 * (unixepoch(loaded_at) + 1), iif(state IN ('refused', 'settled'), '', date) FROM (
  SELECT path, iif(instr(name, '!'), substr(name, instr(name, '!') + 1), '') AS member, sha256, size, state, date, loaded_at, max(id)
  FROM file WHERE state <> 'loading' AND sha256 <> '' GROUP BY 1, 2, 3);

-- Each delivery of a file that was not read. One that stays in its folder keeps its one row.
CREATE TABLE ignored (
  path     TEXT NOT NULL,
  member   TEXT NOT NULL,
  modified INTEGER NOT NULL,
  sha256   TEXT NOT NULL,
  reason   TEXT NOT NULL,
  name     TEXT NOT NULL,
  kind     TEXT NOT NULL,
  size     INTEGER NOT NULL,
  date     TEXT NOT NULL, -- that of the load which first saw it
  earliest TEXT NOT NULL, -- the dates of all the loads which saw it
  latest   TEXT NOT NULL,
  seen_at  TEXT NOT NULL,
  seen_by  TEXT NOT NULL,
  UNIQUE (path, member, modified, sha256, reason)
) STRICT;
CREATE INDEX ignored_by_date ON ignored (latest);

-- The digest that a date kept when its files changed and its records did not.
CREATE TABLE kept_digest (
  date   TEXT PRIMARY KEY,
  files  TEXT NOT NULL, -- it holds while these are the date's loaded files
  digest TEXT NOT NULL
) STRICT;
