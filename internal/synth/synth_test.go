package synth

import (
	"bytes"
	"encoding/binary"
	"errors"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
)

const testDate = "2026-03-16"

// write returns a day, and its files' contents by name.
func write(t *testing.T, o Options) (Day, map[string][]byte) {
	t.Helper()
	o.Date = testDate
	day, err := Write(t.TempDir(), o)
	if err != nil {
		t.Fatal(err)
	}
	files := map[string][]byte{}
	for _, f := range day.Files {
		if files[filepath.Base(f.Path)], err = os.ReadFile(f.Path); err != nil {
			t.Fatal(err)
		}
	}
	return day, files
}

func linesOf(data []byte) [][]byte {
	return bytes.Split(bytes.TrimSuffix(data, []byte("\n")), []byte("\n"))
}

func TestRecordsAreSpelledAsSpecified(t *testing.T) {
	row := trade{
		date: "20260316", business: "IEC", unit: "00100", account: "A123456789", security: "510180", ref: "N000000001", side: "B",
		id: 1843, orderID: 77, clock: 9*hour + 31*minute + 5*second, leg: "2", component: "600000",
		quantity: 300 * one, price: 12_345, amount: 3_703_500,
	}
	huge := row
	huge.quantity, huge.amount = 12_000_000_000*one, 1_000_000_000*one
	for _, c := range []struct {
		table *table
		row   trade
		want  string
	}{
		{&dgh, row, "A123456789|        |20260316|            1843|00100|       300|         0|510180|093105|093105|  12.345|        3703.50|N000000001|B|00007"},
		{&gh, huge, "A123456789|        |20260316|    1843|00100|        -1|      1843|510180|093105|093105|  12.345|999999999.99|N000000001|B|00007"},
		{&jjgh, row, "A123456789|20260316|1843            |77              |00100|510180|2|600000|093105|093105|     12.34500|        300.000|        3703.50000|N000000001|B|IEC"},
	} {
		if got := string(appendPiped(nil, &c.row, c.table.columns, false, 0)); got != c.want {
			t.Errorf("%s:\n got %q\nwant %q", c.table.kind, got, c.want)
		}
	}
}

func TestBareMessageHasTheLengthOfTheExchangesExample(t *testing.T) {
	m := &message{msgType: "W"}
	m.text("1180", "").text("48", "").text("55", "").number("44", 0, 3).text("271", "0").text("387", "0").text("580", "0").text("58", "ZRT_MD_END")
	want := "9=60|35=W|1180=|48=|55=|44=0.000|271=0|387=0|580=0|58=ZRT_MD_END|"
	if got := strings.ReplaceAll(string(m.appendBare(nil)), "\x01", "|"); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestDBFHeadersDescribeTheirFiles(t *testing.T) {
	_, files := write(t, Options{Style: Unzipped})
	for name, recordSize := range map[string]int{"dgh2108820260316.dbf": 125, "bgh21088.dbf": 141, "gh21088.dbf": 114} {
		data := files[name]
		records, header := int(binary.LittleEndian.Uint32(data[4:])), int(binary.LittleEndian.Uint16(data[8:]))
		if got := int(binary.LittleEndian.Uint16(data[10:])); got != recordSize {
			t.Errorf("%s: records of %d bytes, want %d", name, got, recordSize)
		}
		if records == 0 || len(data) != header+records*recordSize+1 || data[header-1] != '\r' || data[len(data)-1] != 0x1A {
			t.Errorf("%s: %d bytes for a header of %d and %d records", name, len(data), header, records)
		}
	}
}

func TestLoggedMessagesHaveTheirLengthAndChecksum(t *testing.T) {
	_, files := write(t, Options{Faults: EveryFault})
	shape := regexp.MustCompile(`^(8=[^\x01]+\x019=(\d+)\x01(.*\x01))10=(\d{3})\x01$`)
	for _, name := range []string{"tdgw.log", "tgw.log", "oms.log", "fix-xtai.log", "fix-roco.log"} {
		if !bytes.Contains(files[name], []byte("\x01554="+Password)) {
			t.Errorf("%s has no password", name)
		}
		for _, line := range linesOf(files[name]) {
			parts := shape.FindSubmatch(line)
			if parts == nil {
				t.Fatalf("%s: %q is no message", name, line)
			}
			sum := 0
			for _, c := range parts[1] {
				sum += int(c)
			}
			declared, _ := strconv.Atoi(string(parts[4]))
			if string(parts[2]) != strconv.Itoa(len(parts[3])) || declared != sum%256 {
				t.Fatalf("%s: %q has length %d and checksum %d", name, line, len(parts[3]), sum%256)
			}
		}
	}
}

func TestFramesHaveTheSpecifiedSizes(t *testing.T) {
	_, files := write(t, Options{Markets: Shenzhen, Style: Binary})
	sizes := map[uint32]int{}
	for rest := files["tgw.bin"]; len(rest) > 0; {
		end := 8 + int(binary.BigEndian.Uint32(rest[4:]))
		var sum uint32
		for _, c := range rest[:end] {
			sum += uint32(c)
		}
		if got := binary.BigEndian.Uint32(rest[end:]); got != sum%256 {
			t.Fatalf("checksum %d, want %d", got, sum%256)
		}
		sizes[binary.BigEndian.Uint32(rest)], rest = end-8, rest[end+4:]
	}
	for msgType, want := range map[uint32]int{1: 92, 3: 0, 7: 14, 200102: 189, 200115: 153} {
		if got, ok := sizes[msgType]; !ok || got != want {
			t.Errorf("type %d has %d bytes, want %d", msgType, got, want)
		}
	}
}

func TestR3RecordsHaveTheSpecifiedSizes(t *testing.T) {
	for style, want := range map[Style]int{R3: 66, OldR3: 62} {
		_, files := write(t, Options{Markets: Taiwan, Style: style})
		for _, line := range linesOf(files["R3_20260316.txt"]) {
			if len(line) != want {
				t.Errorf("%v: %q has %d bytes, want %d", style, line, len(line), want)
			}
		}
	}
}

func TestNamesHoldThePipesByte(t *testing.T) {
	_, files := write(t, Options{})
	if want := "R0106|501050|\x96\x7c\xb7\xbd\xba\xec\xc0\xfb  |0|"; !bytes.HasPrefix(files["sfpm010316.txt"], []byte(want)) {
		t.Errorf("sfpm is %q, want it to start %q", files["sfpm010316.txt"], want)
	}
}

func TestEveryFaultGivesEveryKindOfBreak(t *testing.T) {
	day, _ := write(t, Options{Faults: EveryFault})
	kinds := map[string]bool{}
	for _, b := range day.Breaks {
		kinds[b.Kind] = true
	}
	want := strings.Fields(`bad_quantity capture_only declined duplicate exchange_only mismatch not_listed not_open overfill
		rate_differs sequence_gap unknown_business`)
	if got := slices.Sorted(maps.Keys(kinds)); !slices.Equal(got, want) {
		t.Errorf("kinds are %v, want %v", got, want)
	}
	for _, lesson := range lessons {
		if !slices.ContainsFunc(day.Breaks, func(b Break) bool { return b.Fault == lesson[0]+": "+lesson[1] }) {
			t.Errorf("no break teaches %q", lesson)
		}
	}
}

func TestACleanDayCountsItsRows(t *testing.T) {
	day, _ := write(t, Options{Trades: 3000, Markets: Platform | Auction | Bonds | Shenzhen})
	counted := 0
	for _, c := range day.Jobs {
		counted += c.Matched + c.Unchecked
	}
	if len(day.Breaks) > 0 || counted != day.Rows || day.Rows < 3000 || day.Rows > 3010 {
		t.Errorf("%d rows, %d counted, breaks %v", day.Rows, counted, day.Breaks)
	}
}

func TestStyleChangesTheBytesAlone(t *testing.T) {
	plain, plainFiles := write(t, Options{Faults: 10})
	if _, again := write(t, Options{Faults: 10}); !reflect.DeepEqual(again, plainFiles) {
		t.Error("the same options gave other bytes")
	}
	for way := range EveryStyle.Ways() {
		day, files := write(t, Options{Faults: 10, Style: way})
		if reflect.DeepEqual(files, plainFiles) != (way == SubFolders) {
			t.Errorf("%v changes nothing", way)
		}
		if !reflect.DeepEqual(day.Breaks, plain.Breaks) || !maps.Equal(day.Jobs, plain.Jobs) {
			t.Errorf("%v changes the result", way)
		}
	}
	if got := (Shuffled | UTF16 | OldR3).String(); got != "Shuffled|UTF16|OldR3" {
		t.Errorf("a style is spelled %s", got)
	}
}

func TestNothingIsOverwritten(t *testing.T) {
	path := filepath.Join(t.TempDir(), "execreport.csv")
	if err := os.WriteFile(path, []byte("mine"), 0o600); err != nil {
		t.Fatal(err)
	}
	_, err := Write(filepath.Dir(path), Options{Date: testDate})
	if data, _ := os.ReadFile(path); !errors.Is(err, fs.ErrExist) || string(data) != "mine" {
		t.Errorf("got %v, and the file holds %.20q", err, data)
	}
}

func TestCompare(t *testing.T) {
	price := Break{Job: "dgh", Kind: "mismatch", TradeID: "7", OrderRef: "A", Fields: []string{"price", "amount"}}
	gap := Break{Job: "capture", Kind: "sequence_gap"}
	day := Day{Breaks: []Break{price, gap, gap}}
	found := []Break{
		{Job: "dgh", Kind: "mismatch", Unit: "1", TradeID: "007", OrderRef: "A", Fields: []string{"amount", "price"}},
		{Job: "dgh", Kind: "mismatch", TradeID: "7", OrderRef: "A", Fields: []string{"price"}},
		{Job: "capture", Kind: "sequence_gap", TradeID: "5-6"},
	}
	if missed, unplanted := day.Compare(found); !reflect.DeepEqual(missed, []Break{gap}) || !reflect.DeepEqual(unplanted, found[1:2]) {
		t.Errorf("missed %v, unplanted %v", missed, unplanted)
	}
}

func BenchmarkWrite(b *testing.B) {
	for b.Loop() {
		if _, err := Write(b.TempDir(), Options{Date: testDate, Trades: 100_000}); err != nil {
			b.Fatal(err)
		}
	}
}
