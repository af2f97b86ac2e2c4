package store

import (
	"context"
	"database/sql"
	"regexp"
	"slices"
	"strings"

	"panhou/internal/layout"
)

var created = regexp.MustCompile(`(?i)CREATE (?:UNIQUE )?(?:TABLE|INDEX|VIEW) (\w+)`)

// TakenNames returns the names that the view of a firm's own kind cannot have. It is plumbing.
func TakenNames() (names []string) {
	for _, match := range created.FindAllStringSubmatch(strings.Join(migrations, "\n"), -1) {
		names = append(names, match[1])
	}
	for _, view := range Views() {
		names = append(names, view.Name)
	}
	return names
}

// Define keeps the definition of a firm's own kind, and gives the kind its view. It is plumbing.
func (db *DB) Define(ctx context.Context, kind *layout.Kind) error {
	digest := kind.Digest()
	if digest == "" {
		return nil
	}
	latest, err := collect(ctx, db.read, one[string], `SELECT digest FROM definition WHERE kind = ? COLLATE NOCASE ORDER BY rowid DESC LIMIT 1`, kind.Name)
	if err != nil || slices.Contains(latest, digest) {
		return db.explain(ctx, err)
	}
	return db.update(ctx, func(tx *sql.Tx) error {
		table := kind.Tables[0]
		_, err := tx.ExecContext(ctx, `REPLACE INTO definition (digest, kind, toml, meaning, columns) VALUES (?, ?, ?, ?, ?)`,
			digest, kind.Name, kind.Definition, table.Meaning, asJSON(&table.Columns))
		if err != nil {
			return err
		}
		return defineViews(ctx, tx)
	})
}
