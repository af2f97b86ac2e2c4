package own

import (
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"panhou/internal/record"
)

// String writes the definitions as TOML, in one spelling whatever theirs was in the settings.
func (d *Definitions) String() string {
	var tables []string
	for _, k := range d.Kinds {
		tables = append(tables, k.String())
	}
	for _, j := range d.Jobs {
		tables = append(tables, j.String())
	}
	return strings.Join(tables, "\n")
}

// String writes the kind as TOML.
func (k *Kind) String() string { return k.Annotated(nil) }

// Annotated is String with a comment after some fields.
func (k *Kind) Annotated(comments map[record.Field]string) string {
	var b strings.Builder
	fmt.Fprintf(&b, "[%s]\nnames = %s\n", keyPath("kinds", k.Name), List(k.Names))
	for _, pair := range [...][2]string{{"title", k.Title}, {"sheet", k.Sheet}, {"encoding", k.Encoding}} {
		if pair[1] != "" {
			fmt.Fprintf(&b, "%s = %s\n", pair[0], Quote(pair[1]))
		}
	}
	if k.Skip > 0 {
		fmt.Fprintf(&b, "skip = %d\n", k.Skip)
	}
	fmt.Fprintf(&b, "\n[%s]\n", keyPath("kinds", k.Name, "fields"))
	for _, f := range k.Fields {
		fmt.Fprintf(&b, "%-9s = %s", keyPath(string(f.Name)), f.String())
		if comment := comments[f.Name]; comment != "" {
			b.WriteString(" " + Comment(comment))
		}
		b.WriteByte('\n')
	}
	return b.String()
}

// String writes what follows the field's name.
func (f *Field) String() string {
	var parts []string
	switch {
	case f.Header != "":
		parts = append(parts, "column = "+Quote(f.Header))
	case f.Column > 0:
		parts = append(parts, "column = "+strconv.Itoa(f.Column))
	case f.Constant:
		parts = append(parts, "value = "+Quote(f.Value))
	default:
		parts = append(parts, fmt.Sprintf("bytes = [%d, %d]", f.Bytes.First, f.Bytes.Last))
	}
	if f.Decimal && !f.Name.IsFixed() {
		parts = append(parts, `type = "decimal"`)
	}
	if f.Values != nil {
		parts = append(parts, "values = "+inline(f.Values, Quote, Quote))
	}
	if times := string(f.Times); len(times) > len("123456789012345") {
		parts = append(parts, "times = "+Quote(times))
	} else if times != "" {
		parts = append(parts, "times = "+times)
	}
	if f.Width > 0 {
		parts = append(parts, "width = "+strconv.Itoa(f.Width))
	}
	if len(f.Strip) > 0 {
		parts = append(parts, "strip = "+List(f.Strip))
	}
	if f.Unsigned {
		parts = append(parts, "unsigned = true")
	}
	if f.Header != "" && len(parts) == 1 {
		return Quote(f.Header)
	}
	return "{ " + strings.Join(parts, ", ") + " }"
}

// String writes the job as TOML.
func (j *Job) String() string {
	var b strings.Builder
	line := func(key, value string, wanted bool) {
		if wanted {
			fmt.Fprintf(&b, "%-5s = %s\n", key, value)
		}
	}
	key := func(f record.Field) string { return keyPath(string(f)) }
	fmt.Fprintf(&b, "[%s]\n", keyPath("jobs", j.Name))
	line("left", List(j.Left.Kinds), true)
	line("right", List(j.Right.Kinds), true)
	line("key", List(j.Key), true)
	line("left_where", inline(j.Left.Where, key, List[string]), len(j.Left.Where) > 0)
	line("right_where", inline(j.Right.Where, key, List[string]), len(j.Right.Where) > 0)
	line("compare", List(j.Compare), j.Compare != nil)
	line("ignore", List(j.Ignore), len(j.Ignore) > 0)
	line("by", `"sum"`, j.BySum)
	return b.String()
}

func inline[K ~string, V any](table map[K]V, key func(K) string, value func(V) string) string {
	var pairs []string
	for _, k := range slices.Sorted(maps.Keys(table)) {
		pairs = append(pairs, key(k)+" = "+value(table[k]))
	}
	return "{ " + strings.Join(pairs, ", ") + " }"
}

// List writes some texts as a TOML array.
func List[T ~string](items []T) string {
	quoted := make([]string, len(items))
	for i, item := range items {
		quoted[i] = Quote(string(item))
	}
	return "[" + strings.Join(quoted, ", ") + "]"
}

// Quote writes a TOML string that a terminal shows as it is.
func Quote(text string) string {
	var b strings.Builder
	for _, r := range text {
		switch {
		case r == '"', r == '\\':
			b.WriteString(`\` + string(r))
		case unicode.IsGraphic(r):
			b.WriteRune(r)
		case r > 0xFFFF:
			fmt.Fprintf(&b, `\U%08X`, r)
		default:
			fmt.Fprintf(&b, `\u%04X`, r)
		}
	}
	return `"` + b.String() + `"`
}

// Comment writes a TOML comment, which stays one line whatever a file has put in its text.
func Comment(text string) string {
	return strings.TrimSpace("# " + strings.Map(func(r rune) rune {
		if !unicode.IsGraphic(r) {
			return ' '
		}
		return r
	}, text))
}

var bareKey = regexp.MustCompile(`^[A-Za-z0-9_-]+$`)

// keyPath writes a dotted TOML key.
func keyPath(keys ...string) string {
	parts := slices.Clone(keys)
	for i, key := range parts {
		if !bareKey.MatchString(key) {
			parts[i] = Quote(key)
		}
	}
	return strings.Join(parts, ".")
}
