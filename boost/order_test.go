package boost_test

import (
	"slices"
	"testing"

	"github.com/nilform/nilform/boost"
	"github.com/nilform/nilform/boxproduct"
	"github.com/nilform/nilform/internal/dev/check"
	"github.com/nilform/nilform/sl2"
)

func TestTheDefaultOrderLooksAtPowersUpToBlock7(t *testing.T) {
	for size, looksAtPowers := range map[int]bool{7: true, 8: false} {
		m := moduleUpTo(check.Must(sl2.New(size)), 4, boost.Inner)
		var free, bounded boost.Order
		byWeight := func(f, g boxproduct.Generator) int { return f.Weight() - g.Weight() }
		for _, g := range slices.SortedStableFunc(slices.Values(m.Generators()), byWeight) {
			if looksAtPowers && check.Must(g.HasForbiddenPower()) {
				bounded = append(bounded, g.Name())
			} else {
				free = append(free, g.Name())
			}
		}
		if want := slices.Concat(free, bounded); !slices.Equal(m.Order(), want) {
			t.Errorf("block %d: got %v, want %v", size, m.Order(), want)
		}
	}
}
