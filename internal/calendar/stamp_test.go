package calendar

import (
	"errors"
	"fmt"
	"testing"
)

func TestParseStamp(t *testing.T) {
	const halfPastThree = "[2026-03-16] 15:30:00.000"
	for text, want := range map[string]string{
		"20260316-15:30:00.000": halfPastThree, "20260316153000": halfPastThree, "2026-03-16T15:30:00.0000000": halfPastThree,
		"16/3/2026 15:30": halfPastThree, "3/16/2026 3:30:00 PM": halfPastThree, "2026/3/16 下午 03:30:00": halfPastThree,
		"Mar 16 2026  3:30PM": halfPastThree, "Mar 16 2026  3:30:00:000PM": halfPastThree, "16.03.2026 15:30": halfPastThree,
		"16-Mar-26 15:30": halfPastThree, "Monday, March 16, 2026 3:30 pm": halfPastThree, "3/16/26 15:30": halfPastThree,
		"2026年3月16日 15:30": halfPastThree, "115/03/16 15:30": halfPastThree, "46097.64583333": halfPastThree,
		"2026/3/16 星期一 15:30:00": halfPastThree, "2026/3/16 3:30:00 下午": halfPastThree,
		"20260316-07:30:00Z": halfPastThree, "20260316-15:30:00+08": halfPastThree, "2026-03-16 15:30:00 +08:00": halfPastThree,
		"20260315-23:30:00-0800": halfPastThree, "20260316-13:00:00+05:30": halfPastThree,
		"20260317-00:30:00+09": "[2026-03-16] 23:30:00.000", "2026/3/16 上午 12:05:00": "[2026-03-16] 00:05:00.000",
		"3/16/2026 12:05 PM": "[2026-03-16] 12:05:00.000", "46097": "[2026-03-16] ", "20260316": "[2026-03-16] ",
		"3/4/2026": "[2026-04-03 2026-03-04] ", "4/4/2026": "[2026-04-04] ",
		"30:00.0": "", "15:30:00": "", "13/13/2026": "", "2026-02-30": "", "20260316-25:00:00": "", "20260316-09:30:00+99": "", "": "",
	} {
		got := ""
		if s, err := ParseStamp(text); err == nil {
			got = fmt.Sprint(s.Dates, " ", s.Clock)
		}
		if got != want {
			t.Errorf("%q is %q, want %q", text, got, want)
		}
	}
}

func TestStampTakesTheFirstHintThatFits(t *testing.T) {
	s, _ := ParseStamp("3/4/2026")
	if date, err := s.Date("", "2026-05-05", "2026-03-04", "2026-04-03"); date != "2026-03-04" || err != nil {
		t.Errorf("got %s, %v", date, err)
	}
	if _, err := s.Date("2026-05-05"); !errors.Is(err, ErrEitherWay) {
		t.Errorf("got %v", err)
	}
}
