package capture

import (
	"fmt"
	"strings"
	"testing"

	"panhou/internal/layout/layouttest"
)

func TestTimeStampsThatASpreadsheetRewrote(t *testing.T) {
	for stamp, date := range map[string]string{
		"16/3/2026 15:30": day, "3/16/2026 3:30:00 PM": day, "2026/3/16 下午 03:30:00": day, "Mar 16 2026  3:30PM": day,
		"3/4/2026 15:30": "2026-04-03", "4/3/2026 15:30": "2026-04-03",
	} {
		fill := edit(blockFill, "20260316", strings.ReplaceAll(date, "-", ""))
		rows := lines(reportRow("02", 1, fill), reportRow("02", 2, "35=8|150=F|58=ZRT_RPT_END|"))
		for _, header := range []string{reportHeader + "\n", ""} {
			expectMarks(t, read(t, Table, header+edit(rows, "20260316-15:30:00.000", stamp)),
				date+" bcasttype 02, setid 991: 1 dgh 1843 14:35:27.000", date+" bcasttype 02, setid 991: 2")
		}
	}
	quote := lines("pubnum,bcasttype,setid,seqnum,recordtimestamp,mdtext", "1,11,1,1,3/4/2026 9:00,"+sized("35=W|"))
	in := layouttest.Input("pubdata.csv", []byte(quote))
	in.GivenDate = "2026-03-04"
	expectMarks(t, layouttest.Read(t, Table, in), "2026-03-04 bcasttype 11, setid 1: 1")
	if got := refusal(Table, quote); !strings.Contains(got, `line 2: recordtimestamp: "3/4/2026 9:00" may have its day or its month first`) {
		t.Errorf("got %q", got)
	}
}

func TestFormsOfAnExport(t *testing.T) {
	message := sized(blockFill)
	padded := func(columns ...any) string { return fmt.Sprintf("%11s %-9s %11s %11s %-23s %-300s", columns...) }
	row, dashes := padded("9", "02", "991", "1001", "2026-03-16 15:30:00.000", message), strings.Repeat("-", 300)
	header := padded("execnum", "bcasttype", "setid", "seqnum", "recordtimestamp", "execreporttext")
	ruler := padded(dashes[:11], dashes[:9], dashes[:11], dashes[:11], dashes[:23], dashes)
	narrow := func(text string) string { return strings.Join(strings.Fields(text), " ") }
	for how, content := range map[string]string{
		"sqlcmd":          lines(header, ruler, row, "", "(1 rows affected)"),
		"sqlcmd -W":       lines(narrow(header), "- - - - - -", narrow(row), "", "(1 行受影响)"),
		"sqlcmd -h -1":    lines(row),
		"sqlcmd -h -1 -W": lines(narrow(row)),
		"grouped digits":  lines(reportHeader, `9,2,991,"1,001",20260316-15:30:00.000,`+message),
		"commas for SOH":  lines(reportHeader, `9,2,991,1001,20260316-15:30:00.000,"`+edit(message, "\x01", ", ")+`"`),
		"Excel's own":     lines("sep=,", reportHeader, `9,="02",991,1001,20260316-15:30:00.000,`+edit(message, "\x01", "_x0001_"), ",,,,,"),
	} {
		t.Run(how, func(t *testing.T) {
			if !Table.Sniff([]byte(content)) || Log.Sniff([]byte(content)) {
				t.Error("it is not known as an export alone")
			}
			sink := read(t, Table, content)
			expect(t, sink, blockRecord)
			expectMarks(t, sink, day+" bcasttype 02, setid 991: 1001 dgh 1843 14:35:27.000")
		})
	}
}

func TestExportsThatHaveLostSomething(t *testing.T) {
	first, second := reportRow("02", 1, blockFill), reportRow("02", 2, blockFill)
	long := sized("35=8|150=0|58=" + strings.Repeat("x", 300) + "|")
	for content, want := range map[string]string{
		lines(reportHeader, first+second):                                              errRunTogether.Error(),
		reportHeader + first + second:                                                  errRunTogether.Error(),
		edit(first+" "+second, ",", " "):                                               errRunTogether.Error(),
		lines(reportHeader, "9,02,991,1,20260316-15:30:00.000,"+long[:256]):            errCutBySQLCmd.Error(),
		lines(reportHeader, first, "(2 rows affected)"):                                "it says 2 and holds 1",
		lines(reportHeader, first, "Msg 1205, Level 13, State 51, Server DB1, Line 1"): "line 3: the row is cut short",
		lines(reportHeader, edit(first, "20260316-15:30:00.000", "30:00.0")):           `recordtimestamp: "30:00.0" is not a date and time`,
		edit(lines(reportHeader, first), ",1,", ";1@001;", ",", ";", "@", ","):         "seqnum",
	} {
		if got := refusal(Table, content); !strings.Contains(got, want) || !Table.Sniff([]byte(content)) {
			t.Errorf("%q: got %q, want %q", content, got, want)
		}
	}
}

func TestALogWrappedAtAnyWidthIsRefused(t *testing.T) {
	line := "20260316-10:00:00.000 : " + framed(taiwanTrade)
	for width := strings.Index(line, "35="); width < strings.LastIndex(line, "\x0110="); width++ {
		var wrapped string
		for start := 0; start < len(line); start += width {
			wrapped += line[start:min(len(line), start+width)] + "\n"
		}
		for _, content := range []string{wrapped + wrapped, lines(line[:width], line[:width])} {
			if refusal(Log, content) == "" {
				t.Errorf("%q was read", content)
			}
		}
	}
}
