package catalogue

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"errors"
	"io"
	"slices"
	"strings"

	"panhou/internal/layout"
	"panhou/internal/layout/csdc"
	"panhou/internal/record"
)

// Misnamed returns the kind that a file of no known name is of after all, or nil. It is one that holds the day's trades
// or their settlement, and that can read the file's start, or whose name stands inside that of a table.
func (c *Catalogue) Misnamed(name string, head []byte) *layout.Kind {
	kinds, noTrades := c.resembling(head), HoldsNoTrades(name)
	if noTrades { // the depository sends many files with the same columns
		kinds = slices.DeleteFunc(kinds, func(kind *layout.Kind) bool { return slices.Contains(csdc.Kinds, kind) })
	}
	for _, inner := range innerNames(name) {
		if kind := c.ByName(inner); kind != nil && kind.Class != layout.Reference && !noTrades && isTable(head) {
			return kind
		} else if kind := c.OwnByName(inner); kind != nil && (layout.IsZip(head) || startsWithTrade(kind, head)) {
			return kind
		}
	}
	if len(kinds) == 0 || IsEmptyTable(head) {
		return nil
	}
	// Some layouts are alike, and then the name may still tell them apart.
	hint := func(kind *layout.Kind) int {
		return len(kind.Name) * min(strings.Count(strings.ToLower(name), strings.ToLower(kind.Name)), 1)
	}
	return slices.MaxFunc(kinds, func(a, b *layout.Kind) int { return cmp.Compare(hint(a), hint(b)) })
}

// InnerName returns the name of a kind's that stands inside another name, or "".
func InnerName(kind *layout.Kind, name string) string {
	names := innerNames(name)
	if i := slices.IndexFunc(names, kind.Names.MatchString); i >= 0 {
		return names[i]
	}
	return ""
}

func (c *Catalogue) resembling(head []byte) (kinds []*layout.Kind) {
	table, isDBF := peekDBF(head)
	for _, kind := range c.Kinds {
		switch {
		case kind.Sniff != nil, kind.Class == layout.Reference, kind.Class == layout.Own:
		case isDBF && slices.ContainsFunc(kind.Tables, table.holds), !isDBF && startsWithTrade(kind, head):
			kinds = append(kinds, kind)
		}
	}
	return kinds
}

// IsEmptyTable reports whether a file is a DBF with no records.
func IsEmptyTable(head []byte) bool {
	table, _ := peekDBF(head)
	return table.empty
}

// isTable reports whether a file starts as a DBF does, or with a line of more fields than a note or a marker has.
func isTable(head []byte) bool {
	const fewest = 8
	_, isDBF := peekDBF(head)
	line, _, _ := bytes.Cut(bytes.TrimLeft(head, "\r\n"), []byte("\n"))
	return isDBF || bytes.Count(line, []byte("|")) >= fewest || bytes.Count(line, []byte("\t")) >= fewest
}

// innerNames returns what a name may have been before words were put around it, the longest first:
// "更正-dgh12345.dbf.new" gives "dgh12345.dbf" among others.
func innerNames(name string) (names []string) {
	name = PlainName(name)
	parts := func(i int) bool { return !('a' <= name[i] && name[i] <= 'z' || '0' <= name[i] && name[i] <= '9') }
	dot := strings.IndexByte(name, '.')
	for start := range name[:max(dot, 0)] {
		if start > 0 && !parts(start-1) {
			continue
		}
		for end := len(name); end > dot+1; end-- {
			if end == len(name) || parts(end) {
				names = append(names, name[start:end])
			}
		}
	}
	return names
}

// A dbfHeader is what the start of a DBF file says, even if the file is cut short and package dbf would not open it.
type dbfHeader struct {
	columns []string // in upper case
	empty   bool
}

func peekDBF(head []byte) (header dbfHeader, isDBF bool) {
	const entry, nameSize = 32, 11
	if len(head) < 2*entry || !slices.Contains(head[:entry], 0) {
		return header, false
	}
	size := int(binary.LittleEndian.Uint16(head[8:]))
	for at := entry; at+entry <= min(size, len(head)) && head[at] > ' '; at += entry {
		name, _, _ := bytes.Cut(head[at:at+nameSize], []byte{0})
		header.columns = append(header.columns, strings.ToUpper(strings.TrimSpace(string(name))))
	}
	if header.columns == nil || !strings.ContainsRune("CNFDLMIYTB", rune(head[entry+nameSize]&^' ')) {
		return dbfHeader{}, false
	}
	header.empty = binary.LittleEndian.Uint32(head[4:]) == 0 && len(bytes.Trim(head[min(size, len(head)):], "\x00\x1a\r\n")) == 0
	return header, true
}

func (h dbfHeader) holds(table *layout.Table) bool {
	return !table.Heading && !slices.ContainsFunc(table.Columns, func(column layout.Column) bool {
		return !column.Optional && !slices.Contains(h.columns, strings.ToUpper(column.Name))
	})
}

var errTrade = errors.New("it has a trade")

// firstTrade ends a reading at its first record.
type firstTrade struct{ layout.Discard }

func (firstTrade) Record(layout.Position, *record.Record, string) error { return errTrade }

// startsWithTrade tries a kind's own reader on the start of a text, so that no kind needs a second description.
func startsWithTrade(kind *layout.Kind, head []byte) bool {
	const enough = 32 << 10
	head = head[:min(len(head), enough)]
	open := func() (io.Reader, error) { return bytes.NewReader(head), nil }
	// The rows of some kinds leave the unit or the date to the name.
	for _, in := range [...]layout.Input{{}, {Unit: "00000"}, {Unit: "00000", Date: "2000-01-03"}} {
		in.Size, in.Open = int64(len(head)), open
		err := kind.Read(&in, firstTrade{})
		if _, ofField := errors.AsType[*layout.FieldError](err); !ofField {
			return errors.Is(err, errTrade)
		}
	}
	return false
}
