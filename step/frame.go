package step

import (
	"bufio"
	"encoding/binary"
	"fmt"
	"io"
)

// A Frame is one message of a gateway's Binary protocol.
type Frame struct {
	Number int   // its place in the capture, from 1
	Offset int64 // where it starts
	Type   uint32
	// Body is valid until the next frame is read. A Logon's stops after its sender and target, or in Shanghai its date.
	Body []byte
}

// A FrameReader reads a capture of frames that stand back to back.
type FrameReader struct {
	in     *bufio.Reader
	shape  frameShape
	number int
	offset int64
}

// NewFrameReader returns a FrameReader of the capture in r, whose frames are Shenzhen's.
func NewFrameReader(r io.Reader) *FrameReader { return Shenzhen.NewReader(r) }

// NewReader returns a FrameReader of the capture in r. It panics unless f is one of the framings.
func (f Framing) NewReader(r io.Reader) *FrameReader {
	const readAhead = 64 << 10
	shape, known := shapes[f]
	if !known {
		panic("step: unknown framing")
	}
	return &FrameReader{in: bufio.NewReaderSize(r, max(readAhead, shape.header+shape.longest+trailerSize)), shape: shape}
}

// Read returns the next frame, or io.EOF after the last. Nothing can be read past a damaged frame, which is an *Error.
func (r *FrameReader) Read() (Frame, error) {
	headerSize := r.shape.header
	header, err := r.in.Peek(headerSize)
	if len(header) == 0 {
		return Frame{}, err
	}
	if err != nil {
		return Frame{}, r.refuse(err)
	}
	length := binary.BigEndian.Uint32(header[headerSize-4:])
	if length > uint32(r.shape.longest) {
		return Frame{}, r.refuse(r.shape.tooLong)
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
	if kept := r.shape.logonKept; frame.Type == r.shape.logon && len(frame.Body) > kept {
		frame.Body = frame.Body[:kept:kept]
	}
	return frame, nil
}

func (r *FrameReader) refuse(cause error) error {
	if cause == io.EOF {
		cause = ErrCutShort
	}
	return &Error{Frame: r.number + 1, Offset: r.offset, Err: cause}
}
