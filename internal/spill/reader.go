package spill

import (
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"
	"iter"
	"math/bits"
	"slices"
	"strings"
)

// A Reader reads parts from one goroutine, and reuses its memory from one to the next.
type Reader struct {
	buf     []byte
	entries []entry
	spare   []entry
	starts  []int32
	group   []string
}

type entry struct {
	hash       uint64
	start, end int
}

// Groups returns a part's entries by rising hash, those of one hash together and in no particular order.
// The slice that it yields is reused; the strings in it are not.
func (r *Reader) Groups(s *Spill, index int) (iter.Seq2[uint64, []string], error) {
	if err := r.read(s, index); err != nil { // said without the name of a file that is gone
		return nil, fmt.Errorf("a temporary file in %s: %w", s.dir, cmp.Or(errors.Unwrap(err), err))
	}
	r.entries = r.entries[:0]
	for at := 0; at < len(r.buf); {
		start := at + headerSize
		end := start + int(binary.LittleEndian.Uint32(r.buf[at+8:]))
		r.entries, at = append(r.entries, entry{binary.LittleEndian.Uint64(r.buf[at:]), start, end}), end
	}
	r.sort(s.parts)
	var sorted strings.Builder // so that the caller, which does far more with each entry, reads memory in order
	sorted.Grow(len(r.buf))
	for _, e := range r.entries {
		sorted.Write(r.buf[e.start:e.end])
	}
	return func(yield func(uint64, []string) bool) {
		rest := sorted.String()
		r.group = r.group[:0]
		for i, e := range r.entries {
			r.group, rest = append(r.group, rest[:e.end-e.start]), rest[e.end-e.start:]
			if i+1 < len(r.entries) && r.entries[i+1].hash == e.hash {
				continue
			}
			if !yield(e.hash, r.group) {
				return
			}
			r.group = r.group[:0]
		}
	}, nil
}

// sort deals the entries into about as many buckets, in the order of their hashes. Those are spread evenly, so that
// leaves little to compare.
func (r *Reader) sort(parts int) {
	n := len(r.entries)
	bucket := func(e entry) uint64 {
		b, _ := bits.Mul64(e.hash*uint64(parts), uint64(n)) // the product's low half is the place within the part
		return b
	}
	r.starts, r.spare = append(r.starts[:0], make([]int32, n+1)...), slices.Grow(r.spare[:0], n)[:n]
	for _, e := range r.entries {
		r.starts[bucket(e)+1]++
	}
	for i := range n {
		r.starts[i+1] += r.starts[i]
	}
	for _, e := range r.entries {
		b := bucket(e)
		r.spare[r.starts[b]] = e
		r.starts[b]++
	}
	r.entries, r.spare = r.spare, r.entries
	start := int32(0)
	for _, end := range r.starts[:n] {
		if end-start > 2 || end-start == 2 && r.entries[start].hash > r.entries[start+1].hash {
			slices.SortFunc(r.entries[start:end], func(a, b entry) int { return cmp.Compare(a.hash, b.hash) })
		}
		start = end
	}
}

func (r *Reader) read(s *Spill, index int) error {
	r.buf = r.buf[:0]
	for _, w := range s.writers {
		if w.err != nil {
			return w.err
		}
		for _, c := range w.parts[index].chunks {
			if c.offset >= w.written {
				r.buf = append(r.buf, w.pending[c.offset-w.written:][:c.size]...)
				continue
			}
			start := len(r.buf)
			r.buf = slices.Grow(r.buf, int(c.size))[:start+int(c.size)]
			if _, err := w.file.ReadAt(r.buf[start:], c.offset); err != nil {
				return err
			}
		}
		r.buf = append(r.buf, w.parts[index].tail...)
	}
	return nil
}
