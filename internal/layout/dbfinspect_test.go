package layout_test

import (
	"slices"
	"strings"
	"testing"

	"panhou/internal/charset"
	"panhou/internal/lang"
	"panhou/internal/layout"
	"panhou/internal/layout/layouttest"
)

type inspected struct {
	names    []string
	rows     [][]layout.Cell
	warnings []string
}

func inspectDBF(in *layout.Input) (got inspected, err error) {
	err = layout.InspectDBF(in,
		func(names []string) error { got.names = names; return nil },
		func(cells []layout.Cell, _ bool) error {
			got.rows = append(got.rows, slices.Clone(cells))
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
