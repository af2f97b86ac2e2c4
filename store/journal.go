package store

import (
	"context"
	"database/sql"
	"encoding/json"
	"errors"
)

// This is plumbing for package panhou, which puts every run on record. Users read the view runs.

// A Run is the record of one command.
type Run struct {
	Command, Flags        string
	Settings              *string // as TOML; nil if there were none
	Who, Account, Release string

	Verdict, Error string // known at its end
	Dates          []RunDate

	id int64
}

// A RunDate is what a run left one date as.
type RunDate struct {
	Date     Date
	Verdict  string
	Reports  []ReportFile
	Reported Day // as it was when the reports were written
}

// A ReportFile is one form of a report.
type ReportFile struct {
	Path   string `json:"path"`
	SHA256 string `json:"sha256"`
}

// BeginRun records that a run has started.
func (db *DB) BeginRun(ctx context.Context, r *Run) error {
	return db.update(ctx, func(tx *sql.Tx) error {
		return tx.QueryRowContext(ctx, `INSERT INTO journal (command, flags, settings, who, account, release, started_at)
			VALUES (?, ?, ?, ?, ?, ?, ?) RETURNING id`, r.Command, r.Flags, r.Settings, r.Who, r.Account, r.Release, now()).Scan(&r.id)
	})
}

// EndRun records how a run that has begun ended.
func (db *DB) EndRun(ctx context.Context, r *Run) error {
	return db.update(ctx, func(tx *sql.Tx) error {
		for _, d := range r.Dates {
			var reports []byte
			var reported string
			if len(d.Reports) > 0 {
				reports, _ = json.Marshal(d.Reports) // it holds only strings
				reported = d.Reported.gist()
			}
			_, err := tx.ExecContext(ctx, `INSERT INTO journal_date (run, date, verdict, reports, reported) VALUES (?, ?, ?, ?, ?)`,
				r.id, d.Date, d.Verdict, string(reports), reported)
			if err != nil {
				return err
			}
		}
		if _, err := tx.ExecContext(ctx, `UPDATE journal SET ended_at = ?, verdict = ?, error = ? WHERE id = ?`, now(), r.Verdict, r.Error, r.id); err != nil {
			return err
		}
		head, err := readChain(ctx, tx)
		if err != nil {
			return err
		}
		return head.save(ctx, tx)
	})
}

// LastSettings returns the settings that the database was last reconciled with, or nil if there were none.
func (db *DB) LastSettings(ctx context.Context) (text *string, err error) {
	err = db.read.QueryRowContext(ctx, `SELECT settings FROM journal
		WHERE command IN ('run', 'reconcile') AND (error = '' OR id IN (SELECT run FROM journal_date)) ORDER BY id DESC LIMIT 1`).Scan(&text)
	if errors.Is(err, sql.ErrNoRows) {
		return nil, nil
	}
	return text, db.explain(ctx, err)
}

// A ReportState says whether the last report of a date still says what the date is.
type ReportState string

// The states. A date whose report is not on record has none.
const (
	ReportCurrent   ReportState = "current"
	ReportOutOfDate ReportState = "out of date"
)

func (d *Day) readReport(ctx context.Context, q querier) error {
	reported, err := collect(ctx, q, one[string], `SELECT reported FROM journal_date WHERE date = ? AND reported <> '' ORDER BY run DESC LIMIT 1`, d.Date)
	if len(reported) > 0 {
		if d.Report = ReportOutOfDate; reported[0] == d.gist() {
			d.Report = ReportCurrent
		}
	}
	return err
}

// gist is a digest of what the first page of the day's report says.
func (d *Day) gist() string {
	sum := newDigest()
	sum.add(d.Verdict(), d.OpenBreaks())
	d.addFindings(sum)
	return sum.String()
}
