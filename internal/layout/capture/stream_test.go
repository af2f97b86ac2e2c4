package capture

import (
	"fmt"
	"slices"
	"testing"

	"panhou/internal/layout/layouttest"
)

func expectStreams(t *testing.T, sink *layouttest.Sink, want ...string) {
	t.Helper()
	var got []string
	for _, m := range sink.Marks {
		text := fmt.Sprintf("%s %s/%s %d", m.Stream.Date, m.Stream.Origin.Platform, m.Stream.Origin.Partition, m.Number)
		if m.Ends {
			text += " ends"
		}
		got = append(got, text)
	}
	if !slices.Equal(got, want) {
		t.Errorf("got\n%swant\n%s", lines(got...), lines(want...))
	}
}

func TestShenzhensMessagesAboutItsStreams(t *testing.T) {
	const header, early = "|49=TGW1|56=OMS1|52=20260316-07:31:00.000|", "|49=TGW1|56=OMS1|52=20260315-23:50:00.000|"
	expectStreams(t, read(t, Log, lines(
		framed("35=U104"+early+"10180=6|10196=2|10197=1|10197=5|"),
		framed("35=U101"+header+"10196=1|10197=1|10179=9|"),
		framed("35=UB001"+header+"10197=1|10179=1|1180=430|"),
		framed("35=UB001"+header+"10197=1|10179=2|1180=999|"),
		framed("35=U103"+header+"10197=1|10179=3|10180=6|"),
		framed("35=U103|52=20211231-07:31:00|10197=1|10179=1|10180=1|"),
	)), day+" 6/1 0", day+" 6/5 0", day+" 6/1 1", day+" /1 2", day+" 6/1 3 ends", "2021-12-31 /1 1 ends")
}

func TestAListOfPartitionsIsOfTheDayThatFollows(t *testing.T) {
	list := frame(9, "\x00\x01"+"\x00\x00\x00\x02"+"\x00\x00\x00\x01"+"\x00\x00\x00\x05")
	tomorrow := edit(fillFrame, int64Bytes(20260316093102123), int64Bytes(20260317093102123))
	expectStreams(t, read(t, Binary, frame(200115, fillFrame)+frame(7, partitionOne+int64Bytes(3)+"\x00\x01")+list+frame(200115, tomorrow)+list),
		day+" 1/1 2", day+" 1/1 3 ends", "2026-03-17 1/1 0", "2026-03-17 1/5 0", "2026-03-17 1/1 2", "2026-03-17 1/1 0", "2026-03-17 1/5 0")
	const want = "frame 1, at offset 0: the body of type 9 has 10 bytes, and ends before its last PartitionNo"
	if got := refusal(Binary, frame(9, "\x00\x01"+"\x00\x00\x00\x02"+partitionOne)); got != want {
		t.Errorf("got %q", got)
	}
}

func TestHongKongHasItsOwnEzSTEPStreams(t *testing.T) {
	for _, c := range []struct{ set, applID, want string }{
		{"991", "HKN", "hong kong"}, {"991", "HKO", "hong kong"}, {"107", "", "hong kong"}, {"107", "PFP", "integrated"}, {"991", "", "integrated"},
	} {
		row := "1,19," + c.set + ",1,20260316-09:30:00.000," + sized("35=8|150=0|1180="+c.applID+"|")
		expectStreams(t, read(t, Table, lines(reportHeader, row)), day+" "+c.want+"/ 1")
	}
}
