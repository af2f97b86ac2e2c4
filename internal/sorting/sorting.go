// Package sorting has the comparison that package cmp lacks.
package sorting

// TrueFirst compares as [cmp.Compare] does, with true before false.
func TrueFirst(a, b bool) int {
	switch {
	case a == b:
		return 0
	case a:
		return -1
	}
	return 1
}
