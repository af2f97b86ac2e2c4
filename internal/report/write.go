package report

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"golang.org/x/sync/errgroup"

	"panhou/internal/atomicfile"
	"panhou/internal/lang"
	"panhou/internal/report/dossier"
	"panhou/internal/report/page"
	"panhou/internal/report/wording"
	"panhou/internal/report/workbook"
	"panhou/store"
)

// forms are the files of a report. Each streams the dossier's entries, which may be millions.
var forms = []struct {
	extension string
	write     func(context.Context, io.Writer, *dossier.Dossier, wording.Voice) error
}{{".html", page.Write}, {".xlsx", workbook.Write}, {".csv", writeBreaksCSV}, {".json", writeReportJSON}}

// attempts bounds how often a report starts again because someone worked on a break meanwhile.
const attempts = 3

// Write writes the report of a day into a folder, which it makes if need be: panhou-2026-03-16.html, .xlsx, .csv and .json.
// No earlier file is replaced until all four are written.
func Write(ctx context.Context, db *store.DB, day store.Day, dir string, l lang.Lang) (paths []string, err error) {
	dir = filepath.Clean(dir)
	if err := os.MkdirAll(dir, 0o700); err != nil {
		return nil, fmt.Errorf("cannot make the folder for reports: %w", err)
	}
	for attempt := 1; ; attempt++ {
		paths, err = writeForms(ctx, db, day, dir, wording.In(l))
		if !errors.Is(err, dossier.ErrChanged) || attempt == attempts {
			return paths, err
		}
		now, err := db.Day(ctx, day.Date)
		if err != nil {
			return nil, err
		}
		day = now.Only(day.Selected)
	}
}

func writeForms(ctx context.Context, db *store.DB, day store.Day, dir string, v wording.Voice) ([]string, error) {
	d, err := dossier.Gather(ctx, db, day)
	if err != nil {
		return nil, err
	}
	paths, files := make([]string, len(forms)), make([]*atomicfile.File, len(forms))
	for i, form := range forms {
		paths[i] = filepath.Join(dir, dossier.Name(day.Date)+form.extension)
		if files[i], err = atomicfile.Create(paths[i], atomicfile.Private); err != nil {
			return nil, err
		}
		defer files[i].Discard()
	}
	var writing errgroup.Group
	for i, form := range forms {
		writing.Go(func() error {
			return files[i].Fill(func(w io.Writer) error { return form.write(ctx, w, d, v) })
		})
	}
	if err := cmp.Or(writing.Wait(), ctx.Err()); err != nil {
		return nil, err
	}
	for _, file := range files {
		if err := file.Commit(); err != nil {
			return nil, err
		}
	}
	return paths, nil
}
