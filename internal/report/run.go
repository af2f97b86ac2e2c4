package report

import (
	"context"
	"io"

	"panhou/internal/lang"
	"panhou/internal/report/dossier"
	"panhou/internal/report/wording"
	"panhou/store"
)

// A summary is a run with what the store adds to it.
type summary struct {
	Run
	dossier.Figures
	notes     []*dossier.Note
	chainHead string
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
	if err != nil {
		return nil, err
	}
	head, err := db.ChainHead(ctx)
	return &summary{run, figures, notes.All(), head}, err
}
