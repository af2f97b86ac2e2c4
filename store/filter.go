package store

import (
	"encoding/binary"

	"panhou/internal/record"
)

// A filter says which ids a block may hold, in eight bytes a record, so that a search reads few blocks and a load
// keeps no index. It is a Bloom filter that sets five bits of one word. Its hash is part of the file format.
type filter []byte

// idHashes adds the hashes of the ids that a record can be found by.
func idHashes(hashes []uint64, r *Record) []uint64 {
	for _, id := range [...]string{r.TradeID, r.OrderRef, r.OrderID, r.Account} {
		if id != "" {
			hashes = append(hashes, idHash(id))
		}
	}
	return hashes
}

// idHash is FNV-1a of an id without its leading zeros, with the bits then spread.
func idHash(id string) uint64 {
	id = record.Number(id)
	h := uint64(14695981039346656037)
	for i := range len(id) {
		h = (h ^ uint64(id[i])) * 1099511628211
	}
	h = (h ^ h>>32) * 0x9E3779B97F4A7C15
	return h ^ h>>32
}

func newFilter(records int, hashes []uint64) filter {
	f := make(filter, 8*records)
	for _, h := range hashes {
		word, bits := f.place(h)
		binary.LittleEndian.PutUint64(word, binary.LittleEndian.Uint64(word)|bits)
	}
	return f
}

func (f filter) mayHold(hash uint64) bool {
	word, bits := f.place(hash)
	return binary.LittleEndian.Uint64(word)&bits == bits
}

func (f filter) place(h uint64) (word []byte, bits uint64) {
	at := (h >> 32) * uint64(len(f)/8) >> 32
	return f[8*at:], 1<<(h&63) | 1<<(h>>6&63) | 1<<(h>>12&63) | 1<<(h>>18&63) | 1<<(h>>24&63)
}
