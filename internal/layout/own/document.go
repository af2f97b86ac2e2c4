package own

import (
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/BurntSushi/toml"
)

// A document is some TOML that is being taken apart. It keeps the first mistake, so that its readers need not check
// after each key.
type document struct {
	meta toml.MetaData
	text string
	err  error
}

// A table is one table of a document. A key that it lacks reads as blank.
type table struct {
	*document
	path    toml.Key
	members map[string]toml.Primitive
}

func (t table) pathOf(key string) toml.Key { return append(slices.Clone(t.path), key) }

func (t table) fail(key, format string, args ...any) {
	if t.err == nil {
		t.err = fmt.Errorf("%s: %w", keyPath(t.pathOf(key)...), fmt.Errorf(format, args...))
	}
}

func (t table) lacks(key string) bool {
	_, has := t.members[key]
	return !has
}

func (t table) allow(keys ...string) {
	for _, key := range slices.Sorted(maps.Keys(t.members)) {
		if !slices.Contains(keys, key) {
			t.fail(key, "there is no such key: it could be %s", CouldBe(key, keys))
		}
	}
}

// inOrder returns the table's keys as they were written.
func (t table) inOrder() (keys []string) {
	for _, key := range t.meta.Keys() {
		if depth := len(t.path); len(key) > depth && slices.Equal(key[:depth], t.path) && !slices.Contains(keys, key[depth]) {
			keys = append(keys, key[depth])
		}
	}
	return keys
}

// isTable takes no type for a table's, since one that is only implied by longer keys has none.
func (t table) isTable(key string) bool {
	kind := t.meta.Type(t.pathOf(key)...)
	return kind == "Hash" || kind == ""
}

func (t table) table(key string) table {
	inner := table{document: t.document, path: t.pathOf(key)}
	if !t.lacks(key) && (!t.isTable(key) || t.meta.PrimitiveDecode(t.members[key], &inner.members) != nil) {
		t.fail(key, "it must be a table, such as { name = value }")
	}
	return inner
}

// A scalar is a text, a number or a date, as text.
type scalar struct {
	text     string
	isNumber bool
}

// UnmarshalTOML implements toml.Unmarshaler.
func (s *scalar) UnmarshalTOML(value any) error {
	switch v := value.(type) {
	case string:
		s.text = v
	case int64:
		s.text, s.isNumber = strconv.FormatInt(v, 10), true
	case float64:
		s.text, s.isNumber = strconv.FormatFloat(v, 'f', -1, 64), true
	case time.Time:
		s.text = v.Format(time.DateOnly)
	default:
		return strconv.ErrSyntax
	}
	return nil
}

func (t table) scalar(key string) (s scalar) {
	if !t.lacks(key) && t.meta.PrimitiveDecode(t.members[key], &s) != nil {
		t.fail(key, "it must be a text in quotes, or a number")
	}
	return s
}

func (t table) text(key string) string { return t.asWritten(t.scalar(key)) }

// longNumber is one with more digits than are sure to survive floating point, through which the TOML library reads it.
var longNumber = regexp.MustCompile(`[=\[,]\s*([-+]?[0-9][0-9_.]{16,}(?:[eE][-+]?[0-9]+)?)`)

// asWritten gives a number back the digits that it lost.
func (d *document) asWritten(s scalar) string {
	if !s.isNumber {
		return s.text
	}
	for _, match := range longNumber.FindAllStringSubmatch(d.text, -1) {
		written := strings.ReplaceAll(match[1], "_", "")
		if f, err := strconv.ParseFloat(written, 64); err == nil && strings.ContainsAny(written, ".eE") && strconv.FormatFloat(f, 'f', -1, 64) == s.text {
			return written
		}
	}
	return s.text
}

// list takes one value for a list of one.
func (t table) list(key string) []string {
	if t.lacks(key) {
		return nil
	}
	var items []scalar
	if t.meta.PrimitiveDecode(t.members[key], &items) != nil {
		if items = make([]scalar, 1); t.meta.PrimitiveDecode(t.members[key], &items[0]) != nil {
			t.fail(key, `it must be a list, such as ["a", "b"]`)
		}
	}
	texts := make([]string, len(items))
	for i, item := range items {
		texts[i] = t.asWritten(item)
	}
	return texts
}

func (t table) count(key string, least, most int) int {
	if t.lacks(key) {
		return 0
	}
	n, err := strconv.Atoi(t.text(key))
	if err != nil || n < least || n > most {
		t.fail(key, "%q is not a whole number from %d to %d", t.text(key), least, most)
		return 0
	}
	return n
}

func (t table) flag(key string) (set bool) {
	if !t.lacks(key) && t.meta.PrimitiveDecode(t.members[key], &set) != nil {
		t.fail(key, "it could be true or false, without quotes")
	}
	return set
}

func (t table) choice(key string, choices ...string) string {
	chosen := t.text(key)
	if !slices.Contains(choices, chosen) {
		t.fail(key, "%q is not known: it could be %s", chosen, CouldBe(chosen, choices))
	}
	return chosen
}
