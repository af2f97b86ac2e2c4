package report

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"

	"panhou/internal/fate"
	"panhou/internal/lang"
	"panhou/store"
)

// page writes a report, and returns the path of its files without an extension.
func (o office) page(r Report) string {
	written, err := r.Write(o.Context(), o.db, o.TempDir())
	o.must(err)
	return strings.TrimSuffix(written[0].Path, ".html")
}

func signedHeading(words string) Heading {
	at := time.Date(2026, 3, 16, 10, 30, 0, 0, time.UTC)
	return Heading{Firm: "firm " + words, Version: 2, Frozen: true, Despite: "despite " + words, ChainHead: strings.Repeat("c4", 32),
		Signatures: []Signature{{Who: "maker", Account: "ops1", At: at, Note: words}, {Counter: true, Who: "checker", At: at, Note: words}},
		Waivers:    []Waiver{{Who: "supervisor", At: at, Note: words, Covers: []string{"bgh of unit 12345"}}},
		Settings:   []Setting{{Name: "--accept-missing"}, {Name: "tolerances.dgh.amount", Value: "5"}}}
}

func firstPage(page string) string {
	_, page, _ = strings.Cut(page, `<div id="cover">`)
	page, _, _ = strings.Cut(page, `<div id="whole">`)
	return page
}

func TestTheFirstPageAndSheetSayOnWhatTermsADateWasSigned(t *testing.T) {
	o, r := newOffice(t), result()
	r.Notes = []store.Note{{Job: "dgh", What: lang.Message{Format: "within 5"}, Count: 3, Reason: "tolerance"},
		{Job: "dgh", What: lang.Message{Format: "votes"}, Count: 4}}
	o.save(monday, r, unmatched(1)...)
	stem := o.page(Report{Date: monday, Heading: signedHeading("<b>=1")})
	facts := []string{"OPEN BREAKS", "2026-03-16", "version 2, as signed", "maker", "ops1", "checker", "2026-03-16 18:30:00", "bgh of unit 12345",
		"--accept-missing", "tolerances.dgh.amount = 5", "dgh: within 5 (3)", "dgh: votes (4)", strings.Repeat("c4", 32)}
	wantAll(t, firstPage(o.read(stem+".html")), append(facts, "firm &lt;b&gt;=1", "despite &lt;b&gt;=1")...)
	wantAll(t, o.sheet(stem+".xlsx", "Summary"), append(facts, "firm <b>=1", "despite <b>=1")...)
}

func TestADateThatHasChangedShowsNoSignature(t *testing.T) {
	o, h := newOffice(t), signedHeading("")
	o.save(monday, result())
	h.Frozen, h.Changed = false, true
	page := firstPage(o.read(o.page(Report{Date: monday, Heading: h}) + ".html"))
	if wantAll(t, page, "has changed since version 2"); strings.Contains(page, "maker") || strings.Contains(page, "despite") {
		t.Errorf("the page has what was signed:\n%s", page)
	}
}

func TestEveryReportListsTheFilesThatWereNotRead(t *testing.T) {
	o := newOffice(t)
	ignore := func(name string, reason store.Reason, dates ...store.Date) {
		for _, date := range dates {
			file := store.IgnoredFile{Name: name, Path: "/in/" + name, Reason: reason, Sighting: store.Sighting{SHA256: name, Date: date}}
			o.must(o.db.Publish(t.Context(), store.Batch{Ignored: []store.IgnoredFile{file}, Earliest: date}))
		}
	}
	ignore("friday.txt", fate.Unknown, friday)
	ignore("old.txt", fate.Unknown, friday, monday)
	ignore("readme.txt", fate.Unknown, monday)
	ignore("zgh.xz", fate.BySettings, monday)
	stem := o.write(o.save(monday, result()), lang.English)
	page := o.read(stem + ".html")
	wantAll(t, firstPage(page), "not read (set aside by ignore in the settings): zgh.xz", "not read (of no known kind): readme.txt",
		"not read (left over from other dates): old.txt")
	for _, form := range []string{page, o.sheet(stem+".xlsx", "Inputs"), o.read(stem + ".json")} {
		if wantAll(t, form, "zgh.xz", "ignore in the settings", "readme.txt", "old.txt"); strings.Contains(form, "friday.txt") {
			t.Errorf("a file of another date is in:\n%s", form)
		}
	}
}

func TestTheFirstPageOfTheWorstEveningIsOneSheet(t *testing.T) {
	tab, o := newTab(t), newOffice(t)
	call(tab, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{Media: "print"})
	const pixelsPerMM = 96 / 25.4
	get(tab, chromedp.Navigate("about:blank"))
	for i, c := range []struct{ jobs, words int }{{3, 1}, {6, 4}, {12, 40}, {40, 1}, {40, 40}} {
		long, date := strings.Repeat("很长的理由 and a long reason ", c.words), monday.AddDays(i)
		r := result()
		for j := range c.jobs {
			job := store.Job(fmt.Sprint("job_", j))
			r.Jobs = append(r.Jobs, job)
			r.Totals = append(r.Totals, store.Total{Job: job, Left: "dgh", Right: "counter", Exchange: store.SideTotal{Rows: 1e7, Matched: 1e7}})
		}
		heading := signedHeading(long)
		for j := range 30 {
			what := lang.Message{Format: fmt.Sprint(j, long)}
			r.Incomplete, r.Notes = append(r.Incomplete, store.Missing{What: what}), append(r.Notes, store.Note{What: what})
			heading.Waivers = slices.Concat(heading.Waivers, heading.Waivers[:1])
		}
		o.save(date, r, unmatched(1)...)
		for _, l := range lang.All {
			path := o.page(Report{Date: date, Heading: heading, Lang: l}) + ".html"
			get(tab, chromedp.Navigate("file://"+path))
			// A4, less the margins of page.css, is 184 mm by 267.
			height := get(tab, chromedp.Evaluate[float64](`document.body.style.width = "184mm", cover.scrollHeight`)) / pixelsPerMM
			if height > 267 {
				t.Errorf("with %+v the first page in %s is %.0f mm tall", c, l, height)
			}
			wantAll(t, tab.text("#whole"), "29很长的理由")
			if dir := os.Getenv("KEEP"); dir != "" {
				os.WriteFile(filepath.Join(dir, fmt.Sprint(i, l, ".pdf")), get(tab, chromedp.PrintToPDF(chromedp.PDFPreferCSSPageSize())), 0o600)
			}
		}
	}
}
