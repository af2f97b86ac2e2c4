package store

import (
	"cmp"
	"context"
	"database/sql"
	"embed"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"
)

//go:embed schema.sql
var schema string

// The second step is in parts, a file for each subject, which run in the order of their names.
//
//go:embed schema2/*.sql
var schema2 embed.FS

func joined(parts embed.FS) string {
	names, _ := fs.Glob(parts, "*/*.sql") // the pattern is sound, and so are embedded files
	var all []byte
	for _, name := range names {
		part, _ := parts.ReadFile(name)
		all = append(all, part...)
	}
	return string(all)
}

// migrations[n] takes a database from schema version n to n+1. A released step never changes.
var migrations = []string{schema, joined(schema2)}

// applicationID marks a SQLite file as ours: "PanH".
const applicationID = 0x50616E48

// checkHeader judges a file by its first bytes, since SQLite may write to one merely by opening it.
func checkHeader(path string, latest int) error {
	file, err := os.Open(path)
	if errors.Is(err, fs.ErrNotExist) {
		return ErrNoDatabase
	} else if err != nil {
		return err
	}
	defer file.Close()
	const versionAt, applicationAt = 60, 68
	var header [100]byte
	switch _, err := io.ReadFull(file, header[:]); {
	case err == io.EOF:
		return ErrNoDatabase
	case err != nil && err != io.ErrUnexpectedEOF:
		return err
	case !strings.HasPrefix(string(header[:]), "SQLite format 3\x00"),
		binary.BigEndian.Uint32(header[applicationAt:]) != applicationID:
		return ErrNotOurs
	}
	return cmp.Or(checkVersion(int(binary.BigEndian.Uint32(header[versionAt:])), latest), checkSize(file, header[:]))
}

// checkSize refuses a copy that was cut short, whose missing end SQLite might read as zeros.
func checkSize(file *os.File, header []byte) error {
	const pageSizeAt, pagesAt = 16, 28
	whole := int64(binary.BigEndian.Uint16(header[pageSizeAt:])) * int64(binary.BigEndian.Uint32(header[pagesAt:]))
	info, err := file.Stat()
	if err != nil || info.Size() >= whole {
		return err
	}
	if _, err := os.Stat(file.Name() + "-wal"); err == nil {
		return nil // in the middle of a checkpoint, the rest is in the log
	}
	return fmt.Errorf("it is cut short, to %d of its %d bytes", info.Size(), whole)
}

func checkVersion(version, latest int) error {
	if version > latest {
		return fmt.Errorf("%w (schema version %d; this release reads up to %d)", ErrNewer, version, latest)
	}
	return nil
}

// initialise makes an empty file a database of the latest version.
func initialise(ctx context.Context, path string) error {
	write, err := connect(path, "_synchronous=FULL")
	if err != nil {
		return err
	}
	write.SetMaxOpenConns(1)
	// Large pages suit blocks of records, and incremental vacuum lets prune give space back without copying the rest.
	_, err = write.ExecContext(ctx, fmt.Sprintf(
		`PRAGMA page_size = 32768; PRAGMA auto_vacuum = INCREMENTAL; PRAGMA application_id = %d`, applicationID))
	if err == nil {
		db := DB{path: path, write: write}
		err = db.update(ctx, func(tx *sql.Tx) error { return upgrade(ctx, tx, migrations) })
	}
	if err == nil {
		_, err = write.ExecContext(ctx, `PRAGMA journal_mode = WAL`)
	}
	return errors.Join(err, write.Close())
}

// migrate brings an older database up to date in one transaction, after copying it to NAME.vN.bak.
func (db *DB) migrate(ctx context.Context, steps []string) error {
	version, err := schemaVersion(ctx, db.read)
	if err != nil || version >= len(steps) {
		return errors.Join(err, checkVersion(version, len(steps)))
	}
	// The copy is made inside the transaction, so that nothing is written between the two. A second opener waits there,
	// and then finds nothing to do.
	return db.update(ctx, func(tx *sql.Tx) error {
		if version, err = schemaVersion(ctx, tx); err != nil || version >= len(steps) {
			return errors.Join(err, checkVersion(version, len(steps)))
		}
		lock, err := db.tryLock() // a run of the earlier release must not have its tables changed under it
		if err != nil {
			return err
		}
		defer lock.Unlock()
		backup, err := db.backUpVersion(ctx, version)
		if err != nil {
			return fmt.Errorf("backing up to %s before migrating: %w", backup, err)
		}
		if err = upgrade(ctx, tx, steps); err != nil {
			os.Remove(backup) // the database stays as it was, and each further try would leave another copy
		}
		return err
	})
}

// backUpVersion copies the database to the first free name of NAME.v1.bak, NAME.v1-2.bak and so on.
func (db *DB) backUpVersion(ctx context.Context, version int) (path string, err error) {
	path = fmt.Sprintf("%s.v%d.bak", db.path, version)
	for n := 2; ; n++ {
		if _, err := os.Lstat(path); err != nil {
			return path, db.Backup(ctx, path, false)
		}
		path = fmt.Sprintf("%s.v%d-%d.bak", db.path, version, n)
	}
}

func upgrade(ctx context.Context, tx *sql.Tx, steps []string) error {
	version, err := schemaVersion(ctx, tx)
	if err != nil {
		return err
	}
	for ; version < len(steps); version++ {
		if _, err := tx.ExecContext(ctx, fmt.Sprintf("%s;\nPRAGMA user_version = %d", steps[version], version+1)); err != nil {
			return fmt.Errorf("migrating to schema version %d: %w", version+1, err)
		}
	}
	return defineViews(ctx, tx)
}

func schemaVersion(ctx context.Context, q querier) (version int, err error) {
	err = q.QueryRowContext(ctx, `PRAGMA user_version`).Scan(&version)
	return version, err
}
