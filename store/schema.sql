-- Schema version 1. Tables are private to the package; users read the views.
-- Dates are YYYY-MM-DD, instants RFC 3339 in UTC, and decimals text.

-- Every file that was ever offered. Only the rows of a file in state 'loaded' count.
CREATE TABLE file (
    id          INTEGER PRIMARY KEY AUTOINCREMENT,
    name        TEXT NOT NULL, -- with its archive: dgh12345.zip!bgh12345.dbf
    path        TEXT NOT NULL,
    kind        TEXT NOT NULL,
    class       TEXT NOT NULL,
    feeds       TEXT NOT NULL, -- the jobs that it may feed, with spaces between; blank for any
    unit        TEXT NOT NULL,
    date        TEXT NOT NULL, -- blank for a capture, which may hold several
    size        INTEGER NOT NULL,
    sha256      TEXT NOT NULL,
    rows        INTEGER NOT NULL DEFAULT 0,
    state       TEXT NOT NULL CHECK (state IN ('loading', 'loaded', 'replaced', 'unloaded', 'refused', 'settled')),
    error       TEXT NOT NULL DEFAULT '',
    since       TEXT, -- a refused file of unknown date holds up this date and all later ones
    loaded_at   TEXT NOT NULL,
    loaded_by   TEXT NOT NULL,
    ended_at    TEXT NOT NULL DEFAULT '',
    ended_by    TEXT NOT NULL DEFAULT '',
    end_note    TEXT NOT NULL DEFAULT '',
    replaced_by INTEGER REFERENCES file
) STRICT;
CREATE INDEX file_by_sha256 ON file (sha256);
CREATE INDEX file_by_slot ON file (kind, unit, date);
CREATE INDEX file_by_state ON file (state);

-- The dates that a file concerns.
CREATE TABLE file_date (
    date   TEXT NOT NULL,
    file   INTEGER NOT NULL REFERENCES file ON DELETE CASCADE,
    traded INTEGER NOT NULL, -- 0 where it only lists, or only numbers messages
    PRIMARY KEY (date, file)
) STRICT, WITHOUT ROWID;
CREATE INDEX file_date_by_file ON file_date (file);

-- Which units a file speaks for. The missing-side rule reads this, and no record.
CREATE TABLE cover (
    file     INTEGER NOT NULL REFERENCES file ON DELETE CASCADE,
    date     TEXT NOT NULL,
    role     TEXT NOT NULL,
    source   TEXT NOT NULL,
    job      TEXT NOT NULL,
    unit     TEXT NOT NULL,
    business TEXT NOT NULL,
    records  INTEGER NOT NULL
) STRICT;
CREATE INDEX cover_by_file ON cover (file, date);

-- What a file's reader passed over or warned of.
CREATE TABLE tally (
    file     INTEGER NOT NULL REFERENCES file ON DELETE CASCADE,
    warning  INTEGER NOT NULL,
    message  TEXT NOT NULL,
    count    INTEGER NOT NULL,
    position INTEGER NOT NULL -- of the first
) STRICT;
CREATE INDEX tally_by_file ON tally (file);

-- Trades, orders and cancels, some thousands to a row: SQLite's cost is per value bound, not per byte.
CREATE TABLE block (
    id      INTEGER PRIMARY KEY AUTOINCREMENT,
    file    INTEGER NOT NULL REFERENCES file ON DELETE CASCADE,
    date    TEXT NOT NULL,
    role    TEXT NOT NULL,
    source  TEXT NOT NULL,
    job     TEXT NOT NULL,
    count   INTEGER NOT NULL,
    first   INTEGER NOT NULL, -- the positions of its first and last records
    last    INTEGER NOT NULL,
    filter  BLOB NOT NULL, -- a Bloom filter of their ids
    records TEXT NOT NULL, -- [[position, "order_ref", "unit", ...], ...]
    texts   BLOB NOT NULL  -- the text that each was read from, compressed
) STRICT;
CREATE INDEX block_by_date ON block (date, file);
CREATE INDEX block_by_file ON block (file);

-- How each record of a block ended, a letter for each.
CREATE TABLE outcome (
    block   INTEGER PRIMARY KEY REFERENCES block ON DELETE CASCADE,
    letters TEXT NOT NULL
) STRICT;

-- The fields of an exchange file as it wrote them, in blocks too.
CREATE TABLE field_block (
    id     INTEGER PRIMARY KEY,
    file   INTEGER NOT NULL REFERENCES file ON DELETE CASCADE,
    layout TEXT NOT NULL,
    rows   TEXT NOT NULL
) STRICT;
CREATE INDEX field_block_by_file ON field_block (file, layout);

CREATE TABLE listing (
    file    INTEGER PRIMARY KEY REFERENCES file ON DELETE CASCADE,
    entries TEXT NOT NULL
) STRICT;

CREATE TABLE stream (
    file     INTEGER NOT NULL REFERENCES file ON DELETE CASCADE,
    date     TEXT NOT NULL,
    dialect  TEXT NOT NULL,
    name     TEXT NOT NULL,
    sequence TEXT NOT NULL
) STRICT;
CREATE INDEX stream_by_file ON stream (file, date);

-- A date's last reconciliation.
CREATE TABLE day (
    date          TEXT PRIMARY KEY,
    inputs        TEXT NOT NULL, -- the state of its files then; when that differs now, the result is stale
    result        TEXT NOT NULL,
    reconciled_at TEXT NOT NULL,
    exported      TEXT NOT NULL DEFAULT '', -- the state of its files when it was last exported
    pruned_at     TEXT NOT NULL DEFAULT ''
) STRICT;

-- Sentences that many breaks share.
CREATE TABLE cause (
    id      INTEGER PRIMARY KEY,
    message TEXT NOT NULL UNIQUE,
    english TEXT NOT NULL
) STRICT;

-- A break keeps a copy of its records, so that it outlives them.
CREATE TABLE break (
    id       TEXT NOT NULL UNIQUE,
    date     TEXT NOT NULL,
    job      TEXT NOT NULL,
    kind     TEXT NOT NULL,
    status   TEXT NOT NULL DEFAULT 'open',
    assignee TEXT NOT NULL DEFAULT '',
    found    INTEGER NOT NULL, -- the run that first found it
    digest   INTEGER NOT NULL, -- of its values: a resolved break reopens when this changes
    fields   TEXT NOT NULL,    -- with commas between
    stake    TEXT NOT NULL,
    currency TEXT NOT NULL,
    cause    INTEGER,
    detail   TEXT,
    exchange TEXT, -- [file, "role", "source", [position, "order_ref", "unit", ...]]
    capture  TEXT
) STRICT;
CREATE INDEX break_by_status ON break (status, date, job);

-- Each time that a date's result was saved.
CREATE TABLE run (
    id   INTEGER PRIMARY KEY,
    date TEXT NOT NULL,
    at   TEXT NOT NULL,
    who  TEXT NOT NULL
) STRICT;

-- What happened to a break after it was found.
CREATE TABLE event (
    id     INTEGER PRIMARY KEY,
    break  TEXT NOT NULL,
    at     TEXT NOT NULL,
    who    TEXT NOT NULL,
    action TEXT NOT NULL,
    note   TEXT NOT NULL
) STRICT;
CREATE INDEX event_by_break ON event (break);
CREATE TRIGGER event_is_never_changed BEFORE UPDATE ON event
BEGIN SELECT raise(ABORT, 'events are only appended'); END;
CREATE TRIGGER event_is_never_deleted BEFORE DELETE ON event
BEGIN SELECT raise(ABORT, 'events are only appended'); END;

-- A replay may be the only copy left once a file goes, so the outcomes of its dates no longer hold.
CREATE TRIGGER outcomes_go_with_a_file AFTER UPDATE OF state ON file WHEN old.state = 'loaded'
BEGIN
    DELETE FROM outcome WHERE block IN (
        SELECT id FROM block WHERE date IN (SELECT date FROM file_date WHERE file = old.id));
END;
