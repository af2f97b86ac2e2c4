package capture

import (
	"cmp"
	"fmt"
	"strings"
	"testing"

	"panhou/internal/layout"
	"panhou/internal/layout/layouttest"
)

func TestFixtures(t *testing.T) {
	const shenzhen = "fill/szse R000000001 200, fill/szse R000000001 100"
	for _, c := range []struct {
		name string
		kind *layout.Kind
		want string // each record's role, job, order_ref, and quantity or amount
	}{
		{"sse/execreport.csv", Table, "fill/jjgh R000000001 900000, fill/jjgh R000000001 6300, fill/jjgh R000000001 1234.56, " +
			"fill/zqgh R000000004 500, fill/jjgh  overflow, fill/dgh 0000000001 300000, fill/bgh 0000000021 500, " +
			"fill/bgh 0000000022 10000, fill/dgh 0000000003 2000"},
		{"sse/reqresp.csv", Table, "order/ 0000000024 1, order/ 0000000023 5000"},
		{"sse/gateway.log", Log, "fill/gh R000000005 200, fill/gh R000000006 100"},
		{"szse/step.log", Log, shenzhen},
		{"szse/frames.bin", Binary, shenzhen},
		{"szse/jrt.log", Log, "fill/internal R000000001 300"},
		{"twse/fills.log", Log, "fill/twse A0012 3, fill/twse b00A1 250"},
	} {
		sink := layouttest.Read(t, c.kind, layouttest.File(t, "../../../fixtures/"+c.name))
		var got []string
		for _, r := range sink.Records {
			got = append(got, fmt.Sprintf("%s/%s %s %s", r.Role, r.Job, r.OrderRef, cmp.Or(r.Quantity, r.Amount)))
		}
		if strings.Join(got, ", ") != c.want || len(sink.Warnings) > 0 {
			t.Errorf("%s: got %q with warnings %v", c.name, got, sink.Warnings)
		}
	}
}
