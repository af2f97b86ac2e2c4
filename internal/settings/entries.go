package settings

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/BurntSushi/toml"

	"panhou/store"
)

// besideTheVerdict are the keys that cannot change what a reconciliation finds.
var besideTheVerdict = []string{"db", "inputs", "out", "metrics", "lang", "wait", "settle", "firm", "separate_logins"}

// Recorded returns the settings as TOML for the database. It lacks the hook and all comments, which may hold a token.
func (s *Settings) Recorded() string {
	var text strings.Builder
	for _, entry := range s.entries {
		fmt.Fprintf(&text, "%s = %s\n", entry.Name, entry.Value)
	}
	return text.String()
}

// Bearing returns the settings that bear on a verdict, in the order of the file.
func (s *Settings) Bearing() []store.Setting {
	return slices.DeleteFunc(slices.Clone(s.entries), func(entry store.Setting) bool {
		return slices.Contains(besideTheVerdict, strings.ToLower(entry.Name))
	})
}

// A table is TOML that has been given no type.
type table = map[string]any

// An outline knows where each key first comes in a file.
type outline map[string]int

// entriesOf returns each value of a file but the hook, under its whole key. A definition of a kind or job is one value.
func entriesOf(text string) ([]store.Setting, error) {
	var top table
	meta, err := toml.Decode(text, &top)
	if err != nil {
		return nil, err
	}
	maps.DeleteFunc(top, func(name string, _ any) bool { return strings.EqualFold(name, "hook") })
	order := outline{}
	for at, key := range slices.Backward(meta.Keys()) {
		for n := range key {
			order[key[:n+1].String()] = at
		}
	}
	return order.flatten(nil, top), nil
}

func (o outline) flatten(at toml.Key, t table) (entries []store.Setting) {
	for _, key := range o.keys(at, t) {
		value := t[key[len(at)]]
		isDefinition := len(key) == 2 && (key[0] == "kinds" || key[0] == "jobs")
		if inner, _ := value.(table); len(inner) > 0 && !isDefinition {
			entries = append(entries, o.flatten(key, inner)...)
		} else {
			entries = append(entries, store.Setting{Name: key.String(), Value: o.inline(key, value)})
		}
	}
	return entries
}

func (o outline) keys(at toml.Key, t table) (keys []toml.Key) {
	for _, name := range slices.Sorted(maps.Keys(t)) {
		keys = append(keys, append(slices.Clip(at), name))
	}
	slices.SortStableFunc(keys, func(a, b toml.Key) int { return cmp.Compare(o[a.String()], o[b.String()]) })
	return keys
}

// inline writes a value on one line.
func (o outline) inline(at toml.Key, value any) string {
	var parts []string
	switch value := value.(type) {
	case table:
		for _, key := range o.keys(at, value) {
			parts = append(parts, key[len(at):].String()+" = "+o.inline(key, value[key[len(at)]]))
		}
		return "{" + strings.Join(parts, ", ") + "}"
	case []table:
		for _, item := range value {
			parts = append(parts, o.inline(at, item))
		}
	case []any:
		for _, item := range value {
			parts = append(parts, o.inline(at, item))
		}
	default:
		text, _ := toml.Marshal(table{"v": value}) // it has just been decoded
		return strings.TrimSpace(strings.TrimPrefix(string(text), "v = "))
	}
	return "[" + strings.Join(parts, ", ") + "]"
}
