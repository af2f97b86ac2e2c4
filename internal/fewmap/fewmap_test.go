package fewmap

import "testing"

func TestEveryKeyIsFoundHoweverMany(t *testing.T) {
	var m Map[int, int]
	for key := range 3 * few {
		m.Add(key, new(key*key))
	}
	for key := range 3 * few {
		if got := m.Get(key); got == nil || *got != key*key {
			t.Errorf("%d has %v", key, got)
		}
	}
	if m.Get(-1) != nil {
		t.Error("a key that was not added has a value")
	}
}
