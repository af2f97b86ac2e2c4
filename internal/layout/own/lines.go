package own

import (
	"bytes"
	"errors"
	"io"

	"panhou/internal/charset"
	"panhou/internal/lang"
	"panhou/internal/layout"
	"panhou/txt"
)

// maxTitles is how many lines may stand above a table, and topLines how many are looked at to find it.
const (
	maxTitles = 64
	topLines  = 2 * maxTitles
)

// A line is one that is not blank.
type line struct {
	number int
	bytes  []byte // as the file has them
	text   string // in UTF-8; only those at the top have it
	ended  bool
}

// lines reads a text whose top can be looked at, and cleared of titles, first. As an io.Reader it is the rest in UTF-8,
// each line under its own number: a table is cut into cells after it is decoded, since a character may hold a "|".
type lines struct {
	top    []line
	inBook bool // they are the rows of a workbook's sheet

	from     *txt.LineReader
	set      *charset.Charset
	sink     layout.Sink
	pipes    int // in most lines
	splitter txt.PipeSplitter
	written  int // the number of the last line that Read has taken
	unread   bytes.Buffer
}

func newLines(text io.Reader, set *charset.Charset, skip int, sink layout.Sink) (*lines, error) {
	l := &lines{from: txt.NewLineReader(text), set: set, sink: sink}
	l.splitter = txt.PipeSplitter{CharLen: set.CharLen, Faults: l.faults}
	var pipes []int
	for len(l.top) < topLines {
		next, err := l.fromFile()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return nil, err
		} else if next.number > skip {
			decoded, _ := set.Append(nil, next.bytes)
			next.bytes = bytes.Clone(next.bytes)
			l.top, pipes = append(l.top, next), append(pipes, bytes.Count(decoded, []byte("|")))
		}
	}
	l.pipes, _ = commonest(pipes)
	for i := range l.top {
		decoded, _ := l.decode(nil, l.top[i].bytes)
		l.top[i].text = string(decoded)
	}
	return l, nil
}

// commonest returns the number that a list has most often, the greatest if several tie, and how often that is.
func commonest(numbers []int) (number, times int) {
	counts := map[int]int{}
	for _, n := range numbers {
		if counts[n]++; counts[n] > times || counts[n] == times && n > number {
			number, times = n, counts[n]
		}
	}
	return number, times
}

func (l *lines) fromFile() (line, error) {
	content, err := l.from.Read()
	return line{number: l.from.Line(), bytes: content, ended: l.from.Ended()}, err
}

// next returns a line whose bytes are valid until the next call.
func (l *lines) next() (line, error) {
	if len(l.top) == 0 {
		return l.fromFile()
	}
	first := l.top[0]
	l.top = l.top[1:]
	return first, nil
}

// dropTitles removes the first lines.
func (l *lines) dropTitles(count int) {
	for _, title := range l.top[:count] {
		l.sink.Count(layout.Position(title.number), lang.M("title and header lines"))
	}
	l.top = l.top[count:]
}

func (l *lines) Read(p []byte) (int, error) {
	for l.unread.Len() < len(p) {
		next, err := l.next()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return 0, err
		}
		for l.written++; l.written < next.number; l.written++ {
			l.unread.WriteByte('\n')
		}
		l.unread.Grow(2 * len(next.bytes))
		text, damage := l.decode(l.unread.AvailableBuffer(), next.bytes)
		layout.WarnDamage(l.sink, layout.Position(next.number), damage)
		if l.unread.Write(text); next.ended {
			l.unread.WriteByte('\n')
		}
	}
	return l.unread.Read(p)
}

// decode goes by the number of fields where half a character has swallowed the "|" after it.
func (l *lines) decode(buffer, raw []byte) ([]byte, charset.Damage) {
	text, damage := l.set.Append(buffer, raw)
	if pipe := []byte("|"); l.pipes == 0 || bytes.Count(text, pipe) >= min(l.pipes, bytes.Count(raw, pipe)) {
		return text, damage
	}
	text, damage = buffer, 0
	for _, field := range l.splitter.Split(raw) {
		var more charset.Damage
		text, more = l.set.Append(text, field)
		text, damage = append(text, '|'), damage|more
	}
	return text[:len(text)-1], damage
}

// faults also takes a common character to be cut in two before a rare one.
func (l *lines) faults(fields [][]byte) int {
	const firstCommonLead = 0xB0
	missing := l.pipes + 1 - len(fields)
	faults := len(fields) * max(missing, -missing)
	for _, field := range fields {
		if _, damage := l.set.Decode(field); damage&charset.HalfCharacter != 0 && field[len(field)-1] < firstCommonLead {
			faults++
		}
	}
	return faults
}
