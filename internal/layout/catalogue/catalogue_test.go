package catalogue_test

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"panhou/internal/calendar"
	"panhou/internal/layout"
	"panhou/internal/layout/catalogue"
	"panhou/internal/record"
)

type label = catalogue.Label

var builtIn = catalogue.BuiltIn()

var names = []struct {
	name, kind string
	label      label
}{
	{"dgh1234520260316.dbf", "dgh", label{Unit: "12345", Date: "2026-03-16"}},
	{"DGH12345.DBF", "dgh", label{Unit: "12345"}},
	{"dgh1234567820260316(1).dbf", "dgh", label{Unit: "12345678", Date: "2026-03-16"}},
	{"bgh0a123 (12).dbf.gz", "bgh", label{Unit: "0A123"}},
	{"bgh12345.dbf(1).gz", "bgh", label{Unit: "12345"}},
	{"bgh12345 - Copy (2).dbf", "bgh", label{Unit: "12345"}},
	{"gh12345（1）.dbf", "gh", label{Unit: "12345"}},
	{"gh00P23456_20260316.txt", "gh00P", label{Unit: "23456", Date: "2026-03-16"}},
	{"zrtbd0229.txt", "zrtbd", label{MonthDay: "0229"}},
	{"sfpm010316.txt", "sfpm", label{MonthDay: "0316"}},
	{"fjy20260316.xml", "fjyxml", label{Date: "2026-03-16"}},
	{"fjy20260316.txt", "fjy", label{Date: "2026-03-16"}},
	{"execution_aggr_W000001_2_20260316.tsv", "execution_aggr", label{Unit: "W000001_2", Date: "2026-03-16"}},
	{"bgh12345.dbf.bak", "", label{}},
	{"xbgh12345.dbf", "", label{}},
	{"execreport.csv", "", label{}},
}

func TestNames(t *testing.T) {
	for _, c := range names {
		kind := builtIn.ByName(c.name)
		if kind != builtIn.Named(c.kind) {
			t.Errorf("%s is %+v, want %q", c.name, kind, c.kind)
		} else if kind != nil {
			if got, err := catalogue.LabelOf(kind, c.name); err != nil || got != c.label {
				t.Errorf("%s says %+v, %v; want %+v", c.name, got, err, c.label)
			}
		}
	}
}

var isTitle = regexp.MustCompile(`^[A-Z].* \(.*\p{Han}.*\)$`).MatchString

func TestEveryEntryIsWhole(t *testing.T) {
	for _, kind := range builtIn.Kinds {
		if builtIn.Named(kind.Name) != kind || !isTitle(kind.Title) || kind.Pattern == "" || kind.Read == nil ||
			kind.Names == nil && kind.Sniff == nil || (kind.Class == layout.Capture) != (kind.Tables == nil) ||
			slices.Contains(builtIn.Feeds(kind), record.Job("")) {
			t.Errorf("%s: %+v", kind.Name, kind)
		}
	}
}

func TestEveryFixtureIsKnown(t *testing.T) {
	paths, _ := filepath.Glob("../../../fixtures/*/*") // the pattern is sound
	for _, path := range paths {
		market := filepath.Base(filepath.Dir(path))
		if !slices.Contains([]string{"sse", "szse", "twse"}, market) || builtIn.ByName(filepath.Base(path)) != nil {
			continue
		}
		content, err := os.ReadFile(path)
		if kind, _ := builtIn.ByContent(strings.NewReader(string(content))); err != nil || kind == nil {
			t.Errorf("%s is of no kind (%v)", path, err)
		}
	}
}

func TestADatabaseIsNoCapture(t *testing.T) {
	const quoted = "\n8=FIX.4.4\x019=5\x0135=0\x0110=000\x01\n"
	for head, want := range map[string]*layout.Kind{"": builtIn.Named("log"), "SQLite format 3\x00": nil} {
		if kind, err := builtIn.ByContent(strings.NewReader(head + quoted)); kind != want || err != nil {
			t.Errorf("after %q: %+v, %v", head, kind, err)
		}
	}
}

func FuzzNames(f *testing.F) {
	for _, c := range names {
		f.Add(c.name)
	}
	f.Fuzz(func(t *testing.T, name string) {
		var claimants []string
		for _, kind := range builtIn.Kinds {
			label, err := catalogue.LabelOf(kind, name)
			if date, _ := calendar.ParseDate(string(label.Date)); date != label.Date || label.Unit != strings.ToUpper(label.Unit) {
				t.Errorf("as %s: %+v", kind.Name, label)
			}
			if _, wrong := calendar.Nearest(label.MonthDay, "2026-03-16"); label.MonthDay != "" && wrong != nil {
				t.Errorf("as %s: %+v", kind.Name, label)
			}
			if kind.Sniff != nil || !kind.Names.MatchString(catalogue.PlainName(name)) {
				continue
			}
			claimants = append(claimants, kind.Name)
			extension := filepath.Ext(name)
			second := strings.TrimSuffix(name, extension) + " (1)" + extension
			if again, _ := catalogue.LabelOf(kind, second); builtIn.ByName(second) != kind || err == nil && again != label {
				t.Errorf("%q is %s %+v, but its copy is not: %+v", name, kind.Name, label, again)
			}
		}
		if len(claimants) > 1 {
			t.Errorf("%q is each of %s", name, claimants)
		}
	})
}
