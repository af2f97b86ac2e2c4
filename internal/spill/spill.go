// Package spill brings together the entries that share a hash, however many there are, in bounded memory.
//
// Entries are dealt into parts by the top of their hash, and a part goes to a temporary file as it fills.
// Each part is then read back alone, and is small enough to be sorted in the processor's cache.
package spill

import (
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"
	"iter"
	"math/bits"
	"os"
	"slices"
	"sync"
)

const (
	entriesPerPart = 4096
	maxParts       = 2048
	chunkSize      = 16 << 10 // what a Writer holds for each part
)

// A Spill is a set of entries. It is written through its Writers, and then read part by part.
type Spill struct {
	dir     string
	parts   int
	writers []*Writer

	mu   sync.Mutex
	file *os.File // made when the first chunk fills
	size int64
}

// New returns a Spill for about the given number of entries, whose temporary file goes in dir.
func New(dir string, entries int) *Spill {
	return &Spill{dir: dir, parts: min(entries/entriesPerPart+1, maxParts)}
}

// Parts returns the number of parts. Every hash in one is below every hash in the next.
func (s *Spill) Parts() int { return s.parts }

// Close frees the temporary file.
func (s *Spill) Close() error {
	s.writers = nil
	file := s.file
	if s.file = nil; file == nil {
		return nil
	}
	return file.Close()
}

// A Writer adds entries from one goroutine.
type Writer struct {
	spill *Spill
	parts []part
	err   error
}

type part struct {
	chunks []chunk // in the file
	tail   []byte  // not yet there
}

type chunk struct{ offset, size int64 }

// NewWriter returns another Writer. All are made before any is used.
func (s *Spill) NewWriter() *Writer {
	w := &Writer{spill: s, parts: make([]part, s.parts)}
	s.writers = append(s.writers, w)
	return w
}

// Add adds the entry that is head followed by rest. A failure to write is reported when the Spill is read.
func (w *Writer) Add(hash uint64, head []byte, rest string) {
	index, _ := bits.Mul64(hash, uint64(len(w.parts)))
	p, size := &w.parts[index], len(head)+len(rest)
	if len(p.tail) > 0 && len(p.tail)+headerSize+size > chunkSize {
		offset, err := w.spill.write(p.tail)
		w.err = cmp.Or(w.err, err)
		p.chunks, p.tail = append(p.chunks, chunk{offset, int64(len(p.tail))}), p.tail[:0]
	}
	p.tail = binary.LittleEndian.AppendUint32(binary.LittleEndian.AppendUint64(p.tail, hash), uint32(size))
	p.tail = append(append(p.tail, head...), rest...)
}

const headerSize = 8 + 4 // an entry's hash and size

func (s *Spill) write(data []byte) (offset int64, err error) {
	s.mu.Lock()
	if s.file == nil {
		if s.file, err = os.CreateTemp(s.dir, ".panhou-*.tmp"); err == nil {
			err = os.Remove(s.file.Name()) // so that no way of ending leaves it behind
		}
	}
	file, offset := s.file, s.size
	s.size += int64(len(data))
	s.mu.Unlock()
	if err == nil {
		_, err = file.WriteAt(data, offset)
	}
	return offset, err
}

// A Reader reads parts from one goroutine, and reuses its memory from one to the next.
type Reader struct {
	buf     []byte
	entries []entry
	group   []string
}

type entry struct {
	hash       uint64
	start, end int
}

// Groups returns a part's entries by rising hash, those of one hash together and in no particular order.
// The slice that it yields is reused; the strings in it are not.
func (r *Reader) Groups(s *Spill, index int) (iter.Seq2[uint64, []string], error) {
	if err := r.read(s, index); err != nil {
		return nil, fmt.Errorf("a temporary file in %s: %w", s.dir, err)
	}
	r.entries = r.entries[:0]
	for at := 0; at < len(r.buf); {
		start := at + headerSize
		end := start + int(binary.LittleEndian.Uint32(r.buf[at+8:]))
		r.entries, at = append(r.entries, entry{binary.LittleEndian.Uint64(r.buf[at:]), start, end}), end
	}
	slices.SortFunc(r.entries, func(a, b entry) int { return cmp.Compare(a.hash, b.hash) })
	text := string(r.buf)
	return func(yield func(uint64, []string) bool) {
		r.group = r.group[:0]
		for i, e := range r.entries {
			r.group = append(r.group, text[e.start:e.end])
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

func (r *Reader) read(s *Spill, index int) error {
	r.buf = r.buf[:0]
	for _, w := range s.writers {
		if w.err != nil {
			return cmp.Or(errors.Unwrap(w.err), w.err) // without the name of a file that is gone
		}
		for _, c := range w.parts[index].chunks {
			start := len(r.buf)
			r.buf = slices.Grow(r.buf, int(c.size))[:start+int(c.size)]
			if _, err := s.file.ReadAt(r.buf[start:], c.offset); err != nil {
				return err
			}
		}
		r.buf = append(r.buf, w.parts[index].tail...)
	}
	return nil
}
