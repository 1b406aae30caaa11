package pmatrix_test

import (
	"testing"

	"pgregory.net/rapid"

	"github.com/nilform/nilform/internal/dev/check"
	"github.com/nilform/nilform/internal/dev/seeded"
	"github.com/nilform/nilform/pmatrix"
	"github.com/nilform/nilform/stanley"
)

func TestPointLiesInThePMatrixWithTheLeastStrength(t *testing.T) {
	seeded.Check(t, 1000, func(t *rapid.T) {
		p := drawPMatrix(t, drawCone(t))
		point, found := p.Point()
		if found == p.IsEmpty() || found && !p.Contains(point) {
			t.Fatalf("got %v, %v for\n%v", point, found, p)
		}
		left, right, s, u, v := p.Bounds()
		s.High = point.S - 1
		if weaker := check.Must(p.Cone().PMatrix(left, right, s, u, v)); found && !weaker.IsEmpty() {
			t.Errorf("%v does not have the least strength in\n%v", point, p)
		}
	})
}

// Sums of 5 and 7 have gaps up to 23, far beyond the largest weight.
func TestStrengthsAcrossTheFrobeniusGaps(t *testing.T) {
	cone, natural := check.Must(pmatrix.NewCone([]int{5, 7}, []int{5, 7})), stanley.Interval{High: stanley.Infinity}
	whole := stanley.NewBlock(natural, natural)
	for from, want := range map[int]int{1: 5, 8: 10, 13: 14, 16: 17, 23: 24, 26: 26} {
		p := check.Must(cone.PMatrix(whole, whole, stanley.Interval{Low: from, High: stanley.Infinity}, stanley.Interval{}, stanley.Interval{}))
		if point, _ := p.Point(); p.IsEmpty() || point.S != want || !p.Contains(point) {
			t.Errorf("from strength %d: got %v, want strength %d", from, point, want)
		}
	}
}

func TestOnlyTheUnitIsOne(t *testing.T) {
	cone, zero := check.Must(pmatrix.NewCone([]int{1}, []int{2})), stanley.NewBlock(stanley.Interval{})
	if !check.Must(cone.PreBox(zero, zero)).IsOne() {
		t.Error("1 with 1 is not {1}")
	}
	for _, other := range []stanley.Interval{{High: 1}, {Low: 1, High: 1}, {Low: 1}} {
		if check.Must(cone.PreBox(zero, stanley.NewBlock(other))).IsOne() {
			t.Errorf("1 with the powers %v is {1}", other)
		}
	}
}
