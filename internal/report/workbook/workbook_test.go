package workbook

import (
	"bytes"
	"path/filepath"
	"slices"
	"strconv"
	"testing"

	"github.com/xuri/excelize/v2"

	"panhou/internal/report/dossier"
	"panhou/internal/report/wording"
	"panhou/store"
)

func TestBreaksGoOnInFurtherSheets(t *testing.T) {
	must := func(err error) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
	}
	const date = "2026-03-16"
	db, err := store.Create(t.Context(), filepath.Join(t.TempDir(), "panhou.db"))
	must(err)
	defer db.Close()
	must(db.Save(t.Context(), store.Reconciliation{Date: date, Breaks: func(yield func(*store.Break, error) bool) {
		for i := 1; i <= 5 && yield(&store.Break{ID: strconv.Itoa(i), Date: date, Job: "capture", Kind: store.SequenceGap}, nil); i++ {
		}
	}}))
	day, err := db.Day(t.Context(), date)
	must(err)
	d, err := dossier.Gather(t.Context(), db, day, dossier.Heading{})
	must(err)
	var file bytes.Buffer
	entries := func(yield func(*dossier.Entry) bool) {
		for e, err := range d.Entries(t.Context(), db) {
			must(err)
			yield(e)
		}
	}
	must(write(&file, d, entries, wording.Voice{}, 3))

	book, err := excelize.OpenReader(&file)
	must(err)
	defer book.Close()
	for sheet, want := range map[string][]string{"Breaks": {"Break id", "1", "2"}, "Breaks 2": {"Break id", "3", "4"}, "Breaks 3": {"Break id", "5"}} {
		columns, err := book.GetCols(sheet)
		if must(err); !slices.Equal(columns[0], want) {
			t.Errorf("%s has %q, want %q", sheet, columns[0], want)
		}
	}
}
