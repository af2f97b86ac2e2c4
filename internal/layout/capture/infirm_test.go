package capture

import "testing"

func TestAnInFirmFillsMarket(t *testing.T) {
	const rest = " trade_id=F09 order_ref=A1 side=B price=10.5 quantity=200 time=09:31:02.000"
	for tags, want := range map[string]string{
		"14003=012345|48=000001":        "internal business=0102 unit=012345 security=000001",
		"14003=12345|48=600000|207=01":  "internal business=0101 unit=12345 security=600000",
		"14003=12345|48=700|207=119":    "internal business=0119 unit=012345 security=00700",
		"14003=12345|48=00700|207=0118": " business=0118 unit=12345 security=00700",
		"14003=345|48=600000":           " business=01 unit=345 security=600000",
	} {
		expect(t, logOf(t, edit(inFirmTrade, "14003=345|", "", "207=0102|48=00000001", tags)), day+" fill jrt/"+want+rest)
	}
}
