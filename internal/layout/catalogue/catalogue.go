// Package catalogue lists every file kind.
package catalogue

import "panhou/internal/layout"

// Kinds are all the file kinds, in the order in which they are listed and tried.
var Kinds = []*layout.Kind{}

// Tables returns every kind's tables, each once.
func Tables() []*layout.Table {
	var tables []*layout.Table
	seen := map[*layout.Table]bool{}
	for _, kind := range Kinds {
		for _, table := range kind.Tables {
			if !seen[table] {
				seen[table] = true
				tables = append(tables, table)
			}
		}
	}
	return tables
}
