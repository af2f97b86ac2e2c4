package capture

import (
	"testing"

	"panhou/internal/record"
)

func TestEveryDialectHasCorrectionsAndBusts(t *testing.T) {
	for source, fill := range map[record.Source]string{
		record.EzSTEP: blockFill, record.Gateway: gatewayTrade, record.Shenzhen: shenzhenTrade + "544=2|", record.Taiwan: taiwanTrade,
		record.InFirm: edit(inFirmTrade, "150=2", "150=F"), record.PlainFIX: "35=8|49=A|17=9|150=F|55=IBM|32=5|60=20260316-10:00:00|",
	} {
		wrap := framed
		if source == record.EzSTEP {
			wrap = sized
		}
		for tags, status := range map[string]record.Status{
			"150=G": record.Correction, "150=F|20=2": record.Correction, "150=H": record.Bust, "150=F|20=1": record.Bust,
		} {
			got := read(t, Log, lines(wrap(fill), wrap(edit(fill, "150=F", tags+"|19=007")))).Records
			want := got[0]
			want.Status, want.Reverses = status, "007"
			if len(got) != 2 || got[1] != want || want.Source != source {
				t.Errorf("%s with %s: got %+v", source, tags, got)
			}
		}
	}
}

func TestAnAmendmentLeavesBlankWhatItLacks(t *testing.T) {
	expect(t, logOf(t,
		"35=8|49=XTAI|57=9A95|52=20260316-02:00:00|17=12|19=11|150=G|31=10.5|",
		"35=8|15999=3|14003=012345|17=F2|19=F1|150=4|14007=20260316-09:31:02|",
		"35=8|49=TGW1|1180=010|22=102|17=5|150=H|",
	),
		day+" fill twse/twse unit=9A95 trade_id=12 reverses=11 status=correction price=10.5",
		day+" fill jrt/internal unit=012345 trade_id=F2 reverses=F1 status=bust time=09:31:02.000",
		day+" fill szse/szse business=010 trade_id=5 status=bust")
	expect(t, read(t, Log, sized("35=8|150=G|17=2|19=1|48=600000|32=100|60=20260316-10:00:00|"+parties2)),
		day+" fill ezstep/ unit=00345 account=A123456789 security=600000 trade_id=2 reverses=1 status=correction quantity=100 time=10:00:00.000")
}

func TestAnAmendmentThatCannotBeReadRefusesItsFile(t *testing.T) {
	bust := framed(edit(taiwanTrade, "150=F", "150=H|19=1"))
	for content, want := range map[string]string{
		bust[:len(bust)-30]:                                         "line 1: " + errCutFill.Error(),
		framed("35=8|49=XTAI|150=H|19=1|"):                          "line 1: " + errUndatedAmendment.Error(),
		framed(edit(taiwanTrade, "150=F", "150=G", "32=3", "32=x")): `line 1: tag 32: "x" is not a number`,
	} {
		if got := refusal(Log, content); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestAnswersToQueriesAreNoFills(t *testing.T) {
	for _, fill := range []string{taiwanTrade, edit(taiwanTrade, "ROCO", "BROKER")} {
		for tags, isFill := range map[string]bool{
			"150=1": true, "150=2|20=0": true, "39=1": true, "39=2|20=0": true,
			"150=F|20=3": false, "39=2|20=3": false, "150=I|39=2": false, "39=6": false, "150=D|39=1": false,
		} {
			if got := logOf(t, edit(fill, "150=F", tags)).Records; isFill != (len(got) == 1) {
				t.Errorf("%s: got %+v", tags, got)
			}
		}
		expect(t, logOf(t, edit(fill, "150=F", "39=1", "32=3", "32=0")))
	}
}
