package bitset

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func randomSet(source *rand.Rand, n int, admits func(int) bool) Set {
	s := New(n)
	for i := range n {
		if source.IntN(3) == 0 && admits(i) {
			s.Add(i)
		}
	}
	return s
}

func TestSymmetrizeAddsTheTranspose(t *testing.T) {
	source := rand.New(rand.NewPCG(1, 2))
	hasRow := func(i int) bool { return i%7 != 3 }
	for _, n := range []int{1, 32, 33, 64, 65, 200} {
		rows, before := make([]Set, n), make([]Set, n)
		for i := range rows {
			if hasRow(i) {
				rows[i] = randomSet(source, n, hasRow)
				before[i] = slices.Clone(rows[i])
			}
		}
		Symmetrize(rows)
		for i := range n {
			for j := range n {
				if rows[i].Has(j) != (before[i].Has(j) || before[j].Has(i)) {
					t.Fatalf("of %d rows, row %d is wrong at %d", n, i, j)
				}
			}
		}
	}
}

func TestUniteCommonStartsAtFirst(t *testing.T) {
	const n = 150
	source, all := rand.New(rand.NewPCG(3, 4)), func(int) bool { return true }
	for first := range n + 1 {
		before, a, b := randomSet(source, n, all), randomSet(source, n, all), randomSet(source, n, all)
		s := slices.Clone(before)
		s.UniteCommon(first, []Set{a, b})
		s.UniteCommon(0, []Set{a, nil})
		for i := range n {
			if s.Has(i) != (before.Has(i) || i >= first && a.Has(i) && b.Has(i)) {
				t.Fatalf("from %d on, it is wrong at %d", first, i)
			}
		}
	}
}
