package store

import (
	"regexp"
	"strings"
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
