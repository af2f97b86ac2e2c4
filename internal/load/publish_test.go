package load_test

import (
	"database/sql"
	"path/filepath"
	"testing"
)

func TestTheSameBytesLoadOnce(t *testing.T) {
	o, rows, capture := newOffice(t), jjgh("12345", monday, 1, 2), fills(monday, 1)
	o.load(tree{"jjgh12345.txt": rows, "jjgh12345(1).txt": rows, "a.log": capture, "copy.log": capture},
		"a.log loaded 2026-03-16", "copy.log unchanged 2026-03-16", "jjgh12345(1).txt unchanged 2026-03-16", "jjgh12345.txt loaded 2026-03-16")
	unknown := filepath.Join(tree{"saved.bak": rows}.write(t, t.TempDir()), "saved.bak")
	if f := o.loadPaths([]string{unknown}, "saved.bak unchanged 2026-03-16")[0]; f.Rows != 2 || f.Kind != "jjgh" {
		t.Errorf("kind %q with %d rows", f.Kind, f.Rows)
	}
	o.counts(monday, 3)
}

func TestTheSameBytesLoadAgainForAnotherUnitPlatformOrDate(t *testing.T) {
	const aggr = "execution_aggr_W1_"
	o := newOffice(t)
	o.options.Date = monday
	o.load(tree{"jjgh12345.txt": "", "jjgh23456.txt": "", aggr + "1_20260316.tsv": "", aggr + "2_20260316.tsv": "", "zrtbd0316.txt": zrtbd},
		aggr+"1_20260316.tsv loaded 2026-03-16", aggr+"2_20260316.tsv loaded 2026-03-16",
		"jjgh12345.txt loaded 2026-03-16", "jjgh23456.txt loaded 2026-03-16", "zrtbd0316.txt loaded")
	o.options.Date = tuesday
	o.load(tree{"jjgh12345.txt": "", "zrtbd0317.txt": zrtbd}, "jjgh12345.txt loaded 2026-03-17", "zrtbd0317.txt loaded")
}

func TestBytesThatComeEveryDayAreKnownOnEach(t *testing.T) {
	o := newOffice(t)
	for _, status := range []string{"loaded", "unchanged"} {
		for day := range 7 {
			o.options.Date = monday.AddDays(day)
			o.load(tree{"jjgh12345.txt": ""}, "jjgh12345.txt "+status+" "+string(o.options.Date))
		}
	}
}

func TestACorrectedFileReplacesOneThatCanComeBack(t *testing.T) {
	o := newOffice(t)
	first, second := tree{"jjgh12345.txt": jjgh("12345", monday, 1)}, tree{"JJGH12345(1).TXT": jjgh("12345", monday, 1, 2)}
	o.load(first, "jjgh12345.txt loaded 2026-03-16")
	o.load(second, "JJGH12345(1).TXT replaced 2026-03-16")
	o.counts(monday, 2)
	o.load(first, "jjgh12345.txt replaced 2026-03-16")
	o.counts(monday, 1)
	o.has(monday, "jjgh12345.txt replaced", "JJGH12345(1).TXT replaced", "jjgh12345.txt loaded")
}

func TestTwoFilesForOneSlotAreAmbiguous(t *testing.T) {
	one, other := jjgh("12345", monday, 1), jjgh("12345", monday, 1, 2)
	o := newOffice(t)
	both := []string{tree{"jjgh12345.txt": one, "jjgh12345(1).txt": other}.write(t, t.TempDir())}
	refused := []string{"jjgh12345(1).txt refused 2026-03-16: ambiguous", "jjgh12345.txt refused 2026-03-16: jjgh12345(1).txt is a different file"}
	o.loadPaths(both, refused...)
	o.counts(monday, 0)
	o.load(tree{"jjgh12345.txt": one}, "jjgh12345.txt loaded 2026-03-16")
	o.has(monday, "jjgh12345(1).txt settled", "jjgh12345.txt settled", "jjgh12345.txt loaded")

	o.loadPaths(both, "jjgh12345(1).txt ignored", "jjgh12345.txt unchanged 2026-03-16") // the choice stands
	o.load(tree{"jjgh12345.txt": one, "jjgh12345(1).txt": other}, refused...)           // delivered anew, though one of them is loaded now
	o.counts(monday, 1)
}

func TestOneNameForTwoDatesIsNotAmbiguous(t *testing.T) {
	newOffice(t).load(tree{"a/jjgh12345.txt": jjgh("12345", monday, 1), "b/jjgh12345.txt": jjgh("12345", tuesday, 1)},
		"a/jjgh12345.txt loaded 2026-03-16", "b/jjgh12345.txt loaded 2026-03-17")
}

func TestCapturesAddUp(t *testing.T) {
	o := newOffice(t)
	o.load(tree{"a.log": fills(monday, 1)}, "a.log loaded 2026-03-16")
	o.load(tree{"a.log": fills(monday, 2, 3)}, "a.log loaded 2026-03-16")
	o.counts(monday, 3)
}

func TestACaptureThatHasGrownReplacesItsStart(t *testing.T) {
	o := newOffice(t)
	o.load(tree{"a.log": fills(monday, 1), "b.log": fills(monday, 7, 8)}, "a.log loaded 2026-03-16", "b.log loaded 2026-03-16")
	o.load(tree{"a.log.1.gz": gzipped(fills(monday, 1, 2, 3))}, "a.log.1.gz replaced 2026-03-16")
	o.counts(monday, 5)
}

func TestAFolderWithACaptureAndItsStartComesToRest(t *testing.T) {
	o, both := newOffice(t), tree{"noon.log": fills(monday, 1), "whole.log": fills(monday, 1, 2)}
	o.load(tree{"noon.log": both["noon.log"]}, "noon.log loaded 2026-03-16")
	o.load(both, "noon.log unchanged 2026-03-16", "whole.log loaded 2026-03-16")
	o.load(both, "noon.log unchanged 2026-03-16", "whole.log unchanged 2026-03-16")
}

func (o *office) prune(date string) {
	o.Helper()
	db, err := sql.Open("sqlite3", o.db.Path())
	must(o, err)
	o.Cleanup(func() { db.Close() })
	_, err = db.Exec(`INSERT INTO day (date, inputs, result, reconciled_at, pruned_at) VALUES (?, '', '{}', '', '2026-04-01T00:00:00Z')`, date)
	must(o, err)
}

func TestAPrunedDateTakesNoNewFiles(t *testing.T) {
	o, rows := newOffice(t), jjgh("12345", monday, 1)
	o.load(tree{"jjgh12345.txt": rows}, "jjgh12345.txt loaded 2026-03-16")
	o.prune("2026-03-16")
	o.load(tree{"jjgh12345.txt": rows, "a.log": fills(monday, 1)}, "a.log refused: pruned", "jjgh12345.txt unchanged 2026-03-16")
	o.load(tree{"b.log": fills(monday, 1) + fills(tuesday, 2)}, "b.log loaded 2026-03-16 2026-03-17: new fill of 2026-03-16")
	o.counts(tuesday, 1)
	o.counts(monday, 1)
}

func TestABasketReplacesOnlyOneOfItsOwnForm(t *testing.T) {
	const (
		keyed  = "Fundid1=510050\nCreationRedemptionUnit=900000\nTradingDay=20260316\nTAGTAG\nENDENDEND\n"
		markup = "<SSEPortfolioCompositionFile><FundInstrumentID>510050</FundInstrumentID><TradingDay>20260316</TradingDay>" +
			"<CreationRedemptionUnit>900000</CreationRedemptionUnit></SSEPortfolioCompositionFile>"
	)
	o := newOffice(t)
	o.load(tree{"5100500316.ETF": "[ETF]\n" + keyed, "51005003162.ETF": keyed, "ssepcf_510050_20260316.xml": markup},
		"5100500316.ETF loaded", "51005003162.ETF loaded", "ssepcf_510050_20260316.xml loaded")
	o.load(tree{"51005003162.ETF": "NAV=1\n" + keyed}, "51005003162.ETF replaced")
	files, err := o.db.LoadedFor(t.Context(), "basket", "510050", monday)
	if err != nil || len(files) != 3 {
		t.Errorf("%d baskets count: %v", len(files), err)
	}
}
