package own

import (
	"errors"
	"maps"
	"slices"
	"strings"

	"github.com/BurntSushi/toml"

	"panhou/internal/decimal"
	"panhou/internal/record"
)

// Parse reads the tables kinds and jobs of some settings, whose other keys it leaves alone, and checks them.
// An error names the key, and what it could be.
func Parse(text string) (*Definitions, error) {
	d, err := decode(text)
	if err != nil {
		return nil, err
	}
	if err := d.check(); err != nil {
		return nil, err
	}
	return d, nil
}

func decode(text string) (*Definitions, error) {
	var top map[string]toml.Primitive
	meta, err := toml.Decode(text, &top)
	if err != nil {
		return nil, errors.New(strings.TrimPrefix(err.Error(), "toml: "))
	}
	settings := table{document: &document{meta: meta, text: text}, members: top}
	d := new(Definitions)
	kinds, jobs := settings.table("kinds"), settings.table("jobs")
	for _, name := range slices.Sorted(maps.Keys(kinds.members)) {
		d.Kinds = append(d.Kinds, decodeKind(name, kinds.table(name)))
	}
	for _, name := range slices.Sorted(maps.Keys(jobs.members)) {
		d.Jobs = append(d.Jobs, decodeJob(name, jobs.table(name)))
	}
	return d, settings.err
}

func decodeKind(name string, t table) *Kind {
	t.allow("names", "fields", "sheet", "title", "encoding", "skip")
	k := &Kind{Name: name, Title: t.text("title"), Names: t.list("names"), Sheet: t.text("sheet"),
		Encoding: t.text("encoding"), Skip: t.count("skip", 0, maxTitles)}
	fields := t.table("fields")
	for _, name := range fields.inOrder() {
		k.Fields = append(k.Fields, decodeField(fields, name))
	}
	return k
}

// These bound what a definition can make each row cost.
const (
	maxColumn = 16384
	maxWidth  = 64
	maxByte   = 1 << 20
)

func decodeField(fields table, name string) Field {
	f := Field{Name: record.Field(name), Decimal: record.Field(name).IsDecimal()}
	if !fields.isTable(name) {
		f.Header, f.Column = decodeColumn(fields, name)
		return f
	}
	t := fields.table(name)
	t.allow("column", "bytes", "value", "type", "values", "times", "width", "strip", "unsigned")
	if places := slices.DeleteFunc([]string{"column", "bytes", "value"}, t.lacks); len(places) != 1 {
		fields.fail(name, "it must have one of column, bytes and value, and only one")
	}
	f.Header, f.Column = decodeColumn(t, "column")
	f.Constant, f.Value, f.Width = !t.lacks("value"), t.text("value"), t.count("width", 1, maxWidth)
	f.Bytes, f.Strip, f.Unsigned = decodeSpan(t), t.list("strip"), t.flag("unsigned")
	if !t.lacks("type") {
		f.Decimal = t.choice("type", "text", "decimal") == "decimal"
	}
	if !t.lacks("times") {
		if f.Times, _ = decimal.Parse(t.text("times")); f.Times.Sign() == 0 {
			t.fail("times", "%q is not a factor such as 100, 0.01 or -1", t.text("times"))
		}
	}
	if values := t.table("values"); !t.lacks("values") {
		f.Values = map[string]string{}
		for written := range values.members {
			f.Values[written] = values.text(written)
		}
	}
	return f
}

func decodeColumn(t table, key string) (header string, number int) {
	if t.lacks(key) || t.scalar(key).isNumber {
		return "", t.count(key, 1, maxColumn)
	}
	if header = strings.TrimSpace(t.text(key)); header == "" {
		t.fail(key, "it is blank: it could be a header in quotes, or a number from 1")
	}
	return header, 0
}

func decodeSpan(t table) Span {
	if t.lacks("bytes") {
		return Span{}
	}
	var ends []int
	if t.meta.PrimitiveDecode(t.members["bytes"], &ends) != nil || len(ends) != 2 || ends[0] < 1 || ends[1] < ends[0] || ends[1] > maxByte {
		t.fail("bytes", "it must be [first, last], counted from 1, such as [9, 14]")
		return Span{}
	}
	return Span{ends[0], ends[1]}
}

func decodeJob(name string, t table) *Job {
	t.allow("left", "right", "key", "left_where", "right_where", "compare", "ignore", "by")
	return &Job{Name: name, Left: decodeSide(t, "left"), Right: decodeSide(t, "right"),
		Key: asFields(t.list("key")), Compare: asFields(t.list("compare")), Ignore: asFields(t.list("ignore")),
		BySum: !t.lacks("by") && t.choice("by", "pair", "sum") == "sum"}
}

func decodeSide(job table, key string) Side {
	side := Side{Kinds: job.list(key), Where: map[record.Field][]string{}}
	where := job.table(key + "_where")
	for field := range where.members {
		side.Where[record.Field(field)] = where.list(field)
	}
	return side
}

// asFields keeps an empty list apart from none.
func asFields(names []string) record.Fields {
	if names == nil {
		return nil
	}
	fields := record.Fields{}
	for _, name := range names {
		fields = fields.With(record.Field(name))
	}
	return fields
}
