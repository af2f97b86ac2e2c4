package step

import (
	"bytes"
	"encoding/binary"
	"io"
)

// A Framing is one gateway's way of putting a Binary message in a frame. Every header starts with the message's type
// and ends with its body's length, and a checksum follows the body.
type Framing int

// The framings.
const (
	Shenzhen        Framing = iota + 1
	Shanghai                // the auction and bond gateways, whose header has a sequence number of 8 bytes
	ShanghaiOptions         // whose header has one of 4
)

// A frameShape is what a Framing fixes.
type frameShape struct {
	header    int
	longest   int // of a body
	tooLong   error
	logon     uint32 // the type
	logonKept int    // how much of its body holds no password
}

const (
	trailerSize   = 4
	shanghaiFrame = 4 << 10
	lastFrameType = 999_999
)

var shapes = map[Framing]frameShape{
	Shenzhen:        {header: 8, longest: MaxLength, tooLong: ErrTooLong, logon: 1, logonKept: 40},
	Shanghai:        {header: 16, longest: shanghaiFrame - 16 - trailerSize, tooLong: overShanghaiLimit{}, logon: 40, logonKept: 78},
	ShanghaiOptions: {header: 12, longest: shanghaiFrame - 12 - trailerSize, tooLong: overShanghaiLimit{}, logon: 1, logonKept: 78},
}

// overShanghaiLimit is ErrTooLong under a lower limit.
type overShanghaiLimit struct{}

func (overShanghaiLimit) Error() string        { return "the frame is longer than the limit of 4 KiB" }
func (overShanghaiLimit) Is(target error) bool { return target == ErrTooLong }

// FramingOf returns the framing of a capture that starts with head, or 0 if no framing finds a sound frame there.
// A frame can be sound in two by chance, so the one that reads furthest wins.
func FramingOf(head []byte) Framing {
	if len(head) < 4 {
		return 0
	}
	// Twelve zero bytes are a frame whose checksum holds, and text has no type this small.
	if messageType := binary.BigEndian.Uint32(head); messageType == 0 || messageType > lastFrameType {
		return 0
	}
	var best Framing
	var mostFrames, mostBytes int
	for _, f := range []Framing{Shenzhen, Shanghai, ShanghaiOptions} {
		if frames, size := f.reach(head); frames > mostFrames || frames == mostFrames && size > mostBytes {
			best, mostFrames, mostBytes = f, frames, size
		}
	}
	return best
}

// reach reads the first few frames. A capture that ends soundly before that has as many as any.
func (f Framing) reach(head []byte) (frames, size int) {
	const enough = 8
	for r := f.NewReader(bytes.NewReader(head)); frames < enough; frames++ {
		if _, err := r.Read(); err == io.EOF {
			return enough, size
		} else if err != nil {
			break
		}
		size = int(r.offset)
	}
	return frames, size
}
