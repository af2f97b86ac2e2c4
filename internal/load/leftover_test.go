package load_test

import (
	"archive/tar"
	"bytes"
	"crypto/sha256"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"panhou/internal/calendar"
	"panhou/internal/charset"
	"panhou/internal/load"
	"panhou/internal/settings"
)

// An inbox is a folder that nobody empties.
type inbox struct {
	*office
	folder string
}

func newInbox(t *testing.T) inbox { return inbox{newOffice(t), t.TempDir()} }

// night delivers some files on the evening of a date, and loads the whole inbox for it.
func (in inbox) night(date calendar.Date, delivered tree, want ...string) []load.File {
	in.Helper()
	delivered.write(in, in.folder)
	for name := range delivered {
		evening := date.Time().Add(18 * time.Hour)
		must(in, os.Chtimes(filepath.Join(in.folder, name), evening, evening))
	}
	in.options.Date = date
	return in.loadPaths([]string{in.folder}, want...)
}

func wantReasons(t *testing.T, files []load.File, want ...string) {
	t.Helper()
	for i, f := range files {
		if string(f.Reason) != want[i] {
			t.Errorf("%s: reason %q, want %q", f.Name, f.Reason, want[i])
		}
	}
}

func TestAnUndatedLeftoverKeepsItsFirstDate(t *testing.T) {
	in, files := newInbox(t), tree{"jjgh12345.txt": "", "replies.txt": r3}
	in.night(monday, files, "jjgh12345.txt loaded 2026-03-16", "replies.txt loaded 2026-03-16")
	in.night(tuesday, nil, "jjgh12345.txt unchanged 2026-03-16", "replies.txt unchanged 2026-03-16")
	must(t, os.Rename(filepath.Join(in.folder, "jjgh12345.txt"), filepath.Join(in.folder, "JJGH12345(1).txt")))
	in.night(tuesday, nil, "JJGH12345(1).txt unchanged 2026-03-16", "replies.txt unchanged 2026-03-16")
	in.has(tuesday)
	in.night(tuesday, files, "JJGH12345(1).txt unchanged 2026-03-16", "jjgh12345.txt loaded 2026-03-17", "replies.txt loaded 2026-03-17")
}

func TestAnExportWithOnlyItsHeaderIsDatedLikeAnEmptyFile(t *testing.T) {
	in, files := newInbox(t), tree{"execreport.csv": "seqnum,bcasttype,setid,recordtimestamp,execreporttext\n"}
	in.night(monday, files, "execreport.csv loaded")
	in.night(tuesday, nil, "execreport.csv unchanged")
	in.has(tuesday)
	in.night(tuesday, files, "execreport.csv loaded")
	in.has(tuesday, "execreport.csv loaded")
}

func TestARefusedLeftoverHoldsUpOnlyItsFirstDates(t *testing.T) {
	in := newInbox(t)
	in.night(monday, tree{"a.log": cutCapture, "b.7z": "7z\xbc\xaf\x27\x1c"}, "a.log refused 2026-03-16", "b.7z refused 2026-03-16")
	wantReasons(t, in.night(tuesday, nil, "a.log ignored", "b.7z ignored"), "refused_earlier", "refused_earlier")
	must(t, os.Rename(filepath.Join(in.folder, "a.log"), filepath.Join(in.folder, "a.log.1")))
	in.night(tuesday, nil, "a.log.1 ignored", "b.7z ignored")
	in.has(tuesday)
	in.night(monday, nil, "a.log.1 refused 2026-03-16", "b.7z refused 2026-03-16")
	in.night(tuesday, tree{"b.7z": "7z\xbc\xaf\x27\x1c"}, "a.log.1 ignored", "b.7z refused 2026-03-17")
}

func TestAnUndatedRefusalHoldsUpTheDayOnWhichItWasWritten(t *testing.T) {
	in := newInbox(t)
	in.night(tuesday, tree{"x/b.7z": "7z\xbc\xaf\x27\x1c"}, "x/b.7z refused 2026-03-17")
	o := newOffice(t)
	o.options.Date = monday // a late rerun of Monday meets Tuesday's file first
	o.loadPaths([]string{in.folder}, "x/b.7z refused 2026-03-16")
	o.options.Date = tuesday
	o.loadPaths([]string{in.folder}, "x/b.7z refused 2026-03-17")
}

func TestAWithdrawnFileStaysWithdrawn(t *testing.T) {
	in := newInbox(t)
	in.night(monday, tree{"a.zip": tree{"a.log": fills(monday, 1)}.zipped(), "b.log": cutCapture, "jjgh12345.txt": ""},
		"a.zip!a.log loaded 2026-03-16", "b.log refused 2026-03-16", "jjgh12345.txt loaded 2026-03-16")
	for _, name := range []string{"a.zip", "b.log", "jjgh12345.txt"} {
		_, err := load.Unload(t.Context(), in.db, name, "", "", "")
		must(t, err)
	}
	wantReasons(t, in.night(monday, nil, "a.zip!a.log ignored", "b.log ignored", "jjgh12345.txt ignored"), "withdrawn", "withdrawn", "withdrawn")
	in.night(tuesday, tree{"jjgh12345.txt": ""}, "a.zip!a.log ignored", "b.log ignored", "jjgh12345.txt loaded 2026-03-17")
	in.options.Encoding = charset.GB18030
	in.night(tuesday, nil, "a.zip!a.log loaded 2026-03-16", "b.log ignored", "jjgh12345.txt unchanged 2026-03-17")
}

func TestACorrectionStandsOverItsLeftover(t *testing.T) {
	in, first := newInbox(t), jjgh("12345", monday, 1)
	in.night(monday, tree{"jjgh12345.txt": first}, "jjgh12345.txt loaded 2026-03-16")
	in.load(tree{"jjgh12345.txt": jjgh("12345", monday, 1, 2)}, "jjgh12345.txt replaced 2026-03-16")
	wantReasons(t, in.night(tuesday, tree{"jjgh12345.txt.bak": first}, "jjgh12345.txt ignored", "jjgh12345.txt.bak ignored"), "replaced", "copy")
	in.counts(monday, 2)
}

func TestAnEmptyFileOfAGuessedDateReplacesNoRows(t *testing.T) {
	in := newInbox(t)
	files := in.night(monday, tree{"a/jjgh12345.txt": "", "jjgh12345.txt": jjgh("12345", monday, 1)}, "a/jjgh12345.txt ignored", "jjgh12345.txt loaded 2026-03-16")
	if tallies := files[0].Tallies; len(tallies) != 1 || !tallies[0].Warning {
		t.Errorf("no warning: %v", tallies)
	}
	in.night(tuesday, nil, "a/jjgh12345.txt ignored", "jjgh12345.txt unchanged 2026-03-16")
	in.has(tuesday)
}

func TestAFileOfTradesIsKnownUnderAnyName(t *testing.T) {
	dgh, err := os.ReadFile("../../fixtures/sse/dgh0012320260105.dbf")
	must(t, err)
	rows := jjgh("12345", monday, 1)
	files := newOffice(t).load(tree{"1.dat": string(dgh), "2.txt": rows, "3.md5": rows, "4-jjgh12345.txt.new": rows[:100], "jjgh12345.txt.md5": "0 jjgh12345.txt"},
		"1.dat refused 2026-01-05: --kind dgh", "2.txt refused 2026-03-16: --kind jjgh", "3.md5 refused 2026-03-16: --kind jjgh",
		"4-jjgh12345.txt.new refused 2026-01-05 2026-03-16: --kind jjgh", "jjgh12345.txt.md5 ignored")
	wantReasons(t, files, "misnamed", "misnamed", "misnamed", "misnamed", "no_trades")
}

func TestTradesThatAreNotReadHoldUpTheirDate(t *testing.T) {
	const notes, aggr = "hkexecution_tax_000001_20260316.tsv", "execution_aggr_W1_5_20260316.tsv"
	in := newInbox(t)
	files := in.night(monday, tree{notes: "a\tb\n", "jckz12345.txt": "a|b\n", "zgh12345.txt": "15:30:00|1\na|b\n", "zgh23456.txt": "15:30:00|0\n"},
		notes+" refused 2026-03-16: not read", "jckz12345.txt ignored", "zgh12345.txt refused 2026-03-16: ignore", "zgh23456.txt ignored")
	wantReasons(t, files, "unread", "no_trades", "unread", "empty")
	in.options.Ignore = []string{"ZGH1*"}
	files = in.night(monday, tree{aggr: ""}, aggr+" loaded 2026-03-16", notes+" ignored", "jckz12345.txt ignored", "zgh12345.txt ignored", "zgh23456.txt ignored")
	wantReasons(t, files, "", "restated", "no_trades", "ignore", "empty")
	in.has(monday, aggr+" loaded", notes+" settled", "zgh12345.txt settled")
	if listed, err := in.db.IgnoredFiles(t.Context(), monday); err != nil || len(listed) != 4 || listed[0].SHA256 == "" {
		t.Errorf("on record: %v, %v", listed, err)
	}
}

func (files tree) tarred() string {
	var archive bytes.Buffer
	w := tar.NewWriter(&archive)
	for _, name := range slices.Sorted(maps.Keys(files)) {
		w.WriteHeader(&tar.Header{Name: name, Size: int64(len(files[name]))}) // writing to memory does not fail
		w.Write([]byte(files[name]))
	}
	w.Close()
	return archive.String()
}

func TestATarIsReadLikeAZip(t *testing.T) {
	day := tree{"./a.log": fills(monday, 1), "d/jjgh12345.txt": jjgh("12345", monday, 1), ".hidden": "x"}
	for name, content := range map[string]string{"x.tar": day.tarred(), "x.tar.gz": gzipped(day.tarred()), "x.tgz": gzipped(day.tarred()), "x.bin": day.zipped()} {
		newOffice(t).load(tree{name: content}, name+"!a.log loaded 2026-03-16", name+"!d/jjgh12345.txt loaded 2026-03-16")
	}
	for _, size := range []int{100, 1024, 1600} { // in a header, between members, and in one
		newOffice(t).load(tree{"x.tar": day.tarred()[:size]}, "x.tar refused: cut short")
	}
}

func FuzzArchives(f *testing.F) {
	day := tree{"a.log": fills(monday, 1)}
	for _, seed := range []string{day.tarred(), gzipped(day.tarred()), day.zipped()} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, content []byte) {
		inputs, err := load.Find(t.Context(), []string{tree{"x.tar": string(content)}.write(t, t.TempDir())}, load.Options{})
		if err != nil || len(inputs) == 0 {
			t.Errorf("the file has no fate: %v", err)
		}
	})
}

func TestReportsInAnOldWorkbookAreNotPassedOver(t *testing.T) {
	const start = "\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"
	newOffice(t).load(tree{"a.xls": start + fills(monday, 1), "b.xls": start + "prices", "c.msg": start + fills(monday, 1)},
		"a.xls refused: save it as", "b.xls ignored", "c.msg ignored")
}

func TestALargeFileIsHashedWhileItIsRead(t *testing.T) {
	o, content := newOffice(t), strings.Repeat("\n", 8<<20)+fills(monday, 1)
	o.load(tree{"a.log": content, "b.log": content}, "a.log loaded 2026-03-16", "b.log unchanged 2026-03-16")
	files, err := o.db.LoadedWithHash(t.Context(), fmt.Sprintf("%x", sha256.Sum256([]byte(content))), 2)
	if err != nil || len(files) != 1 {
		t.Errorf("%d files have its hash: %v", len(files), err)
	}
	o.load(tree{"a.log": content + fills(monday, 2)}, "a.log replaced 2026-03-16")
}

func TestACopyUnderAWrongNameChangesNothing(t *testing.T) {
	in, first := newInbox(t), tree{"jjgh12345.txt": jjgh("12345", monday, 1)}
	in.night(monday, tree{"a.zip": first.zipped(), "b.bak": first["jjgh12345.txt"], "jjgh12345.txt.chk": "jjgh12345.txt|156|20260316|150000|1|0|\n"},
		"a.zip!jjgh12345.txt loaded 2026-03-16", "b.bak ignored", "jjgh12345.txt.chk ignored")
	in.night(tuesday, tree{"a.zip": tree{"jjgh12345.txt": jjgh("12345", monday, 1, 2)}.zipped(), "a.zip.old": first.zipped()},
		"a.zip!jjgh12345.txt replaced 2026-03-16", "a.zip.old!jjgh12345.txt unchanged 2026-03-16", "b.bak ignored", "jjgh12345.txt.chk ignored")
	in.night(tuesday, nil, "a.zip!jjgh12345.txt unchanged 2026-03-16", "a.zip.old!jjgh12345.txt ignored", "b.bak ignored", "jjgh12345.txt.chk ignored")
}

func TestAFirmsOwnFiles(t *testing.T) {
	in := newInbox(t)
	define := func(times int) {
		s, err := settings.Parse(fmt.Appendf(nil, "kinds.mine = { names = ['list*.csv'], fields = { trade_id = 'id', quantity = { column = 'q', times = %d } } }", times))
		must(t, err)
		in.options.Catalogue = s.Own().Catalogue()
	}
	define(1)
	in.night(monday, tree{"list-a.csv": "id,q\n1,5\n", "list-b.csv": "id,q\n2,5\n"}, "list-a.csv loaded 2026-03-16", "list-b.csv loaded 2026-03-16")
	in.night(monday, tree{"list-a.csv": "id,q\n1,5\n3,5\n"}, "list-a.csv replaced 2026-03-16", "list-b.csv unchanged 2026-03-16")
	in.counts(monday, 3)
	define(100)
	in.night(tuesday, tree{"list-b.csv.new": "id,q\n2,6\n"}, "list-a.csv replaced 2026-03-16", "list-b.csv replaced 2026-03-16", "list-b.csv.new refused 2026-03-17: --kind mine")
	in.counts(monday, 3)
}
