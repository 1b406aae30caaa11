package normalize

import (
	"cmp"
	"slices"
	"strings"

	"github.com/nilform/nilform/internal/write/typeset"
)

// looksLike reports whether a name is written as one of the others, in any notation.
func looksLike(name string, others []string) bool {
	return slices.Contains(typeset.Map(others, typeset.LaTeX.Name), typeset.LaTeX.Name(name))
}

// unusedNames numbers the first stem that gives none of the names taken. If all do,
// the last is repeated, as in xixi1.
func unusedNames(n int, taken []string, stems ...string) []string {
	for i := 0; ; i++ {
		if i == len(stems) {
			stems = append(stems, stems[i-1]+stems[i-1])
		}
		names := typeset.Numbered(stems[i], n)
		if !slices.ContainsFunc(names, func(name string) bool { return looksLike(name, taken) }) {
			return names
		}
	}
}

// unusedName returns the first of the names that is not taken, or else a numbered one.
func unusedName(taken []string, names ...string) string {
	for _, name := range names {
		if !looksLike(name, taken) {
			return name
		}
	}
	return unusedNames(1, taken, names...)[0]
}

// compareNames orders names as a dictionary does.
func compareNames(a, b string) int {
	return cmp.Or(typeset.CompareNames(strings.ToLower(a), strings.ToLower(b)), strings.Compare(a, b))
}

// sortedNames drops repeats too.
func sortedNames(names []string) []string {
	return slices.Compact(slices.SortedFunc(slices.Values(names), compareNames))
}

func listed(names []string) string {
	if len(names) == 0 {
		return "none"
	}
	return abridged(strings.Join(names, ", "))
}
