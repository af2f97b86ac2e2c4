package report

import (
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"strings"
	"testing"
)

func listing(t *testing.T, format Format, columns []string, rows ...[]Cell) string {
	t.Helper()
	var out bytes.Buffer
	r := NewRows(&out, format, columns)
	for _, row := range rows {
		if err := r.Add(row...); err != nil {
			t.Fatal(err)
		}
	}
	if err := r.Close(); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func TestFormats(t *testing.T) {
	columns := []string{"name", "price", "n", "ok", "fields"}
	rows := [][]Cell{
		{Text("浦发银行"), Decimal("-12.50"), Int(3), Bool(true), List([]string{"a", "b"})},
		{Text("000001"), Decimal(""), Int(1200), Null(), List[string](nil)},
	}
	for format, want := range map[Format]string{
		FormatTable: `
name       price     n  ok    fields
--------  ------  ----  ----  ------
浦发银行  -12.50     3  true  a,b
000001            1200
`,
		FormatCSV: `
name,price,n,ok,fields
浦发银行,-12.50,3,true,"a,b"
000001,,1200,,
`,
		FormatJSON: `
[
  {"name": "浦发银行", "price": "-12.50", "n": 3, "ok": true, "fields": ["a", "b"]},
  {"name": "000001", "price": null, "n": 1200, "ok": null, "fields": []}
]
`,
	} {
		if got := listing(t, format, columns, rows...); got != want[1:] {
			t.Errorf("%s:\n%s\nwant:%s", format, got, want)
		}
	}
	if got := listing(t, FormatJSON, columns); got != "[]\n" {
		t.Errorf("no rows = %q", got)
	}
}

func TestPrintable(t *testing.T) {
	for text, want := range map[string]string{
		"C:\\in 盘后":         "C:\\in 盘后",
		"\x1b[2Ja\r\nb\x7f": `\x1b[2Ja\r\nb\x7f`,
		"a\u202eb\u2066":    `a\u202eb\u2066`,
		"\u009b31m\u200b":   `\u009b31m\u200b`,
		"half \xb5":         `half \xb5`,
	} {
		if got := Printable(text); got != want {
			t.Errorf("Printable(%q) = %s, want %s", text, got, want)
		}
	}
}

func TestCSVHoldsNoFormula(t *testing.T) {
	for text, want := range map[string]string{
		"=1+1": "'=1+1", "+86": "'+86", "-1+1": "'-1+1", "@SUM(A1)": "'@SUM(A1)", "\t=1": "'\t=1", " =1": "' =1", "＝1": "'＝1",
		"\r=1": `\r=1`, "-12.5": "-12.5", "a=b": "a=b", "two\nlines": "\"two\nlines\"",
	} {
		if got := listing(t, FormatCSV, []string{"c"}, []Cell{Text(text)}); got != "c\n"+want+"\n" {
			t.Errorf("%q became %q, want %q", text, got, want)
		}
	}
}

func TestJSONKeepsEveryCharacterAndColumn(t *testing.T) {
	const text = "\"\\\x1b\u009b\u202e\U000e0001\n盘"
	out := listing(t, FormatJSON, []string{"a", "a"}, []Cell{Text(text), Text("second")})
	var got []map[string]string
	if err := json.Unmarshal([]byte(out), &got); err != nil || got[0]["a"] != text || got[0]["a:2"] != "second" {
		t.Errorf("read back %q, %v", got, err)
	}
	if strings.ContainsAny(out, "\x1b\u009b\u202e") {
		t.Errorf("a control is raw in %q", out)
	}
}

func TestALongTableStreams(t *testing.T) {
	var out bytes.Buffer
	r := NewRows(&out, FormatTable, []string{"n"})
	for n := range 3 * pageRows {
		r.Add(Int(n))
	}
	if lines := bytes.Count(out.Bytes(), []byte("\n")); lines < pageRows {
		t.Errorf("only %d lines were written before Close", lines)
	}
	r.Close()
	if lines := bytes.Count(out.Bytes(), []byte("\n")); lines != 2+3*pageRows {
		t.Errorf("%d lines, want a header, a rule and %d rows", lines, 3*pageRows)
	}
}

func TestAFailedWriteStopsAListing(t *testing.T) {
	reader, closed := io.Pipe()
	reader.Close()
	for _, format := range Formats {
		r := NewRows(closed, format, []string{"n"})
		var err error
		for n := 0; n < 2*pageRows && err == nil; n++ {
			err = r.Add(Int(n))
		}
		if !errors.Is(err, io.ErrClosedPipe) || r.Close() == nil {
			t.Errorf("%s: error = %v", format, err)
		}
	}
}
