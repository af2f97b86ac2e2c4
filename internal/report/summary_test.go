package report

import (
	"encoding/json"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"panhou/internal/lang"
	"panhou/internal/load"
	"panhou/internal/report/wording"
	"panhou/store"
)

func (o office) summary(run Run, format Format, l lang.Lang) string {
	var out strings.Builder
	o.must(Summary(o.Context(), &out, o.db, run, format, l))
	return out.String()
}

func days(all ...store.Day) Run { return Run{Days: all} }

func TestTheScreenOfAnEveningWithBreaks(t *testing.T) {
	o := newOffice(t)
	run := days(o.evening(5000))
	run.Files = []load.File{{Name: "a.dbf", Status: load.Loaded}, {Name: "readme.txt", Status: load.Ignored}}
	run.Reports = []string{"out/panhou-2026-03-16.html", "out/panhou-2026-03-16.csv"}
	t.Chdir(strings.TrimSuffix(o.db.Path(), "panhou.db"))
	// 1 + 2 + ... + 5000 is 12,502,500.
	const want = `OPEN BREAKS  2026-03-16: 5,002 open breaks; 1 break resolved by hand; 1,300 rows matched; 4 rows
unchecked; 1 still open from earlier days
Files: 1 loaded, 1 ignored (readme.txt)

Job                      Matched  Unchecked  Open breaks
dgh      Block trades      1,300          4        5,002
capture  Capture checks        -          -            0

Open breaks by cause, with 12,502,545.00 CNY, 0.001 USD at stake
  5,000  dgh     12,502,500.00 CNY  the fills may be in a sequence gap: ask again for 101-5100 in
                                    stream 1
      2  dgh  45.00 CNY, 0.001 USD  mismatch: price

Notes
  - warning: dgh12345=1+1</script><img src=x onerror="document.title='x'">\x1b[2J\u202e.dbf at 7:
    title and header lines (1)

Carried: 1 from 2026-03-13 (3 days old)

Reports: out/panhou-2026-03-16.{html,csv}
Next: panhou breaks
`
	if got := o.summary(run, FormatTable, lang.English); got != want {
		t.Errorf("got:\n%s\nwant:\n%s", got, want)
	}
}

func TestOnlyAClearDayReadsAsClear(t *testing.T) {
	refused := load.File{Name: "x.dbf", Status: load.Refused, Error: "x.dbf: cut short"}
	for name, c := range map[string]struct {
		run     func(office) Run
		verdict store.Verdict
		start   string
	}{
		"clear": {func(o office) Run { return days(o.save(monday, result())) },
			store.Clear, "CLEAR  2026-03-16: no open break; 1,300 rows matched; 4 rows unchecked\n"},
		"resolved": {func(o office) Run {
			o.save(monday, result(), unmatched(1)...)
			o.resolve(idOf(monday, 0), "agreed")
			return days(o.day(monday))
		}, store.Clear, "CLEAR  2026-03-16: no open break; 1 break resolved by hand;"},
		"partial": {func(o office) Run {
			return days(o.save(monday, result(), unmatched(1)...).Only([]store.Job{"capture"}))
		},
			store.Partial, "PARTIAL  2026-03-16: only these jobs were run: capture;"},
		"stale": {func(o office) Run {
			o.save(monday, result())
			o.load(monday, "late.dbf")
			return days(o.day(monday))
		}, store.Incomplete, "STALE  2026-03-16: its files have changed"},
		"never reconciled": {func(o office) Run { return days(o.day(monday)) }, store.Incomplete, "NOT RECONCILED  2026-03-16"},
		"no day":           {func(office) Run { return Run{} }, store.Incomplete, "INCOMPLETE"},
		"refused beside a clear day": {func(o office) Run {
			return Run{Days: []store.Day{o.save(monday, result())}, Files: []load.File{refused}}
		}, store.Incomplete, "INCOMPLETE  2026-03-16"},
		"incomplete wins over breaks": {func(o office) Run {
			return Run{Days: []store.Day{o.save(monday, result(), unmatched(2)...)}, Files: []load.File{refused}}
		}, store.Incomplete, "INCOMPLETE  2026-03-16: not everything could be reconciled; 2 open breaks"},
		"one of two": {func(o office) Run { return days(o.save(friday, result(), unmatched(1)...), o.save(monday, result())) },
			store.OpenBreaks, "OPEN BREAKS  2 dates from 2026-03-13 to 2026-03-16: 1 open break"},
	} {
		t.Run(name, func(t *testing.T) {
			o := newOffice(t)
			run := c.run(o)
			if got := o.summary(run, FormatTable, lang.English); run.Verdict() != c.verdict || !strings.HasPrefix(got, c.start) {
				t.Errorf("verdict %s, and:\n%s\nwant %s, and %q", run.Verdict(), got, c.verdict, c.start)
			}
		})
	}
}

func TestTheWorstEveningFitsOneScreen(t *testing.T) {
	o := newOffice(t)
	long := strings.Repeat("很长的名字 and a long name", 20)
	o.save(friday.AddDays(-99), result(), unmatched(3)...)
	var run Run
	for i := range 30 {
		r := result()
		r.Jobs = []store.Job{"dgh", "bgh", "jjgh", "gh", "zqgh", "szse", "twse", "internal", "reference", "capture"}
		for j := range 20 {
			r.Jobs = append(r.Jobs, store.Job(fmt.Sprint("a_job_of_the_firms_own_with_a_long_name_", j)))
			r.Payments = append(r.Payments, store.Payment{Account: long, Date: monday, Currency: "CNY", Net: "-1"})
		}
		r.Totals[0].Exchange.Held = 10_000_000
		r.Incomplete = []store.Missing{{What: lang.Message{Format: long}}}
		r.Notes = []store.Note{{What: lang.Message{Format: fmt.Sprint(long, i)}}}
		breaks := unmatched(8)
		for j := range breaks {
			breaks[j].Cause, breaks[j].Stake = lang.Message{Format: fmt.Sprint(j/4, long)}, "99999999999999999.999"
			breaks[j].Currency = []string{"CNY", "USD", "HKD", "TWD"}[j%4]
		}
		run.Days = append(run.Days, o.save(monday.AddDays(i), r, breaks...))
		file := load.File{Name: fmt.Sprint(long, i), Status: loadStatuses[i%len(loadStatuses)]}
		if file.Status == load.Refused {
			file.Error = hostile
		}
		run.Files = append(run.Files, file)
		run.Reports = append(run.Reports, fmt.Sprint(long, i, ".html"))
	}
	for _, l := range lang.All {
		text := o.summary(run, FormatTable, l)
		lines := strings.Split(strings.TrimSuffix(text, "\n"), "\n")
		if len(lines) > 35 || slices.ContainsFunc(lines, func(line string) bool { return Width(line) > 100 || line != Printable(line) }) {
			t.Errorf("%s does not fit in %d lines:\n%s", l, len(lines), text)
		}
		wantAll(t, text, l.T("%s (%s of %s shown)", l.T("What is missing"), "1", "36")) // 30 dates and 6 refusals
	}
}

func TestTheJSONOfARun(t *testing.T) {
	o := newOffice(t)
	r := result()
	r.Totals = append(r.Totals, store.Total{Exchange: store.SideTotal{Matched: 99}}) // of no job
	r.Incomplete = []store.Missing{{What: wording.Refusal("x.dbf", "cut short")}}
	run := Run{Days: []store.Day{o.save(monday, r, unmatched(2)...)}, Files: []load.File{
		{Name: "x.dbf", Kind: "dgh", Status: load.Refused, Error: "x.dbf: cut short"},
		{Name: "y\u202e", Status: load.Refused, Error: "empty"},
	}}
	type job struct {
		Date, Job                  string
		Matched, Unchecked, Breaks int
	}
	type file struct{ Name, Kind, Status, Error string }
	type contract struct {
		Verdict    string
		Files      []file
		Jobs       []job
		Incomplete []string
	}
	var got contract
	text := o.summary(run, FormatJSON, lang.Chinese)
	o.must(json.Unmarshal([]byte(text), &got))
	want := contract{"incomplete",
		[]file{{"x.dbf", "dgh", "refused", "x.dbf: cut short"}, {"y\u202e", "", "refused", "empty"}},
		[]job{{"2026-03-16", "dgh", 1300, 4, 2}, {"2026-03-16", "capture", 0, 0, 0}},
		[]string{"x.dbf was refused: cut short", "y\u202e was refused: empty"}}
	if !reflect.DeepEqual(got, want) || strings.Contains(text, "\u202e") || strings.Contains(text, "null") {
		t.Errorf("got %s\nwant %+v", text, want)
	}
	wantAll(t, o.summary(days(o.save(friday, result())), FormatJSON, lang.English), `"files": []`, `"incomplete": []`, `"amount": "12345678901234567.891"`)
	wantAll(t, o.summary(run, FormatCSV, lang.English), "date,job,matched,unchecked,breaks\n2026-03-16,dgh,1300,4,2\n")
}

func TestFiles(t *testing.T) {
	files := []load.File{
		{Name: "过户.dbf", Kind: "dgh", Status: load.Loaded, Rows: 1200, Dates: []store.Date{monday}},
		{Name: "b.dbf", Kind: "bgh", Status: load.Refused, Error: "b.dbf: record 3: cut short"},
	}
	for format, want := range map[Format]string{
		FormatTable: "过户.dbf  dgh        loaded   1,200  2026-03-16\nb.dbf     bgh        refused\n\nFiles: 1 refused, 1 loaded\nb.dbf was refused: record 3: cut short\n",
		FormatCSV:   "name,kind,status,rows,error,dates\n过户.dbf,dgh,loaded,1200,,2026-03-16\n",
		FormatJSON:  "{\n  \"files\": [\n    {\n      \"name\": \"过户.dbf\",",
	} {
		var out strings.Builder
		if err := Files(&out, files, format, lang.English); err != nil {
			t.Fatal(err)
		}
		wantAll(t, out.String(), want)
	}
}
