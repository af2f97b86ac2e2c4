package settings

import (
	"fmt"
	"path"
	"slices"
	"strings"

	"panhou/internal/record"
	"panhou/reconcile"
)

// Ignored is something that is set aside for good: a feed, or else the files whose names match a pattern.
type Ignored struct {
	feed    reconcile.Feed
	pattern string
}

var dialects = []string{string(record.EzSTEP), string(record.Gateway), string(record.Shenzhen), string(record.Taiwan),
	string(record.InFirm), string(record.PlainFIX)}

// UnmarshalText reads "jrt", "gateway:600130" or "*.xz".
func (i *Ignored) UnmarshalText(text []byte) error {
	name, business, hasBusiness := strings.Cut(string(text), ":")
	_, badPattern := path.Match(string(text), "")
	switch dialect := strings.ToLower(name); {
	case hasBusiness && business == "":
		return fmt.Errorf("%q names no business after its colon", text)
	case slices.Contains(dialects, dialect):
		i.feed = reconcile.Feed{Dialect: dialect, Business: business}
	case hasBusiness:
		return fmt.Errorf("%q is not a dialect: those are %s", name, strings.Join(dialects, ", "))
	case badPattern != nil || name == "":
		return fmt.Errorf("%q is not a pattern on file names, such as \"*.xz\"", text)
	default:
		i.pattern = name
	}
	return nil
}
