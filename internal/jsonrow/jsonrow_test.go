package jsonrow

import (
	"encoding/json"
	"errors"
	"slices"
	"strings"
	"testing"
)

func TestAppend(t *testing.T) {
	for want, values := range map[string][]string{
		`[1843]`:                         {"", ""},
		`[1843,"A1","","浦发"]`:            {"A1", "", "浦发", ""},
		`[1843,"\u0022\u005c\u000a],["]`: {"\"\\\n],["},
	} {
		if got := Append(nil, 1843, values); string(got) != want {
			t.Errorf("Append(%q) = %s, want %s", values, got, want)
		}
	}
}

func TestABlockReadsBackHereAndAsJSON(t *testing.T) {
	var everyASCII strings.Builder
	for c := range 128 {
		everyASCII.WriteByte(byte(c))
	}
	rows := [][3]string{{"a", "b", "c"}, {}, {"", "", "盘后"}, {everyASCII.String(), `\u0041`, ""}, {"],\n[", `","`, "]"}}
	var block Block
	for i, row := range rows {
		block.Add(int64(i), row[:])
	}
	text := block.Close()
	var standard [][]any
	if err := json.Unmarshal(text, &standard); err != nil || len(standard) != len(rows) {
		t.Fatalf("as JSON: %v, %v", standard, err)
	}
	var read [][3]string
	got := [3]string{"left", "from", "before"}
	for i, row := range Rows(string(text)) {
		if number, err := Scan(row, []*string{&got[0], &got[1], &got[2]}); number != int64(i) || err != nil {
			t.Errorf("row %d has the number %d, %v", i, number, err)
		}
		read = append(read, got)
		for j, value := range standard[i][1:] {
			if value != rows[i][j] {
				t.Errorf("row %d as JSON has %q, want %q", i, value, rows[i][j])
			}
		}
	}
	if !slices.Equal(read, rows) {
		t.Errorf("read %q, want %q", read, rows)
	}
}

func TestADamagedRowIsAnError(t *testing.T) {
	for _, row := range []string{``, `[]`, `{"a":1}`, `[1,"cut`, `[1,"\x"]`} {
		if _, err := Scan(row, []*string{new(string)}); !errors.Is(err, ErrDamaged) {
			t.Errorf("Scan(%s) gave %v", row, err)
		}
	}
}

func TestFirst(t *testing.T) {
	for row, want := range map[string]string{`[7,"A1","B"]`: "A1", `[7,"","B"]`: "", `[7]`: ""} {
		if got := First(row); got != want {
			t.Errorf("First(%s) = %q, want %q", row, got, want)
		}
	}
}
