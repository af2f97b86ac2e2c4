package report

import (
	"archive/zip"
	"context"
	"encoding/csv"
	"encoding/json"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"panhou/internal/lang"
	"panhou/store"
)

// write returns the path of the report's files, without an extension.
func (o office) write(day store.Day, l lang.Lang) string {
	dir := filepath.Join(o.TempDir(), "reports")
	written, err := Report{Date: day.Date, Lang: l}.Write(o.Context(), o.db, dir)
	o.must(err)
	var paths []string
	for _, file := range written {
		paths = append(paths, file.Path)
	}
	stem := filepath.Join(dir, "panhou-"+string(day.Date))
	if want := []string{stem + ".html", stem + ".xlsx", stem + ".csv", stem + ".json"}; !slices.Equal(paths, want) {
		o.Fatalf("wrote %q, want %q", paths, want)
	}
	return stem
}

func (o office) read(path string) string {
	text, err := os.ReadFile(path)
	o.must(err)
	return string(text)
}

func TestReportsArePrivateAndAlone(t *testing.T) {
	o := newOffice(t)
	entries, _ := os.ReadDir(filepath.Dir(o.write(o.evening(1), lang.English)))
	for _, entry := range entries {
		if info, _ := entry.Info(); info.Mode() != 0o600 || len(entries) != 4 {
			t.Errorf("%s is %v, among %d files", entry.Name(), info.Mode(), len(entries))
		}
	}
}

func TestCSVAndJSONListOpenResolvedAndCarriedBreaks(t *testing.T) {
	o := newOffice(t)
	stem := o.write(o.evening(1), lang.Chinese)
	text, hasBOM := strings.CutPrefix(o.read(stem+".csv"), "\xef\xbb\xbf")
	table, err := csv.NewReader(strings.NewReader(text)).ReadAll()
	if err != nil || !hasBOM || len(table) != 6 {
		t.Fatalf("BOM %v, error %v:\n%s", hasBOM, err, text)
	}
	cell := func(row int, column string) string { return table[row][slices.Index(table[0], column)] }
	got := []string{cell(1, "security"), cell(2, "account"), cell(4, "resolved_by"), cell(4, "resolution"), cell(5, "date"), cell(5, "age_days")}
	if want := []string{"000001", "'" + Printable(hostile), "supervisor", "柜台已确认 " + Printable(hostile), "2026-03-13", "3"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}

	var report struct {
		Verdict string
		Breaks  []struct{ Status, Account, Stake string }
		Causes  []struct{ Stakes map[string]string }
		Files   []struct{ SHA256 string }
	}
	o.must(json.Unmarshal([]byte(o.read(stem+".json")), &report))
	if report.Verdict != "breaks" || len(report.Breaks) != 5 || report.Breaks[1].Account != hostile || report.Breaks[1].Stake != "0.001" ||
		report.Causes[0].Stakes["CNY"] != "45" || len(report.Files[0].SHA256) != 64 {
		t.Errorf("JSON = %+v", report)
	}
}

func TestWorkbook(t *testing.T) {
	o := newOffice(t)
	path := o.write(o.evening(1), lang.English) + ".xlsx"
	book, err := excelize.OpenFile(path)
	o.must(err)
	defer book.Close()
	for place, want := range map[string]string{
		"Summary!A1": "OPEN BREAKS", "Breaks!F2": "00123", "Breaks!K2": "000001", "Breaks!J3": Printable(hostile),
		"Breaks!N2": "45.00", "Breaks!N3": "0.001", "Breaks!Z5": "supervisor", "Inputs!G2": strings.Repeat("5e", 32),
		"Control totals!L2": "12345678901234567.891", "Control totals!K2": "5,000,000",
	} {
		sheet, cell, _ := strings.Cut(place, "!")
		if got, err := book.GetCellValue(sheet, cell); got != want {
			t.Errorf("%s = %q, %v; want %q", place, got, err, want)
		}
	}
	archive, err := zip.OpenReader(path)
	o.must(err)
	defer archive.Close()
	for _, sheet := range []string{"sheet2.xml", "sheet3.xml", "sheet4.xml", "sheet5.xml"} {
		xml, err := fs.ReadFile(archive, "xl/worksheets/"+sheet)
		o.must(err)
		wantAll(t, string(xml), `state="frozen"`, "<autoFilter")
		if strings.Contains(string(xml), "<f>") {
			t.Errorf("%s has a formula", sheet)
		}
	}
}

func TestAStaleDayIsNotClearInAnyForm(t *testing.T) {
	o := newOffice(t)
	o.save(monday, result())
	o.load(monday, "late.dbf")
	stem := o.write(o.day(monday), lang.English)
	if page := o.read(stem + ".html"); strings.Contains(page, "CLEAR") || !strings.Contains(page, `<strong id="verdict">STALE<`) {
		t.Errorf("the page is not marked stale:\n%s", page)
	}
	wantAll(t, o.read(stem+".json"), `"verdict": "stale"`, "2026-03-16 is stale")
}

func TestABreakReopenedMeanwhileSpoilsAClearReport(t *testing.T) {
	o := newOffice(t)
	o.save(monday, result(), unmatched(1)...)
	o.resolve(idOf(monday, 0), "agreed")
	clear := o.day(monday)
	o.must(o.db.Act(t.Context(), []string{idOf(monday, 0)}, store.Change{Action: store.ActionReopened}))
	wantAll(t, o.read(o.write(clear, lang.English)+".html"), `<strong id="verdict">OPEN BREAKS<`)
}

func TestAnInterruptedReportLeavesNothing(t *testing.T) {
	o := newOffice(t)
	day, dir := o.evening(1), t.TempDir()
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err := Report{Date: day.Date}.Write(ctx, o.db, dir)
	if left, _ := os.ReadDir(dir); !errors.Is(err, context.Canceled) || len(left) > 0 {
		t.Errorf("error %v, and files %v", err, left)
	}
}

func BenchmarkWrite(b *testing.B) {
	o := newOffice(b)
	day := o.evening(100_000)
	for b.Loop() {
		o.write(day, lang.English)
	}
}
