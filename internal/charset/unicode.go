package charset

import (
	"bufio"
	"bytes"
	"cmp"
	"io"

	"golang.org/x/text/encoding/unicode"
)

// Open starts a pass over a text file as Unicode hands it on, and returns the set that its bytes are in. The start of
// the file may say which; else given does, unless it is nil; else a pass over the file chooses UTF-8 or legacy.
func Open(open func() (io.Reader, error), given, legacy *Charset) (io.Reader, *Charset, error) {
	file, err := open()
	if err != nil {
		return nil, nil, err
	}
	text, set := Unicode(file)
	if set = cmp.Or(set, given); set != nil {
		return text, set, nil
	}
	detector := NewDetector(legacy)
	if _, err := detector.ReadFrom(text); err != nil {
		return nil, nil, err
	}
	file, err = open()
	return file, detector.Charset(), err
}

// Unicode drops a byte order mark, and makes UTF-16 into UTF-8 whether it has one or not.
// It returns the set of what it hands on, or nil when the start of the file does not tell.
func Unicode(r io.Reader) (io.Reader, *Charset) {
	const sample = 1024
	buffered := bufio.NewReader(r)
	head, err := buffered.Peek(sample)
	r = buffered
	if err != nil && err != io.EOF { // Peek has taken the error, which the caller must still meet
		r = io.MultiReader(bytes.NewReader(head), failedReader{err})
	}
	for mark, c := range map[string]*Charset{"\xEF\xBB\xBF": UTF8, "\x84\x31\x95\x33": GB18030} {
		if bytes.HasPrefix(head, []byte(mark)) {
			_, _ = io.CopyN(io.Discard, r, int64(len(mark))) // these bytes are in hand
			return r, c
		}
	}
	if order, ok := utf16Order(head); ok {
		return unicode.UTF16(order, unicode.UseBOM).NewDecoder().Reader(r), UTF8
	}
	return r, nil
}

// utf16Order knows UTF-16 by its mark, or by the NUL that it puts on one side of every ASCII character.
func utf16Order(head []byte) (order unicode.Endianness, ok bool) {
	isText := func(b byte) bool { return b >= ' ' && b < 0x7F || b == '\n' || b == '\r' || b == '\t' || b == 1 }
	little, big := 0, 0
	for i := 0; i+1 < len(head); i += 2 {
		if isText(head[i]) && head[i+1] == 0 {
			little++
		} else if head[i] == 0 && isText(head[i+1]) {
			big++
		}
	}
	enough := len(head) / 2 / 3
	switch {
	case bytes.HasPrefix(head, []byte("\xFE\xFF")):
		return unicode.BigEndian, true
	case bytes.HasPrefix(head, []byte("\xFF\xFE")), little > max(enough, 4*big):
		return unicode.LittleEndian, true
	}
	return unicode.BigEndian, big > max(enough, 4*little)
}

type failedReader struct{ err error }

func (f failedReader) Read([]byte) (int, error) { return 0, f.err }
