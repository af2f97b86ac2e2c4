package csdc_test

import (
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"panhou"
	"panhou/store"
)

const monday = "2026-03-16"

var (
	ofDepository = []store.Job{"clearing", "cash", "fees", "positions"}
	ofItsOwnRows = ofDepository[1:]
)

type office struct {
	*panhou.Office
	t   *testing.T
	dir string
}

func (o office) must(err error) {
	o.t.Helper()
	if err != nil {
		o.t.Fatal(err)
	}
}

func open(t *testing.T, settings string) (o office) {
	o = office{t: t, dir: t.TempDir()}
	var err error
	o.Office, err = panhou.Open(t.Context(), filepath.Join(t.TempDir(), "panhou.db"), panhou.Options{Create: true, Settings: []byte(settings)})
	o.must(err)
	t.Cleanup(func() { o.Close() })
	return o
}

// run delivers some files, of which a blank one stays away, and reconciles a date.
func (o office) run(date store.Date, day files, jobs []store.Job) panhou.Result {
	o.t.Helper()
	for name, content := range day {
		if content != "" {
			o.must(os.WriteFile(filepath.Join(o.dir, name), []byte(content), 0o600))
		}
	}
	result, err := o.Run(o.t.Context(), panhou.Job{Paths: []string{o.dir}, Date: date, Matching: panhou.Matching{Jobs: jobs}})
	o.must(err)
	return result
}

// found spells what a run lacks as "incomplete", and then the open breaks as "job kind fields".
func (o office) found(result panhou.Result) string {
	var found []string
	for _, missing := range result.Missing() {
		o.t.Log(missing.What)
		found = append(found, "incomplete")
	}
	db, err := o.Store(o.t.Context())
	o.must(err)
	for b, err := range db.Breaks(o.t.Context(), store.BreakFilter{Statuses: []store.BreakStatus{store.BreakOpen}}) {
		o.must(err)
		found = append(found, strings.TrimSpace(fmt.Sprintf("%s %s %s", b.Job, b.Kind, strings.Join(b.Fields, " "))))
	}
	slices.Sort(found)
	return strings.Join(slices.Compact(found), ", ")
}

func counts(result panhou.Result, job store.Job) (matched, unchecked int64) {
	for _, total := range result.Days[0].Totals {
		if total.Job == job {
			matched, unchecked = matched+total.Exchange.Matched, unchecked+total.Exchange.Unchecked
		}
	}
	return matched, unchecked
}

type change struct {
	name     string
	files    files
	settings string
	want     string
}

func try(t *testing.T, day func() files, jobs []store.Job, changes []change) {
	for _, c := range changes {
		t.Run(c.name, func(t *testing.T) {
			t.Parallel()
			o, changed := open(t, c.settings), day()
			maps.Copy(changed, c.files)
			if got := o.found(o.run(monday, changed, jobs)); got != c.want {
				t.Errorf("got %q, want %q", got, c.want)
			}
		})
	}
}

func TestShanghai(t *testing.T) {
	const batch, summary = "jsmx02_JS100.316", "zjhzJS100.316"
	detail := func(rows ...string) files { return files{batch: jsmx.file("", rows...)} }
	both := func(row string) files { return files{batch: jsmx.file("", row), summary: zjhz.file("", row)} }
	try(t, shanghaiDay, ofDepository, []change{
		{name: "all agrees"},
		{name: "all in one file", files: files{batch: "", "jsmx03_JS100.316": "", "jsmxJS100.dbf": jsmx.file("", "")}},
		{name: "the exchange has another price", files: files{"gh12345.dbf": gh.file("", "CJJG=10.600 CJJE=10600.00")}, want: "clearing mismatch amount price"},
		{name: "another order", files: detail("SQBH=R2"), want: "clearing mismatch order_ref"},
		{name: "another trade date", files: detail("JYRQ=20260313"), want: "clearing mismatch date"},
		{name: "no exchange row", files: files{"gh12345.dbf": gh.file("")}, want: "clearing depository_only"},
		{name: "a trade in two parts", files: files{batch: jsmx.file("", "SL=-500 CJSL=-500 QSJE=5250.00 YHS=-2.63 JSF=-.18 GHF=-.05 ZGF=-.11 SJSF=5247.03",
			"JSBH=72 SL=-500 CJSL=-500 QSJE=5250.00 YHS=-2.63 JSF=-.18 GHF=-.05 ZGF=-.11 SJSF=5247.03"),
			summary: zjhz.file("", "YHS=-5.26 GHF=-.10 ZGF=-.22 SJSF=10494.06")}},
		{name: "a failed settlement", files: detail("", "JLLX=003 JSRQ=20260316 JGDM=0101"), want: "clearing mismatch result"},
		{name: "an unknown business", files: detail("", "YWLX=999 CJBH=5 JSFS=002 GHLX="), want: "clearing unknown_business"},
		{name: "which the settings list", files: detail("", "YWLX=999 CJBH=5 JSFS=002 GHLX="), settings: `unchecked = ["999"]`},
		{name: "a net that is out", files: both("SJSF=10494.08"), want: "cash does_not_add_up net"},
		{name: "a summary that is out", files: files{summary: zjhz.file("", "YHS=-5.26")}, want: "cash does_not_add_up stamp_duty"},
		{name: "half a fen rounded down", files: both("GHF=-.10 SJSF=10494.08"), want: "fees mismatch transfer_fee"},
		{name: "a new rate", files: both("YHS=-2.63 SJSF=10496.69"), settings: "[[fees]]\nfee = 'stamp_duty'\nfrom = 2026-03-16\nper_mille = 0.25"},
		{name: "a balance that does not roll", files: files{"zqyeJS100.316": zqye.file("", "YE1=4100")}, want: "positions does_not_add_up balance"},
		{name: "a freeze may move it or not", files: files{"zqbdJS100.316": zqbd.file("", "", "BDLX=00C BDSL=-300")}},
		{name: "a movement that no trade has", files: files{"zqbdJS100.316": zqbd.file("", "", ""), "zqyeJS100.316": zqye.file("", "YE1=3000")},
			want: "positions does_not_add_up movement"},
		{name: "no yesterday, and an older balance", files: files{"zqyeJS100.313": "", "zqyeJS100.312": zqye.file("", "YE1=1 JZRQ=20260312")}},
		{name: "which a holiday makes yesterday's", files: files{"zqyeJS100.313": "", "zqyeJS100.312": zqye.file("", "YE1=1 JZRQ=20260312")},
			settings: "holidays = [2026-03-13]", want: "positions does_not_add_up balance"},
		{name: "a batch is missing", files: files{"jsmx03_JS100.316": ""}, want: "incomplete"},
		{name: "the movements are missing", files: files{"zqbdJS100.316": ""}, want: "incomplete"},
		{name: "a file is cut", files: files{batch: jsmx.file("", "")[:1700]}, want: "incomplete"},
		{name: "a name contradicts its rows", files: detail("QSRQ=20260317"), want: "incomplete"},
		{name: "another unit is not named", files: files{"gh23456.dbf": gh.file("", "GSDM=23456")}, want: "incomplete"},
		{name: "as a custodian settles it", files: files{"gh23456.dbf": gh.file("", "GSDM=23456")}, settings: "units.23456.cleared_elsewhere = true"},
		{name: "another market's detail", files: files{"hk_jsmxJS100.316": jsmx.file("", "")}, want: "incomplete"},
		{name: "another market's balances", files: files{"hk_zqyeJS100.316": zqye.file("", "YE1=1")}},
	})
}

func TestShenzhen(t *testing.T) {
	const batch, summary = "SJSMX10316.DBF", "SJSQS0316.DBF"
	try(t, shenzhenDay, ofItsOwnRows, []change{
		{name: "all agrees, though there is a commission"},
		{name: "the end of a batch", files: files{"SJSMX20316.DBF": sjsmx.file("MX", "SJLX=PC FSRQ= CJRQ= QSRQ= JSRQ=")}},
		{name: "an amount that is out", files: files{batch: sjsmx.file("MX", "CJJG=10.5100")}, want: "cash does_not_add_up amount"},
		{name: "a summary with the risk fund", files: files{summary: sjsqs.file("QS", "JFXJ=-0.32 SFJE=10493.75")}},
		{name: "a summary that is out", files: files{summary: sjsqs.file("QS", "SFJE=10493.75")}, want: "cash does_not_add_up net"},
		{name: "the old stamp duty", want: "fees mismatch stamp_duty", files: files{
			batch: sjsmx.file("MX", "YHS=-10.50 SFJE=10488.82"), summary: sjsqs.file("QS", "YHS=-10.50 SFJE=10488.82")}},
		{name: "a result moves the balance", files: files{"SJSJG0316.DBF": sjsjg.file("JG", "YWLB=JY01 JSFS=N")}, want: "positions does_not_add_up balance"},
		{name: "the results are missing", files: files{"SJSJG0316.DBF": ""}, want: "incomplete"},
		{name: "files that only look alike", files: files{"C_SJSMX10316.DBF": sjsmx.file("MX", ""), "SJSQS00316.DBF": sjsqs.file("QS", "")}},
		{name: "Beijing's detail", files: files{"BJSMX10316.DBF": sjsmx.file("MX", "")}, want: "incomplete"},
	})
}

func TestWhatEachAccountIsPaid(t *testing.T) {
	day := shanghaiDay()
	maps.Copy(day, shenzhenDay())
	want := []store.Payment{{Account: "0400001", Date: "2026-03-17", Currency: "CNY", Net: "10494.07"}, {Account: "B001100100", Date: "2026-03-17", Currency: "CNY", Net: "10494.07"}}
	if got := open(t, "").run(monday, day, ofItsOwnRows).Days[0].Payments; !slices.Equal(got, want) {
		t.Errorf("got %v", got)
	}
}

func TestYesterdaysBalanceOutlivesAPruneAndItsCorrectionMakesTodayStale(t *testing.T) {
	o, day := open(t, ""), shanghaiDay()
	delete(day, "gh12345.dbf")
	o.run("2026-03-13", files{"zqyeJS100.313": day["zqyeJS100.313"]}, nil)
	if matched, _ := counts(o.run(monday, day, ofItsOwnRows), "positions"); matched != 1 {
		t.Fatalf("%d holdings rolled", matched)
	}
	o.must(os.WriteFile(filepath.Join(o.dir, "zqyeJS100.313"), []byte(zqye.file("", "YE1=5100 JZRQ=20260313")), 0o600))
	_, err := o.Load(t.Context(), []string{o.dir}, "", panhou.Reading{})
	o.must(err)
	if today, err := o.Day(t.Context(), monday); err != nil || !today.Stale {
		t.Errorf("it is %s: %v", today.Verdict(), err)
	}
	o.run("2026-03-13", nil, nil)
	pruned, err := o.Prune(t.Context(), monday, true)
	if o.must(err); len(pruned) != 1 || pruned[0].Refusal != nil {
		t.Fatalf("pruned: %+v", pruned)
	}
	if got := o.found(o.run(monday, nil, ofItsOwnRows)); got != "positions does_not_add_up balance" {
		t.Errorf("got %q", got)
	}
}

// The right values are those of the README beside the files.
func TestFilesThatTheDepositoryWrote(t *testing.T) {
	for _, c := range []struct {
		market             string
		date               store.Date
		job                store.Job
		matched, unchecked int64
		want               string
	}{
		{"shanghai", "2021-07-07", "cash", 126, 0, ""},
		{"shanghai", "2021-07-07", "clearing", 15, 7, "incomplete"},
		{"shanghai", "2021-07-07", "fees", 0, 85, ""},
		{"shenzhen", "2022-04-27", "cash", 2, 0, ""},
	} {
		o := open(t, "")
		o.dir = "../../../../shared/public/csdc/" + c.market
		if _, err := os.Stat(o.dir); err != nil {
			t.Skip(err)
		}
		result := o.run(c.date, nil, []store.Job{c.job})
		if matched, unchecked := counts(result, c.job); matched != c.matched || unchecked != c.unchecked || o.found(result) != c.want {
			t.Errorf("%s %s: matched %d, unchecked %d, %q", c.market, c.job, matched, unchecked, o.found(result))
		}
	}
}
