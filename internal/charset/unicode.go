package charset

import (
	"bytes"
	"cmp"
	"io"
)

// Open starts a pass over a text file, past any NULs and byte order mark that start it, and returns the one set that
// all its bytes are in: any stretch of UTF-16 is converted to that. A mark may say which; else given does, unless it
// is nil; else a pass over the file chooses UTF-8 or legacy.
func Open(open func() (io.Reader, error), given, legacy *Charset) (io.Reader, *Charset, error) {
	file, err := open()
	if err != nil {
		return nil, nil, err
	}
	text := newStretches(file)
	if set := cmp.Or(text.start(), given); set != nil && text.order == nil {
		text.target = set
		return text, set, nil
	}
	detector := NewDetector(legacy)
	text.target = nil // so that only the other stretches are weighed
	if _, err := detector.ReadFrom(text); err != nil {
		return nil, nil, err
	}
	set := detector.Charset()
	if given != nil && detector.weighed > 0 {
		set = given
	}
	if file, err = open(); err != nil {
		return nil, nil, err
	}
	text = newStretches(file)
	text.start()
	text.target = set
	return text, set, nil
}

// Unicode is Open for a file that may be no text, which it hands on as it is. Of text it makes the UTF-16 into UTF-8.
// It returns the set of what it hands on, or nil when the start of the file does not tell.
func Unicode(r io.Reader) (io.Reader, *Charset) {
	text := newStretches(r)
	if text.isBinary = isBinary(text.window); text.isBinary {
		return text, nil
	}
	set := text.start()
	if text.order != nil {
		set = UTF8
	}
	return text, set
}

// isBinary knows the small numbers that start frames, tables and zips from the NULs that a truncated log starts with.
func isBinary(head []byte) bool {
	const padding, header = 8, 32
	head = head[:min(len(head), header)]
	return bytes.HasPrefix(head, []byte("PK\x03\x04")) ||
		bytes.Contains(head, []byte{0, 0}) && !bytes.HasPrefix(head, make([]byte, padding)) && !hasMark(head)
}
