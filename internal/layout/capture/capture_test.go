package capture

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"panhou/internal/layout"
	"panhou/internal/layout/layouttest"
	"panhou/internal/record"
)

// In these tests' messages "|" stands for SOH.

const day = "2026-03-16"

func soh(text string) string { return strings.ReplaceAll(text, "|", "\x01") }

// sized makes a body an EzSTEP message.
func sized(body string) string { return soh(fmt.Sprintf("9=%d|%s", len(body), body)) }

// framed gives a body a header and a trailer.
func framed(body string) string {
	text, total := "8=STEP.1.20\x01"+sized(body), 0
	for _, c := range []byte(text) {
		total += int(c)
	}
	return fmt.Sprintf("%s10=%03d\x01", text, total%256)
}

func lines(rows ...string) string { return strings.Join(rows, "\n") + "\n" }

func read(t testing.TB, kind *layout.Kind, content string) *layouttest.Sink {
	t.Helper()
	return layouttest.Read(t, kind, layouttest.Input("capture", []byte(content)))
}

// refusal returns the error of a file, or "".
func refusal(kind *layout.Kind, content string) string {
	if err := kind.Read(layouttest.Input("capture", []byte(content)), layout.Discard{}); err != nil {
		return err.Error()
	}
	return ""
}

// show writes a record as its group, then each field that is not blank, by name.
func show(r record.Record) string {
	var fields []string
	for field, value := range r.All() {
		if value != "" {
			fields = append(fields, field.String()+"="+value)
		}
	}
	slices.Sort(fields)
	return fmt.Sprintf("%s %s %s/%s %s", r.Date, r.Role, r.Source, r.Job, strings.Join(fields, " "))
}

// expect compares records with their descriptions, whose fields may be in any order.
func expect(t *testing.T, sink *layouttest.Sink, want ...string) {
	t.Helper()
	var got []string
	for _, r := range sink.Records {
		got = append(got, show(r))
	}
	for i, description := range want {
		words := strings.Split(description, " ")
		slices.Sort(words[3:])
		want[i] = strings.Join(words, " ")
	}
	if !slices.Equal(got, want) {
		t.Errorf("got\n%swant\n%s", lines(got...), lines(want...))
	}
}

func expectMarks(t *testing.T, sink *layouttest.Sink, want ...string) {
	t.Helper()
	var got []string
	for _, m := range sink.Marks {
		text := fmt.Sprintf("%s %s: %d %s %s %s", m.Stream.Date, m.Stream.Name, m.Number, m.Job, m.TradeID, m.Time)
		got = append(got, strings.TrimSpace(text))
	}
	if !slices.Equal(got, want) {
		t.Errorf("got\n%swant\n%s", lines(got...), lines(want...))
	}
}

// shared returns a file from the folder beside the checkout.
func shared(t *testing.T, path string) string {
	t.Helper()
	const folder = "../../../../shared"
	if _, err := os.Stat(folder); err != nil {
		t.Skip(err)
	}
	content, err := os.ReadFile(filepath.Join(folder, path))
	if err != nil {
		t.Fatal(err)
	}
	return string(content)
}

func TestEachFileIsOfOneKind(t *testing.T) {
	for content, want := range map[string]*layout.Kind{
		"started\n" + sized(blockFill):                              Log,
		"7,IN,1,2,20260316-09:30:00," + sized(blockFill):            Log,
		"7,OUT,20260316-09:30:00," + sized("35=D|11=A1|48=600000|"): Log,
		framed("35=0|"):                             Log,
		reportHeader:                                Table,
		strings.ToUpper(requestHeader):              Table,
		reportRow("02", 1, blockFill):               Table,
		"1,2,3,4\n" + reportRow("02", 1, blockFill): Table,
		frame(3, ""):                                Binary,
		frame(200115, sized(blockFill)):             Binary,
		strings.Repeat("\x00", 100):                 nil,
		"SQLite format 3\x00" + sized(blockFill):    nil,
		"speaks 8=FIX.4.4; see the manual":          nil,
		"a,b\n1,2\n":                                nil,
		"":                                          nil,
	} {
		for _, kind := range []*layout.Kind{Log, Table, Binary} {
			if got := kind.Sniff([]byte(content)); got != (kind == want) {
				t.Errorf("%q: %s says %v", content, kind.Name, got)
			}
		}
	}
}

func TestSecretsGoNowhere(t *testing.T) {
	const secrets = "554=hush|925=hush|95=12|96=hush|58=hush|8539=hush|"
	logon := frame(1, fmt.Sprintf("%-20s%-20s\x00\x00\x00\x1e%-16s%-32s", "OMS1", "TGW1", "hush", "1.02"))
	for kind, content := range map[*layout.Kind]string{
		Log:    lines(framed("35=A|"+secrets), sized(blockFill+secrets), framed(shenzhenTrade+secrets), sized("35=8|150=F|32=1;554=hush|")),
		Table:  lines(requestHeader, requestRow("VTE", "O", "35=U004|11=A1|"+secrets+parties2, accepted+secrets)),
		Binary: logon + frame(200115, fillFrame) + logon,
	} {
		for length := range len(content) + 1 {
			for _, after := range []string{"", "\n" + content} {
				sink := &layouttest.Sink{}
				err := kind.Read(layouttest.Input("capture", []byte(content[:length]+after)), sink)
				if all := fmt.Sprint(*sink, err); strings.Contains(all, "hush") {
					t.Fatalf("%s cut at %d: %s", kind.Name, length, all)
				}
			}
		}
	}
	moved := lines(reportHeader, "1,02,991,"+sized("35=A|554=hush|")+",x,y")
	if got, want := refusal(Table, moved), `line 2: seqnum: "9=…" is not a sequence number`; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
