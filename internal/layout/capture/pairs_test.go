package capture

import (
	"fmt"
	"strings"
	"testing"

	"panhou/internal/layout/layouttest"
)

const (
	loggedOrder = "35=D|11=A1|48=600000|38=100|" + parties2
	orderOwner  = " order_ref=A1 unit=00345 account=A123456789 security=600000"
	unanswered  = day + " order ezstep/" + orderOwner + " quantity=100"
)

func TestEzSTEPRequestsMeetTheirResponsesInALog(t *testing.T) {
	const (
		answer   = " order_id=77 time=10:00:01.000"
		answered = unanswered + answer + " status=accepted"
		cancel   = "35=F|11=C1|41=A1|48=600000|" + parties2
	)
	cancelled := edit(accepted, "11=A1", "11=C1", "150=0", "150=6")
	nextDay := strings.NewReplacer("20260316", "20260317", day, "2026-03-17").Replace
	for name, c := range map[string]struct{ bodies, want []string }{
		"request first":        {[]string{loggedOrder, accepted}, []string{answered}},
		"response first":       {[]string{accepted, loggedOrder}, []string{answered}},
		"rejected":             {[]string{loggedOrder, edit(accepted, "150=0", "150=8")}, []string{unanswered + answer + " status=rejected"}},
		"a vote":               {[]string{edit(loggedOrder, "35=D", "35=U004"), edit(accepted, "35=8", "35=U005")}, []string{answered}},
		"again the next day":   {[]string{loggedOrder, accepted, loggedOrder, nextDay(accepted)}, []string{answered, nextDay(answered)}},
		"another security's":   {[]string{loggedOrder, accepted + "48=600001|"}, []string{unanswered}},
		"yesterday's response": {[]string{accepted, nextDay(blockFill), loggedOrder}, []string{nextDay(blockRecord), nextDay(unanswered)}},
		"dated by a fill":      {[]string{loggedOrder, blockFill}, []string{blockRecord, unanswered}},
		"between two days":     {[]string{blockFill, loggedOrder, nextDay(blockFill)}, []string{blockRecord, nextDay(blockRecord)}},
		"nothing to date it":   {[]string{loggedOrder}, nil},
		"a response alone":     {[]string{accepted}, nil},
		"a cancel":             {[]string{cancelled, cancel}, []string{day + " cancel ezstep/" + orderOwner + answer}},
		"a refused cancel":     {[]string{cancel, "35=9|11=C1|", blockFill}, []string{blockRecord}},
	} {
		t.Run(name, func(t *testing.T) {
			var log string
			for _, body := range c.bodies {
				log += lines("2099-12-31 " + sized(body))
			}
			expect(t, read(t, Log, log), c.want...)
		})
	}
}

func TestTheOldestRequestsStopWaiting(t *testing.T) {
	sink := &layouttest.Sink{}
	p, text := newPairs(sink), strings.Repeat("x", maxWaiting/4)
	for i := range 10 {
		if err := p.add(&half{ref: fmt.Sprint(i), text: text}); err != nil {
			t.Fatal(err)
		}
	}
	if len(p.byRef) != 3 || p.byRef["9"] == nil || len(sink.Counts) != 7 {
		t.Errorf("%d wait, and %d were released", len(p.byRef), len(sink.Counts))
	}
}
