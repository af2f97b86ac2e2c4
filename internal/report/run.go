package report

import (
	"context"
	"io"
	"slices"
	"strings"

	"panhou/internal/lang"
	"panhou/internal/load"
	"panhou/internal/report/dossier"
	"panhou/internal/report/wording"
	"panhou/store"
)

// A Run is what one run or reconcile command did.
type Run struct {
	Files   []load.File
	Days    []store.Day  // oldest first
	Notes   []store.Note // of the run as a whole
	Reports []string     // the paths that were written
}

// Verdict is Incomplete, OpenBreaks, Partial or Clear: the first that anything in the run calls for.
// A refused file, a day that is stale or not reconciled, and having no day at all make it Incomplete.
func (r Run) Verdict() store.Verdict {
	if len(r.missing(wording.Voice{})) > 0 {
		return store.Incomplete
	}
	for _, verdict := range []store.Verdict{store.OpenBreaks, store.Partial} {
		if slices.ContainsFunc(r.Days, func(day store.Day) bool { return day.Verdict() == verdict }) {
			return verdict
		}
	}
	return store.Clear
}

// missing returns a line for each reason why the run is incomplete.
func (r Run) missing(v wording.Voice) []string {
	lines, said, refused := []string{}, map[string]bool{}, map[string]bool{}
	add := func(date store.Date, m lang.Message) {
		line := v.Missing(m)
		if name, ok := wording.RefusedFile(m); ok {
			refused[name] = true
		} else if len(r.Days) > 1 && !strings.Contains(line, string(date)) {
			line = v.Labelled(string(date), line)
		}
		if !said[line] {
			lines, said[line] = append(lines, line), true
		}
	}
	for _, day := range r.Days {
		switch day.Verdict() {
		case store.Stale:
			add(day.Date, lang.M("%s is stale: its files have changed since it was reconciled", string(day.Date)))
		case store.Unreconciled:
			add(day.Date, lang.M("%s has not been reconciled", string(day.Date)))
		}
		for _, m := range day.Incomplete {
			add(day.Date, m.What)
		}
	}
	for _, file := range r.Files {
		if file.Status == load.Refused && !refused[file.Name] {
			add("", wording.Refusal(file.Name, file.Error))
		}
	}
	if len(lines) == 0 && len(r.Days) == 0 {
		add("", lang.M("there was nothing to reconcile"))
	}
	return lines
}

// A summary is a run with what the store adds to it.
type summary struct {
	Run
	dossier.Figures
	notes []*dossier.Note
}

// Summary writes the result of a run: a screenful for people, the jobs table as CSV, or everything as JSON.
func Summary(ctx context.Context, w io.Writer, db *store.DB, run Run, format Format, l lang.Lang) error {
	s, err := summarise(ctx, db, run)
	if err != nil {
		return err
	}
	switch format {
	case FormatJSON:
		return writeJSON(w, s.json())
	case FormatCSV:
		rows := NewRows(w, FormatCSV, []string{"date", "job", "matched", "unchecked", "breaks"})
		for _, line := range s.Lines {
			if err := rows.Add(Text(line.Date), Text(line.Job), Int(line.Matched), Int(line.Unchecked), Int(line.Open)); err != nil {
				return err
			}
		}
		return rows.Close()
	}
	_, err = io.WriteString(w, screen{s, wording.In(l), db}.String())
	return err
}

func summarise(ctx context.Context, db *store.DB, run Run) (*summary, error) {
	var notes dossier.Notes
	for _, note := range run.Notes {
		notes.Add(note)
	}
	for _, day := range run.Days {
		if err := notes.AddDay(ctx, db, &day); err != nil {
			return nil, err
		}
	}
	for _, file := range run.Files {
		notes.AddFile(file.Name, file.Tallies)
	}
	figures, err := dossier.Count(ctx, db, run.Verdict(), run.Days...)
	return &summary{run, figures, notes.All()}, err
}
