package synth

import (
	"bufio"
	"encoding/binary"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"slices"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/unicode"
)

// A form is how a file looks before any style is applied. Text is given in UTF-8, without line ends.
type form struct {
	name    string
	archive string // the zip that it comes in
	role    Role
	shape   shape
	legacy  bool // GB18030, and not UTF-8
	adds    bool // a capture, which may come in parts
	marked  bool // has a .flg beside it
	head    [][]byte
}

// A shape is what a file is made of.
type shape uint8

const (
	lines    shape = iota // in any order
	sqlLines              // lines that SQL Server may count at the end
	document              // lines whose order matters
	markup
	frames
	dbfRecords
)

// shuffleWindow is how many records a shuffled file holds back. It is enough to shuffle a small day thoroughly.
const shuffleWindow = 4096

// An output takes a file's records, and hands them to the part or parts that it is saved as.
type output struct {
	parts   []*part
	records int
}

func (o *output) put(record []byte) {
	// Of a split capture, runs of records go to both parts, to the first, and to the second, in turn.
	turn := o.records / 16 % 3
	o.records++
	for i, p := range o.parts {
		if len(o.parts) == 1 || turn == 0 || turn == i+1 {
			p.put(record)
		}
	}
}

// A part is one file on disk.
type part struct {
	form
	style   Style
	file    *os.File
	buffer  *bufio.Writer // keeps the first error for close
	encoder *encoding.Encoder
	lineEnd []byte
	random  *rand.Rand // nil unless shuffled
	held    [][]byte
	records int
	written int
	err     error
}

func newPart(file *os.File, f form, style Style, random *rand.Rand) *part {
	p := &part{form: f, style: style, file: file, buffer: bufio.NewWriterSize(file, 1<<16)}
	if style.has(Shuffled) && f.shape != document && f.shape != markup {
		p.random = random
	}
	if p.isText() {
		switch {
		case style.has(UTF16):
			p.encoder = unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM).NewEncoder()
		case style.has(UTF8BOM | UTF8):
		case style.has(GB18030) || f.legacy:
			p.encoder = simplifiedchinese.GB18030.NewEncoder()
		}
		if style.has(UTF16 | UTF8BOM) {
			p.buffer.Write(p.encode([]byte("\uFEFF")))
		}
		p.lineEnd = p.encode([]byte(style.choose(CRLF, "\r\n", CR, "\r", "\n")))
	}
	for _, record := range f.head {
		p.write(record)
	}
	return p
}

func (p *part) isText() bool { return p.shape != frames && p.shape != dbfRecords }

func (p *part) encode(text []byte) []byte {
	if p.encoder == nil || !p.style.has(UTF16) && utf8.RuneCount(text) == len(text) {
		return text
	}
	encoded, err := p.encoder.Bytes(text)
	p.err = errors.Join(p.err, err)
	return encoded
}

func (p *part) put(record []byte) {
	p.records++
	switch {
	case p.random == nil:
		p.write(record)
	case len(p.held) < shuffleWindow:
		p.held = append(p.held, slices.Clone(record))
	default:
		i := p.random.IntN(len(p.held))
		p.write(p.held[i])
		p.held[i] = append(p.held[i][:0], record...)
	}
}

func (p *part) write(record []byte) {
	if p.written > 0 {
		p.buffer.Write(p.lineEnd)
	}
	if p.written++; p.written%7 == 3 && p.style.has(BlankLines) {
		p.buffer.Write(p.lineEnd)
	}
	p.buffer.Write(p.encode(record))
}

func (p *part) close() error {
	if p.random != nil {
		for _, i := range p.random.Perm(len(p.held)) {
			p.write(p.held[i])
		}
	}
	if p.shape == sqlLines && p.style.has(SQLServer) {
		p.write(nil)
		p.write(fmt.Appendf(nil, "(%d rows affected)", p.records))
	}
	if !p.style.has(NoLastLineEnd) {
		p.buffer.Write(p.lineEnd)
	}
	if p.shape == dbfRecords && !p.style.has(DBFNoEnd) || p.isText() && p.shape != markup && p.style.has(ClosingMark) {
		p.buffer.Write(p.encode([]byte{0x1A}))
	}
	err := errors.Join(p.err, p.buffer.Flush())
	if p.shape == dbfRecords && err == nil {
		_, err = p.file.WriteAt(binary.LittleEndian.AppendUint32(nil, uint32(p.records)), 4)
	}
	return errors.Join(err, p.file.Close())
}

// width returns the length of a text in GB18030, for the characters that the day uses.
func width[T string | []byte](text T) (n int) {
	for i := range len(text) {
		if c := text[i]; c < utf8.RuneSelf {
			n++
		} else if utf8.RuneStart(c) {
			n += 2
		}
	}
	return n
}

func gb18030(text string) []byte {
	encoded, _ := simplifiedchinese.GB18030.NewEncoder().Bytes([]byte(text)) // it has every character
	return encoded
}
