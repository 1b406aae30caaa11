package bitset

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/nilform/nilform/internal/dev/seeded"
)

func TestOperationsAgreeWithMembership(t *testing.T) {
	seeded.Check(t, 200, func(t *rapid.T) {
		const n = 192
		draw := func() (Set, []int) {
			s, members := New(n), rapid.SliceOf(rapid.IntRange(0, n-1)).Draw(t, "members")
			for _, i := range members {
				s.Add(i)
			}
			return s, members
		}
		a, inA := draw()
		b, inB := draw()
		k := rapid.IntRange(0, n).Draw(t, "k")
		hasA := func(i int) bool { return slices.Contains(inA, i) }
		hasB := func(i int) bool { return slices.Contains(inB, i) }
		for _, c := range []struct {
			name   string
			change func(Set)
			holds  func(int) bool
		}{
			{"Unite", func(s Set) { s.Unite(b) }, func(i int) bool { return hasA(i) || hasB(i) }},
			{"Intersect", func(s Set) { s.Intersect(b) }, func(i int) bool { return hasA(i) && hasB(i) }},
			{"Subtract", func(s Set) { s.Subtract(b) }, func(i int) bool { return hasA(i) && !hasB(i) }},
			{"RemoveBelow", func(s Set) { s.RemoveBelow(k) }, func(i int) bool { return hasA(i) && i >= k }},
			{"UniteShifted", func(s Set) { s.UniteShifted(s, k) }, func(i int) bool { return hasA(i) || hasA(i-k) }},
		} {
			s := slices.Clone(a)
			c.change(s)
			var want []int
			next := -1
			for i := range n {
				if c.holds(i) {
					want = append(want, i)
				}
				if c.holds(i) && i >= k && next < 0 {
					next = i
				}
			}
			if got := slices.Collect(s.All()); !slices.Equal(got, want) || s.Count() != len(want) || s.Next(k) != next {
				t.Fatalf("%s: got %v, want %v", c.name, got, want)
			}
		}
		if Full(k).Count() != k {
			t.Errorf("Full(%d) has %d members", k, Full(k).Count())
		}
	})
}
