package pmatrix_test

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/nilform/nilform/internal/dev/check"
	"github.com/nilform/nilform/internal/dev/seeded"
	"github.com/nilform/nilform/pmatrix"
	"github.com/nilform/nilform/stanley"
)

func atLeast(n int) stanley.Interval { return stanley.Interval{Low: n, High: stanley.Infinity} }

// With one weight and a fixed slack on each side, the strengths solve two congruences.
func TestTheLeastStrengthSolvesBothCongruences(t *testing.T) {
	seeded.Check(t, 300, func(t *rapid.T) {
		alpha, beta := rapid.IntRange(1, 12).Draw(t, "alpha"), rapid.IntRange(1, 12).Draw(t, "beta")
		u, v := rapid.IntRange(0, 500).Draw(t, "u"), rapid.IntRange(0, 500).Draw(t, "v")
		lowest := rapid.IntRange(0, 1000).Draw(t, "lowest")
		cone, whole := check.Must(pmatrix.NewCone([]int{alpha}, []int{beta})), stanley.NewBlock(atLeast(0))
		p := check.Must(cone.PMatrix(whole, whole, atLeast(lowest), stanley.Interval{Low: u, High: u}, stanley.Interval{Low: v, High: v}))
		point, found := p.Point()
		for s := lowest; s < lowest+alpha*beta; s++ {
			if (s+u)%alpha != 0 || (s+v)%beta != 0 {
				continue
			}
			if !found || point.S != s {
				t.Fatalf("got %v, %v; want strength %d", point, found, s)
			}
			return
		}
		if found {
			t.Fatalf("got %v, want no point", point)
		}
	})
}

// A lower bound that is no multiple of the step matters for one more power.
func TestQuotientsSettleOnlyOnceEachBoundIsPassed(t *testing.T) {
	cone, whole := check.Must(pmatrix.NewCone([]int{1}, []int{1})), stanley.NewBlock(atLeast(0))
	q := check.Must(cone.PreBox(whole, whole))
	const step = 3
	for bound := range 3 * step {
		p := check.Must(cone.PreBox(stanley.NewBlock(atLeast(bound)), whole))
		quotients := check.Must(p.Quotients(q, pmatrix.Point{K: []int{step}, L: []int{0}}))
		for j := range 5 {
			hasUnit := slices.ContainsFunc(quotients, func(r pmatrix.Quotient) bool {
				return r.Powers.Contains(j) && r.Set.Contains(pmatrix.Point{K: []int{0}, L: []int{0}})
			})
			if hasUnit != (j*step >= bound) {
				t.Errorf("with the bound %d, power %d is wrong in %v", bound, j, quotients)
			}
		}
	}
}
