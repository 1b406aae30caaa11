// Package ordering arranges lists: by permutations, and by the names that a user gives as a
// factoring or boosting order.
package ordering

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/nilform/nilform/internal/write/typeset"
)

// ErrOrder is exported by package boxproduct.
var ErrOrder = errors.New("invalid order")

// Arrange returns the indices of the names, first those that the order lists and
// then the rest as they stand.
func Arrange(names, order []string) ([]int, error) {
	index := map[string]int{}
	for i := 0; i < len(names) && len(order) > 0; i++ {
		index[names[i]] = i
	}
	arranged, listed := make([]int, 0, len(names)), make([]bool, len(names))
	for _, name := range order {
		i, known := index[name]
		if !known {
			return nil, fmt.Errorf("%w: there is no generator %q; the names are %s", ErrOrder, name, ranges(names))
		}
		if listed[i] {
			return nil, fmt.Errorf("%w: %s is listed twice; list each name at most once", ErrOrder, name)
		}
		arranged, listed[i] = append(arranged, i), true
	}
	for i := range names {
		if !listed[i] {
			arranged = append(arranged, i)
		}
	}
	return arranged, nil
}

// ranges writes "a1, b1 to b2, g1 to g5".
func ranges(names []string) string {
	sorted := slices.SortedFunc(slices.Values(names), typeset.CompareNames)
	var parts []string
	for len(sorted) > 0 {
		n := 1
		for n < len(sorted) && sorted[n] == successor(sorted[n-1]) {
			n++
		}
		part := sorted[0]
		if n > 1 {
			part += " to " + sorted[n-1]
		}
		parts = append(parts, part)
		sorted = sorted[n:]
	}
	return strings.Join(parts, ", ")
}

// successor returns a13 for a12.
func successor(name string) string {
	stem, index := typeset.SplitName(name)
	number, _ := strconv.Atoi(index)
	return stem + strconv.Itoa(number+1)
}
