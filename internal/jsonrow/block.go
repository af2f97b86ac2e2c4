package jsonrow

import (
	"iter"
	"strings"
)

// A Block is a JSON array of rows, one to a line. The zero Block is empty.
type Block struct {
	text []byte
	rows int
}

// Reuse returns an empty Block that writes over the given memory.
func Reuse(memory []byte) Block { return Block{text: memory[:0]} }

// Add appends a row.
func (b *Block) Add(number int64, values []string) { b.AddWith(number, values, "") }

// AddWith appends a row as AppendWith writes it.
func (b *Block) AddWith(number int64, values []string, members string) {
	if b.rows == 0 {
		b.text = append(b.text, '[')
	} else {
		b.text = append(b.text, ',', '\n')
	}
	b.text = AppendWith(b.text, number, values, members)
	b.rows++
}

// Len returns the number of rows.
func (b *Block) Len() int { return b.rows }

// Size returns the number of bytes so far.
func (b *Block) Size() int { return len(b.text) }

// Close ends a block of at least one row, and returns its text.
func (b *Block) Close() []byte { return append(b.text, ']') }

// Rows yields the rows of a closed block, each with its index.
func Rows(block string) iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		rest := strings.TrimPrefix(block, "[")
		for i := 0; rest != ""; i++ {
			var line string
			line, rest, _ = strings.Cut(rest, "\n")
			if !yield(i, line[:max(len(line)-1, 0)]) { // less its comma, or the block's bracket
				return
			}
		}
	}
}
