package txt_test

import (
	"io"
	"slices"
	"strings"
	"testing"

	"panhou/txt"
)

// rowsOf spells out a table as "1|a;2|b", and then its error.
func rowsOf(file string) string {
	table, err := txt.NewTableReader(strings.NewReader(file), func(fields []string) txt.Start {
		if slices.Contains(fields, "name") {
			return txt.Header
		} else if len(fields) == 4 && fields[0] == "7" {
			return txt.FirstRow
		}
		return txt.Unknown
	})
	var rows []string
	for err == nil {
		var fields []string
		if fields, err = table.Read(); err == nil {
			rows = append(rows, strings.Join(fields, "|"))
		}
	}
	if err != io.EOF {
		rows = append(rows, err.Error())
	}
	return strings.Join(rows, ";")
}

func TestWhatSQLServerPrints(t *testing.T) {
	const padded = "id  name   note\n--- ------ ------\n"
	const tooFew = "the export has fewer rows than it counts: it says 3 and holds 2: export it again"
	for file, want := range map[string]string{
		padded + "  1 a b    c d   \n 22 NULL\n\n(2 rows affected)\n\nCompletion time: noon\n": "1|a b|c d;22||",
		padded + "  1 浦发银行   x\n  2 \xC6\xD6\xB7\xA2   y\n  3 \xC6\xD6\xB7\xA2     z\n":        "1|浦发银行|x;2|\xC6\xD6\xB7\xA2|y;3|\xC6\xD6\xB7\xA2|z",
		padded + "  1 a      b\nid name note\n-- ---- ----\n 2 c    d\n":                       "1|a|b;2|c|d",
		"id name note\n-- ---- ----\n1 a b\n22  c\n3   d\n4 2026-03-16 15:30:00.000 e\n":       "1|a|b;22||c;3||d;4|2026-03-16 15:30:00.000|e",
		"id name note\n1 a b\n2 c d\n":                                    "1|a|b;2|c|d",
		"   7 02   Mar 16 2026  3:30PM  x\n  10 02 20260316-15:30:00 y\n": "7|02|Mar 16 2026  3:30PM|x;10|02|20260316-15:30:00|y",
		"the name of a column\nis no table\n":                             "line 1: neither a header nor a row of a known table",

		"id,name\n1,a\n2,\x00\n(3 rows affected)\n":                                  "1|a;2|;line 4: " + tooFew,
		"id,name\n1,a\n(1 行受影响)\n\uFEFFid,name\n2,b\n3,c\n(3 行受影响)\n":                "1|a;2|b;3|c;line 7: " + tooFew,
		"id,name\n1,a\n(1 row affected)\n(9 rows affected)\n":                        "1|a",
		"id,name\n1,a\n(1 row affected)\nSqlcmd: Error: connection lost\n":           "1|a;Sqlcmd: Error: connection lost",
		"id,name\n1,a\uFEFFid,name\n2,b":                                             "1|a;2|b",
		"id,name,note\n1,a,\"9=20,35=8,58=one\ntwo,17=1,453=1,448=A,452=5,\"\n2,b,c": "1|a|9=20,35=8,58=one\ntwo,17=1,453=1,448=A,452=5,;2|b|c",
	} {
		if got := rowsOf(file); got != want {
			t.Errorf("%q:\n got %q\nwant %q", file, got, want)
		}
	}
}
