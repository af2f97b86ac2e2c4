package warehouse

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/parquet-go/parquet-go"

	"panhou/store"
)

// A column turns a view's text into Parquet values. Every column is optional.
type column struct {
	store.ViewColumn
	scratch []byte // holds its latest value
}

type columns []column

func newColumns(of []store.ViewColumn) columns {
	all := make(columns, len(of))
	for i, c := range of {
		all[i].ViewColumn = c
	}
	return all
}

func (c *column) node() parquet.Node {
	switch c.Type {
	case store.DecimalColumn:
		return parquet.Decimal(scale, precision, parquet.FixedLenByteArrayType(decimalBytes))
	case store.IntegerColumn:
		return parquet.Int(64)
	case store.InstantColumn:
		return parquet.Timestamp(parquet.Millisecond)
	}
	return parquet.String()
}

// value returns text as the value of the column at an index. It holds until the next call.
func (c *column) value(index int, text string) (v parquet.Value, err error) {
	if text == "" {
		return parquet.NullValue().Level(0, 0, index), nil
	}
	switch c.Type {
	case store.DecimalColumn:
		c.scratch, err = appendDecimal(c.scratch[:0], text)
		v = parquet.FixedLenByteArrayValue(c.scratch)
	case store.IntegerColumn:
		var n int64
		n, err = strconv.ParseInt(text, 10, 64)
		v = parquet.Int64Value(n)
	case store.InstantColumn:
		var t time.Time
		t, err = time.Parse(time.RFC3339, text)
		v = parquet.Int64Value(t.UnixMilli())
	default:
		c.scratch = append(c.scratch[:0], strings.ToValidUTF8(text, "\uFFFD")...) // a file's name may be in any character set
		v = parquet.ByteArrayValue(c.scratch)
	}
	return v.Level(0, 1, index), err
}

func (all columns) index(name string) int {
	return slices.IndexFunc(all, func(c column) bool { return c.Name == name })
}

// locate names a row for an error: by where it was read, else by its id, else by its number.
func (all columns) locate(values []string, number int64) string {
	if file, position := all.index("file"), all.index("position"); file >= 0 && position >= 0 {
		return values[file] + ": position " + values[position]
	}
	if id := all.index("id"); id >= 0 {
		return "id " + values[id]
	}
	return fmt.Sprint("row ", number)
}

func (all columns) group() parquet.Node {
	nodes := parquet.Group{}
	for i := range all {
		// The library would give texts a delta encoding, which older Spark cannot read.
		nodes[all[i].Name] = parquet.Optional(parquet.Encoded(all[i].node(), &parquet.Plain))
	}
	fields := nodes.Fields()
	slices.SortFunc(fields, func(a, b parquet.Field) int { return all.index(a.Name()) - all.index(b.Name()) })
	return orderedGroup{nodes, fields}
}

// An orderedGroup keeps the view's order of columns, where a parquet.Group has the alphabet's.
type orderedGroup struct {
	parquet.Group
	fields []parquet.Field
}

func (g orderedGroup) Fields() []parquet.Field { return g.fields }
