package record

import "encoding/binary"

// A Print is a short hash of what identifies a report. The zero Print is none.
type Print uint32

// PrintOf returns the Print of a report's identifying values. Stored prints depend on it never changing.
func PrintOf(values ...string) Print {
	const offset, prime = 2166136261, 16777619 // FNV-1a, whose package would allocate for each report
	hash := uint32(offset)
	for _, value := range values {
		for i := range len(value) {
			hash = (hash ^ uint32(value[i])) * prime
		}
		hash *= prime
	}
	return Print(max(hash, 1))
}

// Prints holds the Print of each number of a stream, in pages, so that a million cost four megabytes in any order.
type Prints map[int64][]byte

const (
	printSize    = 4
	printsInPage = 128
)

func (p *Prints) set(number int64, print Print) {
	page := (*p)[number/printsInPage]
	if len(page) != printsInPage*printSize {
		if *p == nil {
			*p = Prints{}
		}
		page = make([]byte, printsInPage*printSize)
		(*p)[number/printsInPage] = page
	}
	binary.LittleEndian.PutUint32(page[number%printsInPage*printSize:], uint32(print))
}

func printAt(page []byte, i int) Print {
	if len(page) < (i+1)*printSize {
		return 0
	}
	return Print(binary.LittleEndian.Uint32(page[i*printSize:]))
}

func (p *Prints) join(other Prints) {
	for first, page := range other {
		for i := range printsInPage {
			if print := printAt(page, i); print != 0 {
				p.set(first*printsInPage+int64(i), print)
			}
		}
	}
}

// Compare counts the numbers under which both hold a report: the same one, or different ones.
func (p Prints) Compare(other Prints) (same, different int) {
	for first, page := range p {
		otherPage := other[first]
		for i := range len(otherPage) / printSize {
			switch a, b := printAt(page, i), printAt(otherPage, i); {
			case a == 0 || b == 0:
			case a == b:
				same++
			default:
				different++
			}
		}
	}
	return same, different
}
