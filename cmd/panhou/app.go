package main

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"os"

	"panhou"
	"panhou/internal/cron"
	"panhou/internal/lang"
	"panhou/internal/report"
	"panhou/internal/settings"
	"panhou/internal/system"
	"panhou/store"
)

// An app is what every command shares: the settings with the global flags laid over them, the streams and the database.
type app struct {
	settings settings.Settings
	format   report.Format
	lang     lang.Lang
	quiet    bool
	file     *settingsFile // as it was read, with nothing laid over it

	stdout *checkedWriter // results
	stderr io.Writer      // logs and progress
	office *panhou.Office
	db     *store.DB // the office's
}

// readSettings reads the file that --config names, or else the usual one. It does so once, since that may be a pipe.
func (a *app) readSettings(config string) (settings.Settings, error) {
	path := cmp.Or(config, os.Getenv("PANHOU_CONFIG"))
	if a.file == nil || a.file.path != path {
		a.file = &settingsFile{path: path}
		a.file.settings, a.file.err = settings.Read(path)
	}
	return a.file.settings, a.file.err
}

type settingsFile struct {
	path     string
	settings settings.Settings
	err      error
}

// openOffice returns the root package's view of the database, which need not exist yet. The app closes it.
func (a *app) openOffice(ctx context.Context) (office *panhou.Office, err error) {
	if a.office != nil {
		return a.office, nil
	}
	options := panhou.Options{Create: true, Settings: a.settings.Text(), Release: version, Lang: string(a.lang), Log: a.log}
	if !a.quiet {
		options.Progress = cron.NewProgress(a.stderr, a.lang)
	}
	a.office, err = panhou.Open(ctx, a.settings.DB, options)
	return a.office, err
}

// open returns the database, which must exist.
func (a *app) open(ctx context.Context) (*store.DB, error) {
	office, err := a.openOffice(ctx)
	if err == nil {
		a.db, err = office.Store(ctx)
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

func (a *app) close() error {
	if a.office == nil {
		return nil
	}
	return a.office.Close()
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

// who names the person in the record of a change.
func who() string { return system.User() }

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
