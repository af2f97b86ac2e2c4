package capture

import (
	"encoding/binary"
	"fmt"
	"slices"
	"strings"
	"testing"

	"panhou/internal/record"
)

func frame(messageType uint32, body string) string {
	b := append(binary.BigEndian.AppendUint32(binary.BigEndian.AppendUint32(nil, messageType), uint32(len(body))), body...)
	total := byte(0)
	for _, c := range b {
		total += c
	}
	return string(binary.BigEndian.AppendUint32(b, uint32(total)))
}

func int64Bytes(n int64) string { return string(binary.BigEndian.AppendUint64(nil, uint64(n))) }

const partitionOne = "\x00\x00\x00\x01"

func reportStart(index int64, applID string) string {
	return partitionOne + int64Bytes(index) + applID + "000999" + "000345" + "000001  " + "102 " + "\x00\x01" + "01" +
		int64Bytes(20260316093102123) + "note    "
}

var (
	fillFrame = reportStart(2, "010") + "6B01            " + "A1        " + "0101000000001843" + "F" + "1" +
		int64Bytes(105000) + int64Bytes(20000) + int64Bytes(10000) + int64Bytes(20000) + "1" + "0100000007  " + "AA  " + "1"
	confirmationFrame = reportStart(3, "053") + "6B01            " + "A1        " + "\x00" + "\x02" + "2" +
		int64Bytes(105000) + int64Bytes(20000) + "\x00\x00" + "\x00\x00" + "B0000001" + "0101000000001843" + "2" +
		"000888" + "0100000007  " + "AA  " + "000777" + "0100000009  " + "BB  "
)

func responseFrame(index int64, orderRefs, execType string) string {
	return reportStart(index, "010") + "6B01            " + orderRefs + "0101000000001842" + execType + execType + "\x00\x00" +
		int64Bytes(30000) + int64Bytes(0) + "1" + "2" + int64Bytes(30000) + int64Bytes(110000) + "0100000007  " + "AA  " + "    "
}

func TestBinary(t *testing.T) {
	if len(fillFrame) != 153 {
		t.Fatalf("the fixture has %d bytes, and the specification 153", len(fillFrame))
	}
	sink := read(t, Binary, frame(1, fmt.Sprintf("%-20s%-72s", "OMS1", "TGW1"))+frame(3, "")+
		frame(200102, responseFrame(1, "A1                  ", "0"))+
		frame(200115, fillFrame+"bytes of a later version")+
		frame(200503, confirmationFrame)+
		frame(200102, responseFrame(4, "C1        A1        ", "4"))+
		frame(290008, reportStart(5, "010"))+
		frame(209922, partitionOne+int64Bytes(6))+
		frame(100101, "an order")+
		frame(7, partitionOne+int64Bytes(7)+"\x00\x01"))
	expect(t, sink,
		day+" order szse/"+shenzhenOwn+" business=010 side=B quantity=300 price=11 status=accepted",
		shenzhenRecord+" business=010 side=B credit=1 reporting_unit=000999",
		shenzhenRecord+" business=053 side=S reporting_unit=000999 other_unit=000777 other_account=0100000009 trade_type=0 details.ConfirmID=B0000001",
		day+" cancel szse/"+shenzhenOwn+" business=010 side=B")
	const stream, at = day + " session OMS1/TGW1, partition 1: ", " szse 0101000000001843 09:31:02.123"
	expectMarks(t, sink, stream+"1", stream+"2"+at, stream+"3"+at, stream+"4", stream+"5", stream+"6", stream+"7")
	if sink.Positions[1] != 4 || len(sink.Counts) != 6 || !strings.Contains(sink.Sources[1], "|LastPx=10.5000|LastQty=200.00|") {
		t.Errorf("got %+v", sink)
	}
}

func TestBinaryBeforePartitions(t *testing.T) {
	sink := read(t, Binary, frame(200115, fillFrame[4:])+frame(7, int64Bytes(3)+"\x00\x01"))
	expect(t, sink, shenzhenRecord+" business=010 side=B credit=1 reporting_unit=000999")
	expectMarks(t, sink, day+" ReportIndex: 2 szse 0101000000001843 09:31:02.123", day+" ReportIndex: 3")
}

func TestBinaryThatIsRefused(t *testing.T) {
	whole := frame(200115, fillFrame)
	for content, want := range map[string]string{
		whole[:100]:                    "the message is cut short",
		edit(whole, "A1", "A2"):        "the checksum is wrong",
		frame(200115, fillFrame[:140]): "the body of type 200115 has 140 bytes, and ends before its AccountID",
		frame(200115, edit(fillFrame, "10100000007", "X0100000007")): `Side: "X" is not a side`,
	} {
		if got := refusal(Binary, frame(3, "")+content); !strings.HasPrefix(got, "frame 2, at offset 12: "+want) {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestSTEPAndBinaryFormsOfADayAgree(t *testing.T) {
	text, frames := read(t, Log, shared(t, "days/szse-step/in/tgw.log")), read(t, Binary, shared(t, "days/szse-binary/in/tgw.bin"))
	if len(text.Records) == 0 || len(text.Records) != len(frames.Records) || !slices.Equal(text.Marks, frames.Marks) {
		t.Fatalf("STEP gives %d records and Binary %d, or their numbers differ", len(text.Records), len(frames.Records))
	}
	for i, r := range text.Records {
		framed := frames.Records[i] // with what that day's STEP leaves out
		framed.OtherUnit, framed.OtherAccount, framed.More = "", "", framed.More.Without(record.Details.Part("ConfirmID"))
		if r != framed {
			t.Errorf("STEP gives\n%s\nand Binary\n%s", show(r), show(framed))
		}
	}
}
