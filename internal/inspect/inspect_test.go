package inspect_test

import (
	"archive/zip"
	"bytes"
	"encoding/json"
	"fmt"
	"math/big"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"panhou/internal/inspect"
	"panhou/internal/lang"
	"panhou/internal/layout"
	"panhou/internal/layout/layouttest"
	"panhou/internal/report"
)

// A showing is what inspecting a file gave.
type showing struct {
	text     string
	refusal  string
	warnings []string
}

func show(t *testing.T, path string, format report.Format, view string) (s showing) {
	t.Helper()
	var out strings.Builder
	warn := func(file string, _ layout.Position, what lang.Message) {
		s.warnings = append(s.warnings, file+": "+what.String())
	}
	refusals, err := inspect.File(t.Context(), &out, path, inspect.Options{Format: format, View: view, Warn: warn})
	if err != nil {
		t.Fatal(err)
	}
	if s.text = out.String(); refusals != nil {
		s.refusal = refusals[0].Error()
	}
	return s
}

func write(t *testing.T, name, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

const (
	fill  = "35=8|150=F|17=7|55=IBM|54=1|32=100|31=2.50|\n"
	order = "35=D|11=A1|55=IBM|54=2|38=300|60=20260316-10:00:00|\n"
	r3    = "2330  000000040019545000958100000BX6110417841000000019A9500000001 \n"
)

var people = string(layouttest.DBF("NAME C5, AGE N3", " Ann   31", "*Bo      "))

func TestWhatEachKindShows(t *testing.T) {
	for _, c := range []struct{ name, content, view, want string }{
		{"any.dbf", people, "", `{"NAME": "Ann", "AGE": "31", "_deleted": false},` + "\n" + `  {"NAME": "Bo", "AGE": null, "_deleted": true}`},
		{"saved.bak", people, "", `"NAME": "Ann"`},
		{"bgh12345.dbf", people, "", `"NAME": "Ann"`},
		{"a.log", order + fill, "", `"trade_id": "7", "side": "B", "leg": null, "account": null, "security": "IBM", "quantity": "100", "price": "2.5"`},
		{"a.log", order + fill, "orders", `"order_ref": "A1"`},
		{"zrtbd0316.txt", "600000|    7|     1.800|\n", "", `"1.800"`},
		{"undated.txt", r3, "", `"2330"`},
		{"jjgh12345.txt", "", "", "[]"},
	} {
		got := show(t, write(t, c.name, c.content), report.FormatJSON, c.view)
		if !strings.Contains(got.text, c.want) || got.refusal != "" || c.name == "a.log" && strings.Count(got.text, "{") != 1 {
			t.Errorf("%s %s: %+v\nwant %s", c.name, c.view, got, c.want)
		}
	}
}

func TestViews(t *testing.T) {
	const basket, meetings = "../../fixtures/sse/51030001052.ETF", "../../fixtures/sse/vtls0105.xml"
	for _, c := range []struct{ path, view, has, lacks string }{
		{basket, "", `"quantity"`, "CreationRedemptionUnit"},
		{basket, "basket_header", "CreationRedemptionUnit", `"quantity"`},
		{meetings, "", `"_view": "vtls_motions"`, "_file"},
		{meetings, "vtls_codes", "votecode", "_view"},
	} {
		if got := show(t, c.path, report.FormatJSON, c.view); !strings.Contains(got.text, c.has) || strings.Contains(got.text, c.lacks) {
			t.Errorf("%s %s: %+v", c.path, c.view, got)
		}
	}
	_, err := inspect.File(t.Context(), nil, basket, inspect.Options{View: "dgh"})
	if err == nil || !strings.Contains(err.Error(), "basket, basket_header") {
		t.Errorf("error = %v", err)
	}
}

func TestAnArchiveIsOneListing(t *testing.T) {
	var archive bytes.Buffer
	w := zip.NewWriter(&archive)
	for name, content := range map[string]string{"a.dbf": people, "b.dbf": string(layouttest.DBF("CITY C4, AGE N3", " Xian  9")), "readme": "hello"} {
		member, _ := w.Create(name) // writing to memory does not fail
		member.Write([]byte(content))
	}
	w.Close()
	got := show(t, write(t, "z.zip", archive.String()), report.FormatCSV, "")
	const want = "_file,NAME,AGE,_deleted,CITY\nz.zip!a.dbf,Ann,31,false,\nz.zip!a.dbf,Bo,,true,\nz.zip!b.dbf,,9,false,Xian\n"
	if got.text != want || got.refusal != "" || len(got.warnings) != 1 {
		t.Errorf("%+v\nwant %s", got, want)
	}
}

func TestRefusals(t *testing.T) {
	for _, c := range []struct{ name, content, cause, shown string }{
		{"cut.dbf", people[:len(people)-4], "cut.dbf: ", ""},
		{"readme", "hello", "--kind", ""},
		{"a.zip", "PK", "not a zip", ""},
		{"bad.dbf", string(layouttest.DBF("AGE N3", "  31", " 3x1")), "bad.dbf: record 2: AGE", "AGE,_deleted\n31,false\n"},
	} {
		if got := show(t, write(t, c.name, c.content), report.FormatCSV, ""); !strings.Contains(got.refusal, c.cause) || got.text != c.shown {
			t.Errorf("%s: %+v", c.name, got)
		}
	}
}

// TestFilesThatOthersWrote compares public files with the counts and sums that were worked out for them.
func TestFilesThatOthersWrote(t *testing.T) {
	const folder = "../../../shared/public"
	if _, err := os.Stat(folder); err != nil {
		t.Skip(err)
	}
	list, err := os.ReadFile(filepath.Join(folder, "expected.json"))
	if err != nil {
		t.Fatal(err)
	}
	var files []struct {
		File          string
		Rows, Deleted int
		Sums          map[string]string
		SkipFirst     bool `json:"skip_first"`
		Contains      []string
		Refused       bool
	}
	if err := json.Unmarshal(list, &files); err != nil || len(files) == 0 {
		t.Fatalf("%d files are listed: %v", len(files), err)
	}
	for _, want := range files {
		t.Run(want.File, func(t *testing.T) {
			path := filepath.Join(folder, want.File)
			if _, err := os.Stat(path); err != nil {
				t.Fatal(err)
			}
			got := show(t, path, report.FormatJSON, "")
			var rows []map[string]any
			if want.Refused && got.refusal != "" && got.text == "" {
				return
			} else if err := json.Unmarshal([]byte(got.text), &rows); err != nil || want.Refused || got.refusal != "" {
				t.Fatalf("refusal %q; %v", got.refusal, err)
			}
			if deleted := strings.Count(got.text, `"_deleted": true`); len(rows) != want.Rows || deleted != want.Deleted {
				t.Errorf("%d rows, %d deleted; want %d, %d", len(rows), deleted, want.Rows, want.Deleted)
			}
			for _, text := range want.Contains {
				if !strings.Contains(got.text, text) {
					t.Errorf("no %s", text)
				}
			}
			if want.SkipFirst {
				rows = rows[1:]
			}
			for column, total := range want.Sums {
				if wanted, _ := new(big.Rat).SetString(total); sum(t, rows, column).Cmp(wanted) != 0 {
					t.Errorf("%s adds up to %s, want %s", column, sum(t, rows, column).FloatString(6), total)
				}
			}
		})
	}
}

func sum(t *testing.T, rows []map[string]any, column string) *big.Rat {
	total := new(big.Rat)
	for _, row := range rows {
		if n, ok := new(big.Rat).SetString(fmt.Sprint(row[column])); ok {
			total.Add(total, n)
		} else if row[column] != nil {
			t.Errorf("%s: %v is no number", column, row[column])
		}
	}
	return total
}
