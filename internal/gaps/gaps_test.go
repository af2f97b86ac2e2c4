package gaps

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"

	"panhou/internal/record"
)

// streamsOf reads lines of "dialect|platform|name|numbers". A platform of "old" makes a stream as schema 1 stored it.
// A number may have ":x" after it for its report, or "." for an end message; 0 lists the stream.
func streamsOf(lines ...string) map[record.Stream]*record.Sequence {
	streams := map[record.Stream]*record.Sequence{}
	for _, line := range lines {
		cells := strings.Split(line, "|")
		stream, numbers := record.Stream{Dialect: record.Source(cells[0]), Name: cells[2]}, new(record.Sequence)
		if cells[1] != "old" {
			stream.Origin, _ = record.OriginOf(stream.Name)
			stream.Origin.Platform = cells[1]
		}
		for word := range strings.FieldsSeq(cells[3]) {
			var mark record.Mark
			word, mark.Ends = strings.CutSuffix(word, ".")
			word, report, _ := strings.Cut(word, ":")
			if mark.Number, _ = strconv.ParseInt(word, 10, 64); report != "" {
				mark.Print = record.PrintOf(report)
			}
			numbers.Add(mark)
		}
		numbers.Merge()
		streams[stream] = numbers
	}
	return streams
}

func TestFind(t *testing.T) {
	const a1, a2, b1, b2 = "session A/G, partition 1|", "session A/G, partition 2|", "session B/G, partition 1|", "session B/G, partition 2|"
	type list = []string
	for name, c := range map[string]struct{ streams, want list }{
		"one gap for each run, the largest first": {list{"ezstep|integrated|bcasttype 02, setid 991|9 2 3 7"}, list{
			"ezstep bcasttype 02, setid 991 4 [4-6]", "ezstep bcasttype 02, setid 991 1 [1]", "ezstep bcasttype 02, setid 991 8 [8]"}},
		"Hong Kong fills no gap of the integrated platform": {
			list{"ezstep|integrated|bcasttype 19, setid 1|1 3", "ezstep|hong kong|bcasttype 19, setid 1|1 2"},
			list{"ezstep bcasttype 19, setid 1 2 [2]"}},

		"Shanghai's numbers go on after a failover": {list{"gateway||session A/G, PBU 8, partition 1|1 2",
			"gateway||session B/G, PBU 8, partition 1|3", "gateway||PBU 8, partition 1|4"}, nil},
		"a number in neither log": {list{"gateway||session A/G, PBU 8, partition 1|1 2", "gateway||session B/G, PBU 8, partition 1|4"},
			list{"gateway session B/G, PBU 8, partition 1 3 [3]"}},
		"login units stay apart": {list{"gateway||PBU 8, partition 1|1 3", "gateway||PBU 9, partition 1|1 2"},
			list{"gateway PBU 8, partition 1 2 [2]"}},
		"no login unit, and one stream": {list{"gateway||session A/G, PBU 8, partition 1|1 3", "gateway||" + a1 + "2 5"},
			list{"gateway session A/G, PBU 8, partition 1 4 [4]"}},
		"no login unit, and several": {list{"gateway||PBU 8, partition 1|1 3", "gateway||PBU 9, partition 1|1 5", "gateway||partition 1|2 4 9"},
			list{"gateway PBU 9, partition 1 3 [3]"}},
		"no login unit at all": {list{"gateway||partition 1|2"}, list{"gateway partition 1 1 [1]"}},

		"platforms fill none of each other's gaps": {list{"szse|1|" + a1 + "1 3", "szse|6|" + a1 + "1 2 3"},
			list{"szse session A/G, partition 1 2 [2]"}},
		"two platforms lack the same number": {list{"szse|1|" + a1 + "1 3", "szse|6|" + a1 + "1 3"},
			list{"szse session A/G, partition 1 2 [2]", "szse session A/G, partition 1 2 platform 6 [2]"}},
		"a business of the future": {list{"szse|1|" + a1 + "1 3", "szse||" + a1 + "2"}, nil},
		"sessions with no report in common": {list{"szse|1|" + a1 + "1:a 2:b", "szse|1|" + b1 + "3:c"},
			list{"szse session B/G, partition 1 1 [1-2]"}},
		"sessions with other reports under a number": {list{"szse|1|" + a1 + "1:a 2:b", "szse|1|" + b1 + "2:x 3:c"},
			list{"szse session B/G, partition 1 1 [1]"}},
		"a standby, in all its partitions": {list{"szse|1|" + a1 + "1:a 2:b 3:c", "szse|1|" + b1 + "2:b 5:e", "szse|1|" + a2 + "1:p", "szse|1|" + b2 + "2:q"},
			list{"szse session B/G, partition 1 4 [4]"}},
		"a standby's standby": {list{"szse|1|" + a1 + "1:a 2:b", "szse|1|session C/G, partition 1|2:b 3:c", "szse|1|" + b1 + "3:c 4:d"}, nil},
		"a rotated file":      {list{"szse|1|" + a1 + "1 2", "szse|1|partition 1|3 5"}, list{"szse session A/G, partition 1 4 [4]"}},
		"a rotated file of one of two sessions": {list{"szse|1|" + a1 + "1:a", "szse|1|" + b1 + "1:x", "szse|1|partition 1|2:b"},
			list{"szse partition 1 1 [1]"}},
		"a file with no Logon, of another session": {list{"szse|1|" + a1 + "1:a 3:c", "szse|1|partition 1|1:x 2:y"},
			list{"szse session A/G, partition 1 2 [2]"}},

		"a listed partition, before the close": {list{"szse|1|" + a1 + "0 1", "szse|1|" + a2 + "0"}, nil},
		"a listed partition, after it":         {list{"szse|1|" + a1 + "0 1 2.", "szse|1|" + a2 + "0"}, list{"szse session A/G, partition 2 1 [1-…]"}},
		"another platform's close":             {list{"szse|6|" + a1 + "1.", "szse|1|" + a2 + "0"}, nil},
		"another session's close":              {list{"szse|1|" + b1 + "1.", "szse|1|" + a2 + "0"}, nil},
		"a listed partition in a rotated file": {list{"szse|1|" + a1 + "0 1.", "szse|1|" + a2 + "0", "szse|1|partition 2|1."}, nil},

		"schema 1 alone":           {list{"szse|old|" + a1 + "1 3", "szse|old|partition 1|4"}, list{"szse session A/G, partition 1 2 [2]"}},
		"schema 1 and a later log": {list{"szse|old|" + a1 + "1 3", "szse|1|" + a1 + "4"}, list{"szse session A/G, partition 1 2 [2]"}},
		"schema 1 above two platforms": {list{"szse|old|" + a1 + "1 2 5", "szse|1|" + a1 + "3", "szse|6|" + a1 + "1"},
			list{"szse session A/G, partition 1 4 [4]"}},
		"schema 1 and a standby": {list{"gateway|old|session A/G, PBU 8, partition 1|1 3", "gateway||session B/G, PBU 8, partition 1|4"},
			list{"gateway session A/G, PBU 8, partition 1 2 [2]"}},
	} {
		streams := streamsOf(c.streams...)
		for range 2 { // the streams are left as they were
			var got []string
			for _, g := range Find(streams) {
				got = append(got, fmt.Sprintf("%s [%s]", g.About, g.Numbers()))
			}
			if !slices.Equal(got, c.want) {
				t.Errorf("%s: got %q, want %q", name, got, c.want)
			}
		}
	}
}

// A resolved break reopens when these change.
func TestAGapKeepsItsDetail(t *testing.T) {
	g := Find(streamsOf("szse|6|session A/G, partition 1|1 4"))[0]
	if got := g.Detail().Args; !slices.Equal(got, []string{"session A/G, partition 1", "2-3"}) {
		t.Errorf("got %q", got)
	}
	if got := g.Cause().String(); !strings.Contains(got, "platform 6") {
		t.Errorf("got %q", got)
	}
}
