package step

import (
	"bufio"
	"encoding/binary"
	"fmt"
	"io"
)

// A Frame is one message of the Shenzhen Stock Exchange's Binary protocol.
type Frame struct {
	Number int   // its place in the capture, from 1
	Offset int64 // where it starts
	Type   uint32
	// Body is valid until the next frame is read. A Logon's stops after its sender and target.
	Body []byte
}

// The parts of a frame around its body: type and body length, and checksum.
const (
	headerSize  = 8
	trailerSize = 4
)

const (
	typeLogon      = 1
	logonNamesSize = 40
)

// A FrameReader reads a capture of frames that stand back to back.
type FrameReader struct {
	in     *bufio.Reader
	number int
	offset int64
}

// NewFrameReader returns a FrameReader of the capture in r.
func NewFrameReader(r io.Reader) *FrameReader {
	return &FrameReader{in: bufio.NewReaderSize(r, headerSize+MaxLength+trailerSize)}
}

// Read returns the next frame, or io.EOF after the last. Nothing can be read past a damaged frame, which is an *Error.
func (r *FrameReader) Read() (Frame, error) {
	header, err := r.in.Peek(headerSize)
	if len(header) == 0 {
		return Frame{}, err
	}
	if err != nil {
		return Frame{}, r.refuse(err)
	}
	length := binary.BigEndian.Uint32(header[4:])
	if length > MaxLength {
		return Frame{}, r.refuse(ErrTooLong)
	}
	end := headerSize + int(length)
	data, err := r.in.Peek(end + trailerSize)
	if err != nil {
		return Frame{}, r.refuse(err)
	}
	if computed, declared := sum(data[:end]), binary.BigEndian.Uint32(data[end:]); uint32(computed) != declared {
		if declared > 0xFF { // the frame is out of step, so these bytes are no checksum and could be anything
			return Frame{}, r.refuse(ErrChecksum)
		}
		return Frame{}, r.refuse(fmt.Errorf("%w: computed %d, declared %d", ErrChecksum, computed, declared))
	}
	_, _ = r.in.Discard(len(data)) // buffered bytes cannot fail
	r.number++
	frame := Frame{Number: r.number, Offset: r.offset, Type: binary.BigEndian.Uint32(data), Body: data[headerSize:end:end]}
	r.offset += int64(len(data))
	if frame.Type == typeLogon && length > logonNamesSize {
		frame.Body = frame.Body[:logonNamesSize:logonNamesSize]
	}
	return frame, nil
}

func (r *FrameReader) refuse(cause error) error {
	if cause == io.EOF {
		cause = ErrCutShort
	}
	return &Error{Frame: r.number + 1, Offset: r.offset, Err: cause}
}
