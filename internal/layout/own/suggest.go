package own

import (
	"cmp"
	"slices"
	"strings"
)

// CouldBe lists what might stand where a wrong word does, the nearest to it first.
func CouldBe[T ~string](wrong T, choices []T) string {
	names := make([]string, len(choices))
	for i, choice := range choices {
		names[i] = keyPath(string(choice))
	}
	farness := func(name string) int { return min(distance(Fold(string(wrong)), Fold(name)), 3) }
	slices.SortStableFunc(names, func(a, b string) int { return cmp.Compare(farness(a), farness(b)) })
	return strings.Join(names, ", ")
}

// Fold returns a name without what people vary in writing it: case, spaces, dashes and underscores.
func Fold(name string) string {
	return strings.Map(func(r rune) rune {
		if strings.ContainsRune("_- \t\r\n\u00a0\u3000", r) {
			return -1
		}
		return r
	}, strings.ToLower(name))
}

// distance counts the letters that must be added, dropped or changed to make one word of another.
func distance(from, to string) int {
	target := []rune(to)
	costs := make([]int, len(target)+1)
	for i := range costs {
		costs[i] = i
	}
	for _, letter := range from {
		diagonal := costs[0]
		costs[0]++
		for i, wanted := range target {
			if letter != wanted {
				diagonal++
			}
			diagonal, costs[i+1] = costs[i+1], min(diagonal, costs[i]+1, costs[i+1]+1)
		}
	}
	return costs[len(target)]
}
