-- Each definition under which a firm's own kind was read, oldest first.
CREATE TABLE definition (
  digest  TEXT NOT NULL UNIQUE,
  kind    TEXT NOT NULL,
  toml    TEXT NOT NULL,
  meaning TEXT NOT NULL,
  columns TEXT NOT NULL -- of its rows, in their stored order
) STRICT;
