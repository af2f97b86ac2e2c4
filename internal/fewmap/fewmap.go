// Package fewmap is a map for a loop that meets the same few large keys again and again. Comparing those is several
// times as quick as hashing them.
package fewmap

// few is how many keys are found by comparison.
const few = 8

// A Map holds pointers by key. The zero Map is empty.
type Map[K comparable, V any] struct {
	keys   []K
	values []*V
	rest   map[K]*V
}

// Get returns a key's value, or nil.
func (m *Map[K, V]) Get(key K) *V {
	for i := range m.keys {
		if m.keys[i] == key {
			return m.values[i]
		}
	}
	return m.rest[key]
}

// Add gives a value to a key that has none.
func (m *Map[K, V]) Add(key K, value *V) {
	if len(m.keys) < few {
		m.keys, m.values = append(m.keys, key), append(m.values, value)
		return
	}
	if m.rest == nil {
		m.rest = map[K]*V{}
	}
	m.rest[key] = value
}
