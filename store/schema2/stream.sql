-- What tells a stream from others, as data. Schema 1 had only the name.
ALTER TABLE stream ADD COLUMN origin TEXT NOT NULL DEFAULT '{}';
