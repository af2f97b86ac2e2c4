package own

import (
	"cmp"
	"regexp"
	"strings"

	"panhou/internal/layout"
	"panhou/internal/layout/catalogue"
	"panhou/internal/record"
)

// Catalogue returns the built-in kinds, and the firm's after them.
func (d *Definitions) Catalogue() *catalogue.Catalogue {
	kinds := make([]*layout.Kind, len(d.Kinds))
	for i, k := range d.Kinds {
		kinds[i] = k.Compile()
	}
	return catalogue.BuiltIn().With(kinds)
}

// Compile returns the kind as an entry of the catalogue.
func (k *Kind) Compile() *layout.Kind {
	table := k.Table()
	names, _ := globs(k.Names) // check has tried them
	return &layout.Kind{
		Name:       k.Name,
		Title:      table.Meaning,
		Pattern:    strings.Join(k.Names, ", "),
		Class:      layout.Own,
		Names:      names,
		NeedsDate:  k.Field(record.DateField) == nil,
		AddsUp:     true,
		Definition: k.String(),
		Tables:     []*layout.Table{table},
		Read:       func(in *layout.Input, sink layout.Sink) error { return k.read(table, in, sink) },
	}
}

// Table returns the layout of the kind's rows: the date, wherever that came from, and then its other fields.
func (k *Kind) Table() *layout.Table {
	table := &layout.Table{Name: k.Name, Meaning: cmp.Or(k.Title, "A list of the firm's own (自定义文件)"), Role: record.Own,
		Columns: []layout.Column{{Name: string(record.DateField), Meaning: "the trade date, as 2026-03-16"}}}
	for _, f := range k.Fields {
		column := layout.Column{Name: string(f.Name), Is: f.Name, Meaning: "from " + f.String()}
		if f.Decimal {
			column.Type = layout.Number
		}
		if f.Name != record.DateField {
			table.Columns = append(table.Columns, column)
		}
	}
	return table
}

// globPart is a wildcard, a class such as [0-9] or [!a], or one character.
var globPart = regexp.MustCompile(`\[[!^]?[^\]]+\]|(?s:.)`)

// globs returns one expression that matches a name if any of some patterns does, in any letter case. Each * is a group.
func globs(patterns []string) (*regexp.Regexp, error) {
	expressions := make([]string, len(patterns))
	for i, pattern := range patterns {
		expressions[i] = globPart.ReplaceAllStringFunc(pattern, func(part string) string {
			switch {
			case part == "*":
				return "(.*)"
			case part == "?":
				return "."
			case strings.HasPrefix(part, "[!"):
				return "[^" + part[len("[!"):]
			case part[0] == '[':
				return part
			}
			return regexp.QuoteMeta(part)
		})
	}
	return regexp.Compile(`(?is)^(?:` + strings.Join(expressions, "|") + `)$`)
}
