package layout_test

import (
	"encoding/json"
	"os"
	"slices"
	"strings"
	"testing"

	"panhou/internal/charset"
	"panhou/internal/decimal"
	"panhou/internal/lang"
	"panhou/internal/layout"
	"panhou/internal/layout/layouttest"
)

type inspected struct {
	names    []string
	rows     [][]layout.Cell
	deleted  int
	warnings []string
}

func inspectDBF(in *layout.Input) (got inspected, err error) {
	err = layout.InspectDBF(in,
		func(names []string) error { got.names = names; return nil },
		func(cells []layout.Cell, deleted bool) error {
			if got.rows = append(got.rows, slices.Clone(cells)); deleted {
				got.deleted++
			}
			return nil
		},
		func(_ layout.Position, what lang.Message) { got.warnings = append(got.warnings, what.String()) })
	return got, err
}

func TestInspectKeepsEveryColumnReachable(t *testing.T) {
	got, err := inspectDBF(layouttest.Input("x.dbf", layouttest.DBF("ID C1, id C1, ID_2 C1, ID C1, _deleted C1")))
	if want := []string{"ID", "id_3", "ID_2", "ID_4", "_deleted_2"}; !slices.Equal(got.names, want) || err != nil {
		t.Errorf("got %q, %v", got.names, err)
	}
}

func TestInspectWarnsOfWhatItCannotShow(t *testing.T) {
	const language, mazovia = 29, 0x69
	content := layouttest.DBF("N N3, NOTE M4, A C2", " ***   1\x98 ", "*n/a      ")
	content[language] = mazovia
	got, err := inspectDBF(layouttest.Input("x.dbf", content))
	if err != nil || !got.rows[0][0].Null || !slices.Equal(got.rows[1], []layout.Cell{{Text: "n/a"}, {Null: true}, {}}) {
		t.Fatalf("got %v, %v", got.rows, err)
	}
	for i, want := range []string{"NOTE is a memo", "code page 620", "overflowed column N"} {
		if len(got.warnings) != 3 || !strings.Contains(got.warnings[i], want) {
			t.Errorf("got %q, want %q", got.warnings, want)
		}
	}
}

func TestInspectRefusesALiveRowThatHasNoNumber(t *testing.T) {
	_, err := inspectDBF(layouttest.Input("x.dbf", layouttest.DBF("N N3", "   1", " n/a")))
	if err == nil || err.Error() != `record 2: N: "n/a" is not a number` {
		t.Errorf("got %v", err)
	}
}

func TestInspectHonoursTheEncoding(t *testing.T) {
	in := layouttest.Input("x.dbf", layouttest.DBF("A C4", " \xB3\x5C\xA5\x5C"))
	in.Encoding = charset.Big5
	if got, err := inspectDBF(in); err != nil || got.rows[0][0].Text != "許功" {
		t.Errorf("got %v, %v", got.rows, err)
	}
}

func TestPublicDBFFiles(t *testing.T) {
	const folder = "../../../shared/public/"
	content, err := os.ReadFile(folder + "expected.json")
	if err != nil {
		t.Skip("there is no shared folder beside the checkout")
	}
	var files []struct {
		File          string
		Rows, Deleted int
		Sums          map[string]string
		SkipFirst     bool `json:"skip_first"`
		Contains      []string
		Refused       bool
	}
	if err := json.Unmarshal(content, &files); err != nil {
		t.Fatal(err)
	}
	for _, want := range files {
		if !strings.HasPrefix(want.File, "dbf/") {
			continue
		}
		got, err := inspectDBF(layouttest.File(t, folder+want.File))
		if (err != nil) != want.Refused || len(got.rows) != want.Rows || got.deleted != want.Deleted {
			t.Errorf("%s: %d rows, %d flagged, %v", want.File, len(got.rows), got.deleted, err)
			continue
		}
		if want.SkipFirst {
			got.rows = got.rows[1:]
		}
		for name, text := range want.Sums {
			if total, _ := decimal.Parse(text); got.sum(name) != total {
				t.Errorf("%s: %s adds up to %s, not %s", want.File, name, got.sum(name), total)
			}
		}
		for _, text := range want.Contains {
			if !slices.Contains(slices.Concat(got.rows...), layout.Cell{Text: text}) {
				t.Errorf("%s: no cell holds %s", want.File, text)
			}
		}
	}
}

func (table inspected) sum(name string) decimal.Decimal {
	sum, column := decimal.Zero, slices.Index(table.names, name)
	for _, row := range table.rows {
		if !row[column].Null {
			value, _ := decimal.Parse(row[column].Text)
			sum = sum.Add(value)
		}
	}
	return sum
}
