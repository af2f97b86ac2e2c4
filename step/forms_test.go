package step

import (
	"errors"
	"io"
	"slices"
	"strings"
	"testing"
)

// textsOf returns each message's text, with "!" after one that is cut short.
func textsOf(log string) (texts []string, err error) {
	for r := NewReader(strings.NewReader(log)); ; {
		m, err := r.Read()
		if err == io.EOF {
			return texts, nil
		} else if err != nil {
			return texts, err
		}
		if texts = append(texts, m.Text); m.Faults&CutShort != 0 {
			texts[len(texts)-1] += "!"
		}
	}
}

// Each log is written with "|", and tried with every delimiter in its place.
func TestEveryDelimiter(t *testing.T) {
	const heartbeat = "8=FIX.4.4|9=5|35=0|10=163|"
	same := func(message string) [2]string { return [2]string{message, message} }
	for _, c := range [][2]string{
		same(heartbeat),
		same("9=18|35=8|17=1|452=100|"),
		same("35=8|11=A1|17=1|48=600000|32=100|31=10.5|"),
		same("8=FIX.4.4|9=29|35=8|58=filled, in\tpart|17=1|10=001|"),
		same("9=24|35=8|58=filled, in\tpart|"),
		same("8=FIX.4.4|9=21|35=8|58=one\ntwo|17=1|10=001|"),
		same("8=FIX.4.4|9=99|35=8|58=one\r\n\r\ntwo, 三|17=1|10=001|"),
		same("8=FIX.4.4|9=22|35=8|58=one\ntwo|17=1|"),
		same("9=99|35=8|58=a, b\ntwo|17=1|"),
		same("9=17|35=8|58=\ntwo|17=1|"),
		same("9=16|35=8|58=one\ntwo|"),
		{"8=FIX.4.4|9=99|35=8|58=cut", "8=FIX.4.4|9=99|35=8|58=cut|!"},
		{"9=12|35=0|58=end\nthe session closed", "9=12|35=0|58=end|"},
		{"8=FIX.4.4|9=50|35=n|212=39|213=<RTRF>" + heartbeat + "</RTRF>|10=001|", heartbeat},
		{"8=FIX.4.4|9=50|35=n|213=" + heartbeat + "|10=001|", heartbeat},
		{"8=FIX.4.4|9=50|35=n|212=15|213=9=10|35=8|17=1||10=001|", "9=10|35=8|17=1|"},
		{"8=FIX.4.4|9=50|35=n|213=<RTRF>9=10|35=8|17=1|</RTRF>|10=001|", "9=10|35=8|17=1|"},
		same("8=FIX.4.4|9=20|35=n|212=4|213=<a/>|10=001|"),
	} {
		for _, delimiter := range delimiters {
			log := "10:00:00,123 in: " + c[0] + "\n10:00:01,123 | in: " + heartbeat + "\n"
			got, err := textsOf(strings.ReplaceAll(log, "|", delimiter))
			if want := []string{c[1], heartbeat}; err != nil || !slices.Equal(got, want) {
				t.Errorf("with %q: got %q, %v; want %q", delimiter, got, err, want)
			}
		}
	}
}

func TestLostDelimitersAreAnError(t *testing.T) {
	for _, message := range []string{
		"8=FIX.4.49=535=010=163", "8=STEP.1.0.0 9=5 35=0 10=163", "8=FIX.4.4<0x01>9=5<0x01>35=0<0x01>",
		"8=FIX.4.4^B9=5^B35=0^B", "9=1035=817=1", "8=FIX.4.4|9=50|35=n|213=8=FIX.4.49=535=010=163|10=001|",
	} {
		_, err := textsOf("8=FIX.4.4|9=5|35=0|10=163|\nin: " + message + "\n")
		if at, is := errors.AsType[*Error](err); !is || at.Line != 2 || at.Err != ErrDelimiter {
			t.Errorf("%q: got %v", message, err)
		}
	}
}

func TestProseIsNoMessage(t *testing.T) {
	const prose = "A log starts with 8=FIX.4.4, and a fill has 35=8, 150=F, 39=2 and so on.\nTag 9=65 is a length.\n8=FIX.4.2, 35=D"
	if got, err := textsOf(prose); got != nil || err != nil {
		t.Errorf("got %q, %v", got, err)
	}
}
