package capture

import (
	"slices"
	"strings"
	"testing"

	"panhou/internal/record"
)

func TestATaiwanFillSaysItsLotAndCredit(t *testing.T) {
	for tags, want := range map[string]record.More{
		"":              "",
		"50=0|":         `"lot_size":"1000"`,
		"50=7|10001=3|": `"lot_size":"1000","credit":"3"`,
		"10002=0|":      `"lot_size":"1000"`,
		"50=2|":         `"lot_size":"1"`,
		"50=C|10002=0|": `"lot_size":"1"`,
		"50=0|10002=2|": `"lot_size":"1"`,
		"10001=A|":      `"credit":"A"`,
	} {
		if got := logOf(t, taiwanTrade+tags).Records[0].More; got != want {
			t.Errorf("%q: got %s, want %s", tags, got, want)
		}
	}
}

func TestTaiwansZoneIsDecidedOnceForTheFile(t *testing.T) {
	for _, c := range []struct {
		times, want string
		isLocal     bool
	}{
		{"01:00:00 05:30:00", "16 09:00, 16 13:30", false},
		{"16:30:00 08:30:00 10:00:00", "16 16:30, 16 08:30, 16 10:00", true},
		{"10:00:00 07:59:59", "16 18:00, 16 15:59", false},
		{"16:30:00", "17 00:30", false},
		{"10:00:00 02:00:00Z", "16 10:00, 16 10:00", true},
		{"02:00:00 10:00:00+08 10:00:00.123+08:00", "16 10:00, 16 10:00, 16 10:00", false},
	} {
		var log string
		for clock := range strings.FieldsSeq(c.times) {
			log += framed(edit(taiwanTrade, "20260315-16:58:10.250", "20260316-"+clock)) + "\n"
		}
		sink := read(t, Log, log)
		var got []string
		for _, r := range sink.Records {
			got = append(got, string(r.Date[len("2026-03-"):])+" "+string(r.Time[:len("15:04")]))
		}
		if strings.Join(got, ", ") != c.want || c.isLocal != (len(sink.Warnings) > 0) {
			t.Errorf("%s: got %q with warnings %v", c.times, got, sink.Warnings)
		}
	}
}

func TestAZoneIsHonouredInEveryDialect(t *testing.T) {
	expect(t, read(t, Log, sized(edit(blockFill, "14:35:27.000", "06:35:27.000Z"))), blockRecord)
}

func TestTheEmergingBoardsTradesAreFillsOfNoJob(t *testing.T) {
	const start = "49=emgMsgSvr|56=9A95T001|52=20260316-03:00:00|1=0000019|55=7999  |54=2|"
	expect(t, logOf(t, "35=UO20|"+start+"11=00001|76=9A95|", "35=UC24|"+start+"44=00052.0000|38=00002000|17=0000007|"),
		day+" fill twse/ business=emerging_board account=0000019 security=7999 side=S trade_id=0000007 price=52 quantity=2000 lot_size=1 time=11:00:00.000")
}

func TestALogOfHeartbeatsIsHeard(t *testing.T) {
	sink := logOf(t, "35=0|49=XTAI|52=20260315-23:50:00|", "35=0|49=XTAI|52=20260316-00:10:00|", "35=0|49=TDGW|52=20260317-09:00:00|")
	if want := []string{day + " twse", "2026-03-17 fix"}; !slices.Equal(sink.HeardOf, want) {
		t.Errorf("got %q, want %q", sink.HeardOf, want)
	}
}
