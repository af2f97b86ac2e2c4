package job

import (
	"strings"
	"testing"

	"panhou/internal/record"
)

func TestValidate(t *testing.T) {
	some, key := Terms(Rows("dgh")), record.Set(record.TradeID)
	for want, rules := range map[string][]Rule{
		"takes no records": {{Key: key}},
		"has no key":       {{Left: some}},
		"not that of line": {{Left: some, Key: key}, {Left: some, Key: record.Set(record.OrderRef)}},
		"is not compared":  {{Left: some, Key: key, Optional: record.Set(record.Amount)}},
		"gives no reason":  {{Left: some, Mode: SetAside}},
		"it has no checks": {{Left: some, Mode: Verify}},
	} {
		if err := Validate([]Job{{Name: "x", Rules: rules}}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	sound := Job{Name: "x", Rules: []Rule{{Left: some, Key: key}}}
	if Validate([]Job{sound}) != nil || Validate([]Job{sound, sound}) == nil {
		t.Error("a name must be used once")
	}
}
