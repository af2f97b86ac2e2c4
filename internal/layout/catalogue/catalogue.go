// Package catalogue lists every file kind, and knows a file by its name or its content.
package catalogue

import (
	"slices"
	"strings"

	"panhou/internal/layout"
	"panhou/internal/layout/capture"
	"panhou/internal/layout/csdc"
	"panhou/internal/layout/sse"
	"panhou/internal/layout/szse"
	"panhou/internal/layout/twse"
)

// A Catalogue is the kinds of file that one run knows. It does not change once it is made.
type Catalogue struct {
	Kinds []*layout.Kind // in the order in which they are listed and tried
}

// BuiltIn returns the catalogue of a firm that defines nothing of its own.
func BuiltIn() *Catalogue {
	return &Catalogue{Kinds: slices.Concat(
		sse.Kinds,
		szse.Kinds,
		twse.Kinds,
		csdc.Kinds,
		capture.Kinds,
	)}
}

// Named returns the kind with a name, in any letter case, or nil.
func (c *Catalogue) Named(name string) *layout.Kind {
	for _, kind := range c.Kinds {
		if strings.EqualFold(kind.Name, name) {
			return kind
		}
	}
	return nil
}

// Names returns the name of each kind.
func (c *Catalogue) Names() []string {
	names := make([]string, len(c.Kinds))
	for i, kind := range c.Kinds {
		names[i] = kind.Name
	}
	return names
}

// Tables returns every kind's tables, each once.
func (c *Catalogue) Tables() []*layout.Table {
	var tables []*layout.Table
	for _, kind := range c.Kinds {
		for _, table := range kind.Tables {
			if !slices.Contains(tables, table) {
				tables = append(tables, table)
			}
		}
	}
	return tables
}
