package load_test

import (
	"os"
	"testing"

	"panhou/internal/calendar"
)

func TestMonthAndDayTakeTheNearestYear(t *testing.T) {
	t.Run("to --date", func(t *testing.T) {
		o := newOffice(t)
		o.options.Date = "2021-01-04"
		o.load(tree{"zrtbd1231.txt": zrtbd, "a.log": fills(monday, 1)}, "a.log loaded 2026-03-16", "zrtbd1231.txt loaded")
		o.has("2020-12-31", "zrtbd1231.txt loaded")
	})
	t.Run("to the trade dates", func(t *testing.T) {
		o := newOffice(t)
		o.load(tree{"zrtbd0316.txt": zrtbd, "a.log": fills("2019-03-16", 1) + fills("2020-01-02", 2)},
			"a.log loaded 2019-03-16 2020-01-02", "zrtbd0316.txt loaded")
		o.has("2019-03-16", "a.log loaded", "zrtbd0316.txt loaded")
	})
	t.Run("to today", func(t *testing.T) {
		o, date := newOffice(t), calendar.Today().AddDays(-100)
		name := "zrtbd" + date.Compact()[4:] + ".txt"
		o.load(tree{name: zrtbd}, name+" loaded")
		o.has(date, name+" loaded")
	})
}

func TestAnImpossibleDateInANameIsRefused(t *testing.T) {
	newOffice(t).load(tree{"zrtbd1345.txt": zrtbd, "jjgh1234520260231.txt": ""},
		`jjgh1234520260231.txt refused: "20260231" in its name is not a date`, `zrtbd1345.txt refused: "1345" in its name is not a date`)
}

func TestAFileWithNoRowsIsDated(t *testing.T) {
	t.Run("by the dgh in its archive, before --date", func(t *testing.T) {
		dgh, err := os.ReadFile("../../fixtures/sse/dgh0012320260105.dbf")
		must(t, err)
		o := newOffice(t)
		o.options.Date = monday
		o.load(tree{"dgh00123.zip": tree{"dgh00123.dbf": string(dgh), "jjgh00123.txt": ""}.zipped()},
			"dgh00123.zip!dgh00123.dbf loaded 2026-01-05", "dgh00123.zip!jjgh00123.txt loaded 2026-01-05")
	})
	t.Run("by --date, before the files beside it", func(t *testing.T) {
		o := newOffice(t)
		o.options.Date = tuesday
		o.load(tree{"jjgh12345.txt": "", "a.log": fills(monday, 1)}, "a.log loaded 2026-03-16", "jjgh12345.txt loaded 2026-03-17")
	})
	t.Run("by the files in its own folder", func(t *testing.T) {
		o := newOffice(t)
		files := tree{"16/jjgh12345.txt": "", "16/a.log": fills(monday, 1), "17/jjgh12345.txt": "", "17/a.log": fills(tuesday, 1)}
		for _, status := range []string{" loaded ", " unchanged "} {
			o.load(files, "16/a.log"+status+"2026-03-16", "16/jjgh12345.txt"+status+"2026-03-16",
				"17/a.log"+status+"2026-03-17", "17/jjgh12345.txt"+status+"2026-03-17")
		}
	})
	t.Run("never by a choice among several", func(t *testing.T) {
		newOffice(t).load(tree{"jjgh12345.txt": "", "a.log": fills(monday, 1) + fills(tuesday, 2)},
			"a.log loaded 2026-03-16 2026-03-17", "jjgh12345.txt refused 2026-03-16 2026-03-17: --date")
	})
	t.Run("never from nothing", func(t *testing.T) {
		newOffice(t).load(tree{"jjgh12345.txt": ""}, "jjgh12345.txt refused: --date")
	})
}

func TestTaiwansRepliesAreDatedByNameOrFlagAlone(t *testing.T) {
	o := newOffice(t)
	files := tree{"a.log": fills(monday, 1), "replies.txt": r3}
	o.load(files, "a.log loaded 2026-03-16", "replies.txt refused 2026-03-16: --date")
	o.options.Date = monday
	o.load(files, "a.log unchanged 2026-03-16", "replies.txt loaded 2026-03-16")
	o.load(tree{"r3_20260317.txt": r3}, "r3_20260317.txt loaded 2026-03-17")
	o.has(monday, "a.log loaded", "replies.txt settled", "replies.txt loaded")
}

func TestYesterdaysFileStaysYesterdays(t *testing.T) {
	o := newOffice(t)
	o.options.Date = tuesday
	for _, status := range []string{"loaded", "unchanged"} {
		o.load(tree{"jjgh12345.txt": jjgh("12345", monday, 1)}, "jjgh12345.txt "+status+" 2026-03-16")
	}
	o.has(tuesday)
}

func TestARowMayNotContradictItsFilesName(t *testing.T) {
	o, rows := newOffice(t), jjgh("12345", monday, 1)
	o.load(tree{"jjgh12345.txt": rows}, "jjgh12345.txt loaded 2026-03-16")
	o.load(tree{"jjgh1234520260317.txt": rows}, "jjgh1234520260317.txt refused 2026-03-16 2026-03-17: is not the file's date")
	o.load(tree{"jjgh23456.txt": rows}, "jjgh23456.txt refused 2026-03-16: is not the file's unit")
	o.counts(monday, 1)
}
