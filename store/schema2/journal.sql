-- Every run, from the moment that it has the lock. One that was killed never gets an end.
CREATE TABLE journal (
  id         INTEGER PRIMARY KEY,
  command    TEXT NOT NULL,
  flags      TEXT NOT NULL,
  settings   TEXT, -- as TOML, without the hook; NULL if there were none
  who        TEXT NOT NULL,
  account    TEXT NOT NULL,
  release    TEXT NOT NULL,
  started_at TEXT NOT NULL,
  ended_at   TEXT NOT NULL DEFAULT '',
  verdict    TEXT NOT NULL DEFAULT '',
  error      TEXT NOT NULL DEFAULT ''
) STRICT;

-- What a run left each of its dates as.
CREATE TABLE journal_date (
  run      INTEGER NOT NULL REFERENCES journal,
  date     TEXT NOT NULL,
  verdict  TEXT NOT NULL,
  reports  TEXT NOT NULL, -- [{"path", "sha256"}], or blank
  reported TEXT NOT NULL, -- a digest of what they say
  PRIMARY KEY (date, run)
) STRICT, WITHOUT ROWID;
CREATE INDEX journal_date_by_run ON journal_date (run);

-- Signatures and waivers. With the events of breaks they form one hash chain.
CREATE TABLE act (
  id          INTEGER PRIMARY KEY,
  date        TEXT NOT NULL,
  action      TEXT NOT NULL,
  version     INTEGER NOT NULL,
  at          TEXT NOT NULL,
  who         TEXT NOT NULL,
  account     TEXT NOT NULL,
  note        TEXT NOT NULL,
  detail      TEXT NOT NULL,
  after_event INTEGER NOT NULL, -- its place among the events
  hash        TEXT NOT NULL     -- the chain's head with it
) STRICT;
CREATE INDEX act_by_date ON act (date);
CREATE TRIGGER act_is_never_changed BEFORE UPDATE ON act
BEGIN SELECT raise(ABORT, 'signatures and waivers are only appended'); END;
CREATE TRIGGER act_is_never_deleted BEFORE DELETE ON act
BEGIN SELECT raise(ABORT, 'signatures and waivers are only appended'); END;

-- The reports that were signed.
CREATE TABLE signed_file (
  act    INTEGER NOT NULL REFERENCES act,
  name   TEXT NOT NULL,
  sha256 TEXT NOT NULL,
  bytes  BLOB NOT NULL -- in gzip
) STRICT;
CREATE INDEX signed_file_by_sha256 ON signed_file (sha256);
CREATE TRIGGER signed_file_is_never_changed BEFORE UPDATE ON signed_file
BEGIN SELECT raise(ABORT, 'a signed report is never changed'); END;
CREATE TRIGGER signed_file_is_never_deleted BEFORE DELETE ON signed_file
BEGIN SELECT raise(ABORT, 'a signed report is never changed'); END;

-- How far the chain has been followed, so that its head is had without reading all of history.
CREATE TABLE chain (
  event INTEGER NOT NULL,
  act   INTEGER NOT NULL,
  hash  TEXT NOT NULL
) STRICT;
INSERT INTO chain VALUES (0, 0, printf('%064d', 0));
