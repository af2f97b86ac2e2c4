package txt

import (
	"encoding/csv"
	"errors"
	"io"
	"slices"
	"strings"
	"testing"
)

// byID knows a header that starts "id,code", and a row that starts with a number and a code.
func byID(fields []string) Start {
	switch {
	case len(fields) < 3:
	case strings.EqualFold(fields[0], "id"):
		return Header
	case isNumber(fields[0]) && isNumber(fields[1]):
		return FirstRow
	}
	return Unknown
}

func readRows(text string) (rows [][]string, err error) {
	table, err := NewTableReader(strings.NewReader(text), byID)
	for err == nil {
		var fields []string
		if fields, err = table.Read(); err == nil {
			rows = append(rows, slices.Clone(fields))
		}
	}
	if errors.Is(err, io.EOF) {
		err = nil
	}
	return rows, err
}

func TestEveryWayOfSavingATable(t *testing.T) {
	const header, body = "id,code,note\n", "1,02,a b\n2,14,\n"
	want := [][]string{{"1", "02", "a b"}, {"2", "14", ""}}
	for name, text := range map[string]string{
		"plain":             header + body,
		"no header":         body,
		"semicolons":        strings.ReplaceAll(header+body, ",", ";"),
		"tabs":              strings.ReplaceAll(header+body, ",", "\t"),
		"tabs, no header":   strings.ReplaceAll(body, ",", "\t"),
		"pipes":             strings.ReplaceAll(header+body, ",", "|"),
		"quoted":            `"ID","Code","NOTE"` + "\r\n" + `"1","02","a b"` + "\r\n" + `"2","14",""`,
		"padded":            "id , code , note\n 1 , \"02\" , a b  \n 2 , 14 ,   \n",
		"codes as formulas": header + "1,=\"02\",a b\n2,=\"14\",\n",
		"NULL":              header + "1,02,a b\n2,14,NULL\n",
		"sep=":              "sep=~\n" + strings.ReplaceAll(header+body, ",", "~"),
		"titles":            "Reports, unit 12345,,\n2026-03-16\n,,\n" + header + body,
		"title, no header":  "\xb3\xc9\xbd\xbb 20260316\n" + body,
		"SQL Server":        header + "--,----,----\n" + body + "\n(2 rows affected)\n\nCompletion time: 2026-03-16T15:30:00.1234567+08:00\n",
		"Chinese count":     header + body + "(2 行受影响)\n",
		"GB18030 count":     header + body + "(2 \xd0\xd0\xca\xdc\xd3\xb0\xcf\xec),,\n",
		"joined exports":    header + "1,02,a b\n(1 row affected)\n" + strings.ToUpper(header) + "2,14,\n,,\n",
	} {
		if got, err := readRows(text); err != nil || !slices.EqualFunc(got, want, slices.Equal) {
			t.Errorf("%s: got %q, %v", name, got, err)
		}
	}
}

func TestQuotes(t *testing.T) {
	for field, want := range map[string]string{
		`"a,b"`:          `a,b`,
		`"say ""no"""`:   `say "no"`,
		`"a 5" disk"`:    `a 5" disk`,
		`a "b" c`:        `a "b" c`,
		"\"a\r\n\r\nb\"": "a\n\nb",
	} {
		got, err := readRows("id,code,note\n1,2," + field + "\n3,4,x\n")
		if err != nil || len(got) != 2 || got[0][2] != want {
			t.Errorf("%s: got %q, %v; want %q", field, got, err, want)
		}
	}
}

func TestRestKeepsAnUnquotedMessage(t *testing.T) {
	const message = "35=8\x0158=a, \"b\x01"
	table, err := NewTableReader(strings.NewReader("id,code,text\n\n1,02,"+message), byID)
	if err == nil {
		_, err = table.Read()
	}
	if err != nil || table.Rest(table.Column("TEXT")) != message || table.Line() != 3 || table.Ended() {
		t.Errorf("got %+v, %v", table, err)
	}
}

func TestRefusedTables(t *testing.T) {
	for name, test := range map[string]struct {
		text  string
		line  int
		cause error
	}{
		"empty":                   {"", 1, ErrNoTable},
		"prose":                   {"Not found\n", 1, ErrNoTable},
		"damaged first row":       {"Reports\n1,x4,a\n2,14,b\n", 2, ErrNoTable},
		"the end of a first row":  {"58=some text\x01\n2,14,b\n", 1, ErrNoTable},
		"too many titles":         {strings.Repeat("Reports\n", maxTitles+2) + "1,2,3\n", 1, ErrNoTable},
		"cut inside quotes":       {"id,code,note\n1,2,x\n3,4,\"a b", 3, ErrQuote},
		"quotes that hide a row":  {"id,code,note\n1,2,\"a\n3,4,b\"\n", 2, ErrQuote},
		"a quote that never ends": {"id,code,note\n1,2,\"a" + strings.Repeat("\n", MaxLine) + "\"\n", 2, ErrQuote},
	} {
		_, err := readRows(test.text)
		if where, ok := errors.AsType[*ParseError](err); !ok || where.Line != test.line || !errors.Is(err, test.cause) {
			t.Errorf("%s: got %v; want line %d: %v", name, err, test.line, test.cause)
		}
	}
}

// FuzzTableReader reads any text, and then the same text as a field that encoding/csv has written.
func FuzzTableReader(f *testing.F) {
	f.Add("sep=;\nid;code;note\n--;--\n1;=\"2\";\"a\"\"\nb\"\n(1 row affected)\n")
	f.Add(`a", "b`)
	f.Fuzz(func(t *testing.T, text string) {
		if _, err := readRows(text); err != nil && !errors.As(err, new(*ParseError)) {
			t.Errorf("%v has no position", err)
		}
		want := strings.Trim(text, " ")
		if strings.ContainsAny(text, "\r\x1a\uFEFF") || want == "NULL" || holdsRow([]string{text}, ',', 4) {
			return
		}
		var file strings.Builder
		_ = csv.NewWriter(&file).WriteAll([][]string{{"id", "code", "note", "end"}, {"1", "2", text, "x"}})
		if got, err := readRows(file.String()); err != nil || len(got) != 1 || !slices.Equal(got[0], []string{"1", "2", want, "x"}) {
			t.Errorf("%q: got %q, %v", file.String(), got, err)
		}
	})
}

func BenchmarkTableReader(b *testing.B) {
	const rows = 100_000
	text := "id,code,set,seq,time,text\n" + strings.Repeat("1,02,991,1,20260316-15:30:00.000,"+strings.Repeat("448=A1234\x01", 32)+"\r\n", rows)
	b.SetBytes(int64(len(text)))
	b.ReportAllocs()
	for b.Loop() {
		table, err := NewTableReader(strings.NewReader(text), byID)
		for err == nil {
			_, err = table.Read()
		}
		if !errors.Is(err, io.EOF) {
			b.Fatal(err)
		}
	}
}
