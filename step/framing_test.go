package step

import (
	"errors"
	"io"
	"strings"
	"testing"
)

// Each checksum is the sum of the bytes before it.
const (
	shenzhenHeartbeat = "\x00\x00\x00\x03" + "\x00\x00\x00\x00" + "\x00\x00\x00\x03"
	shanghaiFirst     = "\x00\x00\x00\x21" + "\x00\x00\x00\x00\x00\x00\x00\x01" + "\x00\x00\x00\x02" + "AB" + "\x00\x00\x00\xA7"
	optionsFirst      = "\x00\x00\x00\x14" + "\x00\x00\x00\x01" + "\x00\x00\x00\x02" + "AB" + "\x00\x00\x00\x9A"

	// The sequence of this heartbeat equals its type, so its first twelve bytes are a frame of Shenzhen's.
	shanghaiTwoFaced = "\x00\x00\x00\x21" + "\x00\x00\x00\x00\x00\x00\x00\x21" + "\x00\x00\x00\x00" + "\x00\x00\x00\x42"
)

func TestFramingOf(t *testing.T) {
	for head, want := range map[string]Framing{
		shenzhenHeartbeat:                     Shenzhen,
		strings.Repeat(shenzhenHeartbeat, 20): Shenzhen,
		twoBytes + twoBytes[:5]:               Shenzhen,
		shanghaiFirst:                         Shanghai,
		shanghaiFirst + "damaged":             Shanghai,
		shanghaiTwoFaced:                      Shanghai,
		shanghaiTwoFaced + shanghaiFirst:      Shanghai,
		shanghaiTwoFaced + "damaged":          Shanghai,
		optionsFirst + optionsFirst:           ShanghaiOptions,
		optionsFirst[:17]:                     0,
		strings.Repeat("\x00", 100):           0,
		"8=FIX.4.4":                           0,
		"":                                    0,
	} {
		if got := FramingOf([]byte(head)); got != want {
			t.Errorf("%q is of framing %d, want %d", head, got, want)
		}
	}
}

func TestShanghaiFrames(t *testing.T) {
	for framing, frame := range map[Framing]string{Shanghai: shanghaiFirst, ShanghaiOptions: optionsFirst} {
		header, last := len(frame)-len("AB")-4, len(frame)-1
		second := map[string]error{"": io.EOF, frame[:last] + "\x00": ErrChecksum, frame[:header-2] + "\x10\x00": ErrTooLong}
		for length := 1; length < len(frame); length++ {
			second[frame[:length]] = ErrCutShort
		}
		for rest, want := range second {
			r := framing.NewReader(strings.NewReader(frame + rest))
			if f, err := r.Read(); err != nil || f.Type != uint32(frame[3]) || string(f.Body) != "AB" {
				t.Fatalf("got %+v, %v", f, err)
			}
			_, err := r.Read()
			if e, _ := errors.AsType[*Error](err); !errors.Is(err, want) || rest != "" && (e.Frame != 2 || e.Offset != int64(len(frame))) {
				t.Errorf("%q: got %v, want %v", rest, err, want)
			}
		}
	}
}
