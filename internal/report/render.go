package report

import (
	"bytes"
	"context"
	"io"
	"iter"
	"slices"

	"golang.org/x/sync/errgroup"

	"panhou/internal/lang"
	"panhou/internal/report/dossier"
	"panhou/internal/report/page"
	"panhou/internal/report/wording"
	"panhou/internal/report/workbook"
	"panhou/store"
)

// What the caller says of a report.
type (
	Heading   = dossier.Heading
	Signature = dossier.Signature
	Waiver    = dossier.Waiver
	Setting   = dossier.Setting
)

// A Report is the four forms of one date's result. They come from one reading of the database. To read its Heading at
// that same moment, do both within [store.DB.Snapshot].
type Report struct {
	Date    store.Date
	Jobs    []store.Job     // the only ones to speak for; none means all
	Missing []store.Missing // what a run lacked, which the date's stored result may not say
	Heading Heading
	Lang    lang.Lang
}

// A File is one form of a report.
type File struct {
	Name  string
	Bytes []byte
}

// forms are the files of a report. Each streams the entries, which may be millions.
var forms = [...]struct {
	extension string
	write     func(io.Writer, *dossier.Dossier, iter.Seq[*dossier.Entry], wording.Voice) error
}{{".html", page.Write}, {".xlsx", workbook.Write}, {".csv", writeBreaksCSV}, {".json", writeReportJSON}}

// Render returns the page, the workbook, the CSV and the JSON.
func (r Report) Render(ctx context.Context, db *store.DB) ([]File, error) {
	files := make([]File, len(forms))
	err := r.render(ctx, db, func(i int, write func(io.Writer) error) error {
		var buffer bytes.Buffer
		err := write(&buffer)
		files[i] = File{r.name(i), buffer.Bytes()}
		return err
	})
	if err != nil {
		return nil, err
	}
	return files, nil
}

func (r Report) name(form int) string { return r.Heading.Name(r.Date) + forms[form].extension }

// render calls fill for each form, all at once. After an error, what they have written may lack breaks.
func (r Report) render(ctx context.Context, db *store.DB, fill func(form int, write func(io.Writer) error) error) error {
	return db.Snapshot(ctx, func(db *store.DB) error {
		day, err := r.day(ctx, db)
		if err != nil {
			return err
		}
		d, err := dossier.Gather(ctx, db, day, r.Heading)
		if err != nil {
			return err
		}
		group, ctx := errgroup.WithContext(ctx)
		entries := newTee[*dossier.Entry](len(forms))
		group.Go(func() error { return entries.feed(ctx, d.Entries(ctx, db)) })
		for i, form := range forms {
			group.Go(func() error {
				return fill(i, func(w io.Writer) error { return form.write(w, d, entries.branch(i), wording.In(r.Lang)) })
			})
		}
		return group.Wait()
	})
}

func (r Report) day(ctx context.Context, db *store.DB) (store.Day, error) {
	day, err := db.Day(ctx, r.Date)
	if err != nil || day.Pruned { // no run can add to what a pruned date was found to be
		return day, err
	}
	day = day.Only(r.Jobs)
	for _, m := range r.Missing {
		if !slices.ContainsFunc(day.Incomplete, func(said store.Missing) bool { return said.What.String() == m.What.String() }) {
			day.Incomplete = append(day.Incomplete, m)
		}
	}
	return day, nil
}
