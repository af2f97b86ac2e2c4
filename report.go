package panhou

import (
	"cmp"
	"context"
	"errors"

	"panhou/internal/report"
	"panhou/store"
)

// Report writes a date's page, workbook, CSV and JSON into a folder, from its last reconciliation and its breaks as
// they stand now. A blank date is the newest. Earlier reports of those names move to the sub-folder "earlier".
//
// It does not reconcile: a date that is stale, or never was reconciled, is reported as that.
func (o *Office) Report(ctx context.Context, date store.Date, out string) (result Result, err error) {
	if err := checkDate(date); err != nil {
		return result, err
	}
	s, err := o.prepare(ctx, "report")
	if err != nil {
		return result, err
	}
	if s.db, err = o.Store(ctx); err != nil {
		return result, err
	}
	s.flag(date != "", "--date", string(date))
	s.flag(out != "", "--out", out)
	if date == "" {
		dates, err := s.db.Dates(ctx)
		if err != nil || len(dates) == 0 {
			return result, cmp.Or(err, ErrNoDates)
		}
		date = dates[len(dates)-1]
	}
	unrecorded := s.db.BeginRun(ctx, &s.record)
	if unrecorded != nil && !errors.Is(unrecorded, store.ErrReadOnly) { // whoever may read a database may report on it
		return result, unrecorded
	}
	result.Reports, err = s.write(ctx, report.Report{Date: date}, cmp.Or(out, "."))
	if err == nil {
		day := s.date(date).Reported
		if result.Days = []store.Day{day}; day.Signed == store.Changed {
			result.Changed = []store.Date{date}
		}
		s.date(date).Verdict, s.record.Verdict = string(day.Verdict()), string(result.Verdict())
	}
	if unrecorded != nil {
		return result, err
	}
	return result, s.end(ctx, err)
}

// writeReports makes each day's report incomplete whenever its run is, even for a file that may be of another date.
func (s *session) writeReports(ctx context.Context, result *Result, out string) error {
	for _, day := range result.Days {
		alone := Result{Files: result.Files, Waived: result.Waived, Days: []store.Day{day}}
		paths, err := s.write(ctx, report.Report{Date: day.Date, Jobs: day.Selected, Missing: alone.Missing()}, out)
		if err != nil {
			return err
		}
		result.Reports = append(result.Reports, paths...)
	}
	return nil
}

// write writes one report, with its heading from the same reading of the database, and puts it on record.
func (s *session) write(ctx context.Context, r report.Report, out string) (paths []string, err error) {
	err = s.db.Snapshot(ctx, func(db *store.DB) error {
		day, acts, err := readDate(ctx, db, r.Date)
		if err != nil {
			return err
		}
		if r.Heading, err = s.heading(ctx, db, day, acts); err != nil {
			return err
		}
		r.Lang = s.lang()
		written, err := r.Write(ctx, db, out)
		record := s.date(r.Date)
		record.Reported = day
		for _, file := range written {
			paths, record.Reports = append(paths, file.Path), append(record.Reports, store.ReportFile(file))
		}
		return err
	})
	return paths, err
}

func readDate(ctx context.Context, db *store.DB, date store.Date) (store.Day, store.Acts, error) {
	day, err := db.Day(ctx, date)
	if err != nil {
		return day, nil, err
	}
	acts, err := db.Acts(ctx, date)
	return day, acts, err
}

// heading says whose a report is, who signed its date, and on what terms that was reconciled.
func (s *session) heading(ctx context.Context, db *store.DB, day store.Day, acts store.Acts) (h report.Heading, err error) {
	h = report.Heading{Firm: s.settings.Firm, Changed: day.Signed == store.Changed}
	for _, act := range acts.Signatures() {
		h.Version, h.Despite = act.Version, cmp.Or(h.Despite, act.Despite)
		h.Signatures = append(h.Signatures, report.Signature{Counter: act.Action == store.ActionCountersigned,
			Who: act.Who, Account: act.Account, At: act.At, Note: act.Note})
	}
	for _, act := range acts.Waivers() {
		waiver := report.Waiver{Who: act.Who, At: act.At, Note: act.Note}
		for _, what := range act.Covers {
			waiver.Covers = append(waiver.Covers, s.lang().Say(what))
		}
		h.Waivers = append(h.Waivers, waiver)
	}
	if terms := day.Terms; terms != nil {
		if terms.AcceptMissing {
			h.Settings = append(h.Settings, report.Setting{Name: "--accept-missing"})
		}
		if terms.WithoutOrders {
			h.Settings = append(h.Settings, report.Setting{Name: "--without-orders"})
		}
		for _, setting := range terms.Settings {
			if setting.Name != "without_orders" { // which a flag can overrule
				h.Settings = append(h.Settings, report.Setting(setting))
			}
		}
	}
	h.ChainHead, err = db.ChainHead(ctx)
	return h, err
}
