// Package spill brings together the entries that share a hash, however many there are, in bounded memory.
//
// Entries are dealt into parts by the top of their hash, and a part goes to a temporary file as it fills.
// Each part is then read back alone, and is small enough to be sorted in the processor's cache.
package spill

import (
	"encoding/binary"
	"errors"
	"math/bits"
	"os"

	"panhou/internal/system"
)

const (
	entriesPerPart = 4096
	maxParts       = 2048
	heldSize       = 8 << 20 // what a Writer holds of all its parts together
	mostOfAPart    = 16 << 10
	writeSize      = 1 << 20
	headerSize     = 8 + 4 // an entry's hash and size
)

// A Spill is a set of entries. It is written through its Writers, and then read part by part.
type Spill struct {
	dir       string
	parts     int
	chunkSize int
	writers   []*Writer
}

// New returns a Spill for about the given number of entries, whose temporary files go in dir.
func New(dir string, entries int) *Spill {
	parts := min(entries/entriesPerPart+1, maxParts)
	// Small chunks save memory, but a very large spill is read back from the disk, a chunk at a time.
	return &Spill{dir: dir, parts: parts, chunkSize: min(max(heldSize, 2*entries)/parts, mostOfAPart)}
}

// Parts returns the number of parts. Every hash in one is below every hash in the next.
func (s *Spill) Parts() int { return s.parts }

// Close frees the memory and the temporary files.
func (s *Spill) Close() (err error) {
	for _, w := range s.writers {
		if w.file != nil {
			err = errors.Join(err, w.file.Close())
		}
		*w = Writer{}
	}
	return err
}

// A Writer adds entries from one goroutine. Its full chunks are one run of bytes: first in file, and then in pending.
type Writer struct {
	dir       string
	parts     []part
	chunkSize int
	file      *os.File // made at the first write
	written   int64
	pending   []byte
	err       error
}

type part struct {
	chunks []chunk
	tail   []byte // the chunk that is being filled
}

type chunk struct{ offset, size int64 }

// NewWriter returns another Writer. All are made before any is used.
func (s *Spill) NewWriter() *Writer {
	w := &Writer{dir: s.dir, parts: make([]part, s.parts), chunkSize: s.chunkSize}
	s.writers = append(s.writers, w)
	return w
}

// Add adds the entry that is head followed by rest. A failure to write is reported when the Spill is read.
func (w *Writer) Add(hash uint64, head []byte, rest string) {
	index, _ := bits.Mul64(hash, uint64(len(w.parts)))
	p, size := &w.parts[index], len(head)+len(rest)
	if len(p.tail) > 0 && len(p.tail)+headerSize+size > w.chunkSize {
		p.chunks = append(p.chunks, chunk{w.written + int64(len(w.pending)), int64(len(p.tail))})
		if w.pending, p.tail = append(w.pending, p.tail...), p.tail[:0]; len(w.pending) >= writeSize {
			w.flush()
		}
	}
	p.tail = binary.LittleEndian.AppendUint32(binary.LittleEndian.AppendUint64(p.tail, hash), uint32(size))
	p.tail = append(append(p.tail, head...), rest...)
}

func (w *Writer) flush() {
	if w.file == nil && w.err == nil {
		w.file, w.err = system.Scratch(w.dir)
	}
	if w.err == nil {
		_, w.err = w.file.Write(w.pending)
	}
	w.written, w.pending = w.written+int64(len(w.pending)), w.pending[:0]
}
