package record

import (
	"iter"
	"strings"

	"panhou/internal/jsonrow"
)

// More is the fields that a record carries beside the Fixed ones, as the members of a JSON object:
// "credit":"XY","maturity":"2026-03-17". That is how a row stores them, so they cost nothing until they are looked at,
// and a row from before a field existed simply does not carry it.
type More string

// AppendMore adds a field that is not there yet to a More in the making.
func AppendMore(buf []byte, f Field, value string) []byte {
	if len(buf) > 0 {
		buf = append(buf, ',')
	}
	return jsonrow.AppendString(append(jsonrow.AppendString(buf, string(f)), ':'), value)
}

// With returns the fields with one added or changed.
func (m More) With(f Field, value string) More {
	var memory [128]byte
	return More(AppendMore(append(memory[:0], m.Without(f)...), f, value))
}

// Without returns the fields less one.
func (m More) Without(f Field) More {
	if _, carried := m.Lookup(f); !carried {
		return m
	}
	var rest []byte
	for other, value := range m.All() {
		if other != f {
			rest = AppendMore(rest, other, value)
		}
	}
	return More(rest)
}

// Lookup returns a field's value, and whether it is carried.
func (m More) Lookup(f Field) (string, bool) {
	if m == "" || f == "" {
		return "", false
	}
	members, name := string(m), string(f)
	for from := 0; ; from++ { // searching for the name is several times as quick as walking the members
		at := strings.Index(members[from:], name)
		if at < 0 {
			break
		}
		from += at
		if rest, isName := strings.CutPrefix(members[from+len(name):], `":"`); isName && from > 0 && members[from-1] == '"' {
			value, _, _ := strings.Cut(rest, `"`)
			return jsonrow.Unescape(value), true
		}
	}
	if strings.IndexByte(members, '\\') >= 0 { // the name may be written with escapes
		for other, value := range m.All() {
			if other == f {
				return value, true
			}
		}
	}
	return "", false
}

// All yields each field with its value.
func (m More) All() iter.Seq2[Field, string] {
	return func(yield func(Field, string) bool) {
		for rest := string(m); rest != ""; {
			var name, value string
			if name, value, rest = nextMember(rest); !yield(Field(jsonrow.Unescape(name)), jsonrow.Unescape(value)) {
				return
			}
		}
	}
}

// nextMember relies on a quote always starting or ending a text. It ends the list at anything that is no member.
func nextMember(members string) (name, value, rest string) {
	nameEnd := 1 + strings.IndexByte(members[1:], '"')
	start := nameEnd + len(`":"`)
	if nameEnd == 0 || start > len(members) {
		return "", "", ""
	}
	size := strings.IndexByte(members[start:], '"')
	if size < 0 {
		return "", "", ""
	}
	return members[1:nameEnd], members[start : start+size], members[min(start+size+len(`",`), len(members)):]
}
