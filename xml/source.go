package xml

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"

	"panhou/internal/charset"
)

// ErrSize is the ErrLimit of a file larger than MaxSize. A caller that knows the size can return it without reading.
var ErrSize = fmt.Errorf("the file %w of %d MiB", ErrLimit, MaxSize>>20)

var errToken = fmt.Errorf("a tag, text or comment %w of %d MiB", ErrLimit, MaxToken>>20)

// A source hands a file to the tokenizer as UTF-8 with LF line ends, within the limits on size.
type source struct {
	pieces  *bufio.Scanner
	set     *charset.Charset
	damaged func(line int, d Damage)

	piece []byte
	next  int // in piece
	line  int
	size  int // of the pieces so far
	token int // bytes since the builder last had a token
}

func newSource(stored io.Reader, set *charset.Charset, damaged func(int, Damage)) *source {
	s := &source{pieces: bufio.NewScanner(stored), set: set, damaged: damaged, line: 1}
	s.pieces.Buffer(make([]byte, 64<<10), MaxToken)
	s.pieces.Split(afterTag)
	return s
}

// afterTag cuts after ">", which is no part of a longer character in any set.
func afterTag(data []byte, atEOF bool) (advance int, piece []byte, err error) {
	end := bytes.IndexByte(data, '>') + 1
	if end == 0 && atEOF {
		end = len(data)
	}
	if end == 0 {
		return 0, nil, nil
	}
	return end, data[:end], nil
}

// ReadByte is what the tokenizer calls. With it the tokenizer keeps no buffer, so line is where it has got to.
func (s *source) ReadByte() (byte, error) {
	for s.next == len(s.piece) {
		if err := s.fill(); err != nil {
			return 0, err
		}
	}
	if s.token++; s.token > MaxToken {
		return 0, errToken
	}
	b := s.piece[s.next]
	s.next++
	switch b {
	case 0, 0x1A: // padding, and the mark with which DOS programs close a file
		b = ' '
	case '\r':
		if s.next < len(s.piece) && s.piece[s.next] == '\n' {
			s.next++
		}
		fallthrough
	case '\n':
		b = '\n'
		s.line++
	}
	return b, nil
}

func (s *source) Read(p []byte) (n int, err error) {
	if len(p) == 0 {
		return 0, nil
	}
	if p[0], err = s.ReadByte(); err != nil {
		return 0, err
	}
	return 1, nil
}

func (s *source) fill() error {
	if !s.pieces.Scan() {
		switch err := s.pieces.Err(); {
		case err == nil:
			return io.EOF
		case errors.Is(err, bufio.ErrTooLong):
			return errToken
		default:
			return err
		}
	}
	var damage Damage
	s.piece, damage = s.set.Append(s.piece[:0], s.pieces.Bytes())
	if s.next, s.size = 0, s.size+len(s.piece); s.size > MaxSize {
		return ErrSize
	}
	if damage != 0 && s.damaged != nil {
		indent := len(s.piece) - len(bytes.TrimLeft(s.piece, " \t\r\n"))
		s.damaged(s.line+bytes.Count(s.piece[:indent], []byte("\n")), damage)
	}
	return nil
}
