package szse

import (
	"fmt"
	"strconv"
	"strings"

	"panhou/internal/lang"
)

// maxRowNumber is far above the rows of any file, and bounds the bits that rowNumbers keeps: 16 MiB.
const maxRowNumber = 1 << 27

// rowNumbers are the numbers that a file's rows have, in any order. The exchange leaves no holes in them.
type rowNumbers struct {
	seen    []uint64
	highest int64
}

func (n *rowNumbers) add(number int64) {
	if n.highest = max(n.highest, number); number >= maxRowNumber {
		return
	}
	if more := int(number/64) + 1 - len(n.seen); more > 0 {
		n.seen = append(n.seen, make([]uint64, more)...)
	}
	n.seen[number/64] |= 1 << (number % 64)
}

// next returns the first number from one on that was seen, or that was not.
func (n *rowNumbers) next(from int64, seen bool) int64 {
	for ; from < int64(len(n.seen))*64; from++ {
		if n.seen[from/64]>>(from%64)&1 == 1 == seen {
			return from
		}
	}
	if seen {
		return n.highest
	}
	return from
}

// holes names the first few runs of numbers that are missing, if there are any.
func (n *rowNumbers) holes(file string) (lang.Message, bool) {
	const named = 10
	var runs []string
	var missing int64
	for first := n.next(1, false); first < n.highest; {
		after := n.next(first, true)
		switch missing += after - first; {
		case len(runs) > named:
		case len(runs) == named:
			runs = append(runs, "…")
		case after == first+1:
			runs = append(runs, strconv.FormatInt(first, 10))
		default:
			runs = append(runs, fmt.Sprintf("%d-%d", first, after-1))
		}
		first = n.next(after, false)
	}
	return lang.M("%s has lost rows: its ReportIndex skips %s (%s in all); get the file again, or use --accept-missing",
		file, strings.Join(runs, ", "), strconv.FormatInt(missing, 10)), missing > 0
}
