package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/user"

	"panhou/internal/lang"
	"panhou/internal/report"
	"panhou/internal/settings"
	"panhou/store"
)

// An app is what every command shares: the settings with the global flags laid over them, the streams and the database.
type app struct {
	settings settings.Settings
	format   report.Format
	lang     lang.Lang
	quiet    bool

	stdout *checkedWriter // results
	stderr io.Writer      // logs and progress
	db     *store.DB
}

// open returns the database, which must exist. The app closes it.
func (a *app) open(ctx context.Context) (db *store.DB, err error) {
	if a.db == nil {
		a.db, err = store.Open(ctx, a.settings.DB)
	}
	if errors.Is(err, store.ErrNoDatabase) {
		err = fmt.Errorf("%w; name another with --db, or make one with \"panhou run FOLDER\"", err)
	}
	return a.db, err
}

// lock is open for a command that must be the only run.
func (a *app) lock(ctx context.Context) (*store.DB, error) {
	db, err := a.open(ctx)
	if err != nil {
		return nil, err
	}
	return db, db.Lock(ctx)
}

// create is lock for a command that makes the database if there is none.
func (a *app) create(ctx context.Context) (db *store.DB, err error) {
	if a.db == nil {
		if a.db, err = store.Create(ctx, a.settings.DB); err != nil {
			return nil, err
		}
	}
	return a.lock(ctx)
}

func (a *app) close() error {
	if a.db == nil {
		return nil
	}
	return a.db.Close()
}

// log says something on stderr, unless --quiet is given.
func (a *app) log(m lang.Message) {
	if !a.quiet {
		fmt.Fprintln(a.stderr, report.Printable(a.lang.Say(m)))
	}
}

// warn says on stderr that a result is not the whole truth. --quiet does not silence it.
func (a *app) warn(m lang.Message) {
	fmt.Fprintln(a.stderr, report.Printable(a.lang.Say(lang.M("warning: %s", a.lang.Say(m)))))
}

// who names the person in the record of a change: PANHOU_USER, for those who share a login, else the login.
func who() string {
	if name := os.Getenv("PANHOU_USER"); name != "" {
		return name
	}
	if u, err := user.Current(); err == nil {
		return u.Username
	}
	return fmt.Sprintf("uid %d", os.Getuid())
}

// A checkedWriter remembers its first failure, so that no command can succeed without having given its result.
type checkedWriter struct {
	to  io.Writer
	err error
}

func (w *checkedWriter) Write(p []byte) (n int, err error) {
	if w.err == nil {
		n, w.err = w.to.Write(p)
	}
	return n, w.err
}
