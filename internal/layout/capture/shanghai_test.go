package capture

import (
	"strings"
	"testing"

	"panhou/internal/record"
)

func TestInternetPlatform(t *testing.T) {
	const (
		fill   = fixtureDay + " fill gateway/ofgh unit=00123 account=A123456789 security=508001 time=10:30:01.000 "
		holder = " fund_account=980000000001 trading_account=00000000000000777 distributor=301"
		order  = fixtureDay + " order gateway/ unit=00123 account=A123456789 security=519001 status=accepted price=1 "
	)
	expect(t, read(t, Log, shanghaiFixture(t, "internet.log")),
		fixtureDay+" fill gateway/igh unit=00123 account=C100000001 security=901001 time=10:15:02.000 business=600010 order_ref=R000000041 "+
			"order_id=41 trade_id=4001 side=S quantity=1500 order_quantity=1500 price=7.32 amount=10980 currency=HKD",
		fill+"business=600020 order_ref=R000000051 order_id=51 trade_id=5001 side=B quantity=1000 order_quantity=1000 price=3.215 amount=3215"+holder,
		fill+"business=600022 order_ref=R000000052 order_id=52 trade_id=5002 side=S quantity=2000 order_quantity=2000 price=3.2 amount=6400"+holder,
		fill+"business=600021 order_ref=R000000053 order_id=53 trade_id=5003 side=S quantity=300 order_quantity=300"+holder,
		order+"business=600030 order_ref=R000000081 order_id=81 side=B amount=10000 time=11:00:00.000",
		order+"business=600040 order_ref=R000000082 order_id=82 side=S quantity=250.5 time=11:01:00.000",
		order+"business=600050 order_ref=R000000083 order_id=83 side=S quantity=100 distributor=007 time=11:02:00.000",
		order+"business=600060 order_ref=R000000084 order_id=84 side=B quantity=1 dividend=C time=11:03:00.000")
}

func TestWhichOfTheGatewaysMessagesAreFills(t *testing.T) {
	const rest = "52=20260105-10:00:00.000|10197=12|10179=7|11=R1|48=508001|54=1|31=1|32=1|8504=1|38=1|17=9|60=100000000|" +
		"453=2|448=A1|452=5|448=00123|452=1|"
	for start, want := range map[string]string{
		"35=8|75=20260105|1180=600020|150=F|39=1|": "fill/ofgh",
		"35=8|75=20260105|1180=600020|150=F|39=8|": "",
		"35=8|75=20260105|1180=600130|150=F|39=2|": "fill/",
		"35=AE|1180=600140|8912=F|":                "fill/",
		"35=AE|1180=600140|8912=0|":                "",
		"35=AI|1180=600022|":                       "",
	} {
		sink, got := read(t, Log, framed(start+rest)), ""
		for _, r := range sink.Records {
			got += string(r.Role) + "/" + string(r.Job)
		}
		if got != want || len(sink.Marks) != 1 || sink.Marks[0].Number != 7 || sink.Marks[0].Stream.Date != fixtureDay {
			t.Errorf("%s: got %q with marks %v, want %q", start, got, sink.Marks, want)
		}
	}
}

func TestABlankCreditTagIsCarriedAndALackingOneIsNot(t *testing.T) {
	for tag, want := range map[string]bool{"": false, "544= |": true, "544=RZ|": true} {
		r := read(t, Log, framed(strings.Replace(gatewayTrade, "150=F|", "150=F|"+tag, 1))).Records[0]
		if _, carried := r.Lookup(record.Credit); carried != want {
			t.Errorf("with %q, carried is %v", tag, carried)
		}
	}
}

func TestHongKong(t *testing.T) {
	content := shanghaiFixture(t, "hongkong.csv")
	const fill = fixtureDay + " fill ezstep/hgh unit=00123 account=A123456789 currency=HKD "
	sink := read(t, Table, content)
	expect(t, sink,
		fill+"business=HKN order_ref=R000000031 order_id=31 trade_id=3001 security=00700 side=B quantity=200 price=412.4 amount=82480 time=10:00:02.000",
		fill+"business=HKO order_ref=R000000032 order_id=32 trade_id=3002 security=00005 side=S quantity=37 price=98.15 amount=3631.55 time=14:00:09.000")
	if last := sink.Marks[len(sink.Marks)-1]; last.Number != 3 || last.Stream != sink.Marks[0].Stream {
		t.Errorf("Hong Kong's own cancel is %+v", last)
	}

	unnamed := strings.ReplaceAll(content, "1180=HKN", "1180=   ")
	for set, want := range map[string]string{",107,": "hgh HK", ",991,": "bgh PFP"} {
		if r := read(t, Table, strings.ReplaceAll(unnamed, ",107,", set)).Records[0]; string(r.Job)+" "+r.Business != want {
			t.Errorf("in set %s: got %s, want %s", set, show(r), want)
		}
	}
}

func TestOrdersCarryWhatTheirRowsHave(t *testing.T) {
	for _, c := range []struct{ business, tags, want string }{
		{"QNE", "44=2.500|640=1.200|" + parties2, "price.yield=2.5"},
		{"QCA", "44=2.500|640=1.200|" + parties2, "price.yield=1.2"},
		{"OFC", "58=2 margin|" + parties2, "credit=2"},
		{"LFT", "453=3|448=A1|452=5|448=00123|452=1|448=605|452=40|", "distributor=605"},
	} {
		r := read(t, Table, lines(requestHeader, requestRow(c.business, "O", "35=D|11=A1|48=600000|38=100|"+c.tags, accepted))).Records[0]
		if !strings.Contains(show(r)+" ", " "+c.want+" ") {
			t.Errorf("%s: got %s, want %s", c.business, show(r), c.want)
		}
	}
}
