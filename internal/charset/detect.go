package charset

import (
	"io"
	"slices"
	"unicode/utf8"
)

// A Detector is fed a file's text and decides once which set all of it is in.
//
// Validity cannot decide: UTF-8 that was cut to a field's width is invalid, and 山鹰纸业 in GBK is valid UTF-8.
// So each candidate is charged for every run of bytes beyond ASCII by how unlikely that run is as text in it,
// and the cheapest wins.
type Detector struct {
	candidates []*Charset
	costs      []int
	run        run // the one that has not ended yet
	weighed    int // bytes
}

// A run is bytes beyond ASCII, with the ASCII byte on either side.
type run struct {
	before, after byte
	bytes         []byte
}

// FieldEnd is written to a Detector after a field of fixed width, which may have cut a character in two.
const FieldEnd = 0x1F

const (
	longestRun = 4 << 10
	ample      = 256 << 10 // bytes beyond ASCII, after which more would not change the answer
)

// NewDetector returns a Detector that chooses among UTF-8 and the legacy sets. A tie goes to the first legacy set.
func NewDetector(legacy ...*Charset) *Detector {
	candidates := append(slices.Clone(legacy), UTF8)
	return &Detector{candidates: candidates, costs: make([]int, len(candidates))}
}

// Write weighs more text, which may stop in the middle of a character. It never fails.
func (d *Detector) Write(text []byte) (int, error) {
	for rest := text; len(rest) > 0 && !d.Sure(); {
		if n := asciiLen(rest); n > 0 {
			d.endRun(rest[0])
			d.run.before, rest = rest[n-1], rest[n:]
		}
		for len(rest) > 0 && rest[0] >= utf8.RuneSelf && len(d.run.bytes) < longestRun {
			d.run.bytes, rest = append(d.run.bytes, rest[0]), rest[1:]
		}
		if len(d.run.bytes) == longestRun {
			d.endRun(0)
		}
	}
	return len(text), nil
}

// ReadFrom weighs a stream, up to its end or until the Detector is sure.
func (d *Detector) ReadFrom(r io.Reader) (total int64, err error) {
	buffer := make([]byte, 64<<10)
	for err == nil && !d.Sure() {
		var n int
		n, err = r.Read(buffer)
		total += int64(n)
		_, _ = d.Write(buffer[:n])
	}
	if err == io.EOF {
		err = nil
	}
	return total, err
}

// Sure reports whether the rest of the file may be left unread.
func (d *Detector) Sure() bool { return d.weighed >= ample }

// Charset returns the decision. Text that is all ASCII is called UTF-8.
func (d *Detector) Charset() *Charset {
	if d.endRun(0); d.weighed == 0 {
		return UTF8
	}
	return d.candidates[slices.Index(d.costs, slices.Min(d.costs))]
}

func (d *Detector) endRun(after byte) {
	if len(d.run.bytes) == 0 {
		return
	}
	d.run.after = after
	for i, c := range d.candidates {
		d.costs[i] += c.cost(d.run)
	}
	d.weighed += len(d.run.bytes)
	d.run.bytes = d.run.bytes[:0]
}
