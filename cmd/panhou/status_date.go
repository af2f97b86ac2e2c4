package main

import (
	"context"
	"slices"

	"panhou/internal/report"
	"panhou/reconcile"
	"panhou/store"
)

// dateStatus shows one date in detail.
func (a *app) dateStatus(ctx context.Context, db *store.DB, date store.Date) error {
	day, err := db.Day(ctx, date)
	if err != nil {
		return err
	}
	files, err := db.Files(ctx, date)
	if err != nil {
		return err
	}
	acts, err := db.Acts(ctx, date)
	if err != nil {
		return err
	}
	lacks, sentences := section{name: "lacks", columns: []string{"what"}}, a.lacks(day)
	for _, sentence := range sentences {
		lacks.add(report.Text(sentence))
	}
	summary := section{name: "day", columns: dayColumns}
	summary.add(dayCells(day, files, nil)...)
	summary = summary.under([]string{"date", "verdict", "open_breaks", "reconciled_at", "history", "signed", "version", "report"})
	if day.Stale {
		day.Result = store.Result{} // it is that of other files
	}
	return a.writeSections(summary, lacks, jobsOfDay(day), filesOfDay(files), a.notesOfDay(day), actsOfDay(acts))
}

func actsOfDay(acts store.Acts) section {
	s := section{name: "signatures", columns: []string{"action", "version", "at", "who", "account", "note", "despite"}}
	for _, act := range acts {
		s.add(report.Text(act.Action), intOrNull(act.Version), instantOrNull(act.At), report.Text(act.Who), report.Text(act.Account),
			textOrNull(act.Note), textOrNull(act.Despite))
	}
	return s
}

func jobsOfDay(day store.Day) section {
	s := section{name: "jobs", columns: []string{"job", "exchange_rows", "captured", "matched", "unchecked", "held", "open_breaks"}}
	jobs := slices.Clone(day.Jobs)
	for _, job := range reconcile.Jobs() {
		if day.Open[job] > 0 && !slices.Contains(jobs, job) {
			jobs = append(jobs, job)
		}
	}
	for _, job := range jobs {
		var rows, captured, matched, unchecked, held int64
		for _, t := range day.Totals {
			if t.Job == job {
				rows += t.Exchange.Rows
				captured += t.Capture.Rows
				matched += t.Exchange.Matched
				unchecked += t.Exchange.Unchecked
				held += t.Exchange.Held + t.Capture.Held
			}
		}
		s.add(report.Text(job), report.Int(rows), report.Int(captured), report.Int(matched), report.Int(unchecked),
			report.Int(held), report.Int(day.Open[job]))
	}
	return s
}

func filesOfDay(files []store.File) section {
	s := section{name: "files", columns: []string{"name", "kind", "unit", "status", "rows", "loaded_at", "error"}}
	for _, f := range files {
		s.add(report.Text(f.Name), textOrNull(f.Kind), textOrNull(f.Unit), report.Text(f.State), report.Int(f.Rows),
			instantOrNull(f.LoadedAt), textOrNull(f.Error))
	}
	return s
}

func (a *app) notesOfDay(day store.Day) section {
	s := section{name: "notes", columns: []string{"job", "level", "records", "what"}}
	for _, note := range day.Notes {
		level, records := "note", report.Null()
		if note.Warning {
			level = "warning"
		}
		if note.Count > 0 {
			records = report.Int(note.Count)
		}
		s.add(textOrNull(note.Job), report.Text(level), records, report.Text(a.lang.Say(note.What)))
	}
	return s
}
