package pmatrix_test

import (
	"errors"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/nilform/nilform/internal/dev/check"
	"github.com/nilform/nilform/internal/dev/seeded"
	"github.com/nilform/nilform/pmatrix"
	"github.com/nilform/nilform/stanley"
)

func drawInterval(t *rapid.T, lowest int) stanley.Interval {
	low := rapid.IntRange(lowest, 2).Draw(t, "low")
	return stanley.Interval{Low: low, High: rapid.SampledFrom([]int{low, low + 1, low + 3, stanley.Infinity, stanley.Infinity}).Draw(t, "high")}
}

// The cones here have two weights on the left and one on the right.
func drawCone(t *rapid.T) pmatrix.Cone {
	weights := rapid.SliceOfN(rapid.IntRange(0, 5), 3, 3).Draw(t, "weights")
	return check.Must(pmatrix.NewCone(weights[:2], weights[2:]))
}

func drawPMatrix(t *rapid.T, cone pmatrix.Cone) pmatrix.PMatrix {
	return check.Must(cone.PMatrix(stanley.NewBlock(drawInterval(t, 0), drawInterval(t, 0)), stanley.NewBlock(drawInterval(t, 0)),
		drawInterval(t, 0), drawInterval(t, -1), drawInterval(t, -1)))
}

func points(top int) (all []pmatrix.Point) {
	for n := range top * top * top * 2 * top {
		all = append(all, pmatrix.Point{K: []int{n % top, n / top % top}, L: []int{n / top / top % top}, S: n / top / top / top})
	}
	return all
}

func plus(p, q pmatrix.Point, j int) pmatrix.Point {
	return pmatrix.Point{K: []int{p.K[0] + j*q.K[0], p.K[1] + j*q.K[1]}, L: []int{p.L[0] + j*q.L[0]}, S: p.S + j*q.S}
}

func TestAlgorithmsAgreeWithPointSets(t *testing.T) {
	all := points(4)
	seeded.Check(t, 300, func(t *rapid.T) {
		cone := drawCone(t)
		p, q := drawPMatrix(t, cone), drawPMatrix(t, cone)
		theta := rapid.SampledFrom(slices.DeleteFunc(points(2), func(x pmatrix.Point) bool { return !cone.Contains(x) })).Draw(t, "theta")
		j := rapid.IntRange(0, 5).Draw(t, "j")
		a, b := check.Must(p.Divisible(theta)), check.Must(p.Minus(q))
		c, d := check.Must(p.Translate(theta, j)), check.Must(p.Intersect(q))
		quotients := check.Must(p.Quotients(q, theta))
		for _, x := range all {
			pieces := len(slices.DeleteFunc(slices.Clone(b), func(piece pmatrix.PMatrix) bool { return !piece.Contains(x) }))
			inQuotient := slices.ContainsFunc(quotients, func(r pmatrix.Quotient) bool {
				return r.Powers.Low <= j && j <= r.Powers.High && r.Set.Contains(x)
			})
			for name, right := range map[string]bool{
				"A":            a.Contains(x) == (p.Contains(x) && cone.Contains(plus(x, theta, -1))),
				"B":            pieces <= 1 && (pieces == 1) == (p.Contains(x) && !q.Contains(x)),
				"C":            c.Contains(x) == p.Contains(plus(x, theta, j)),
				"D":            d.Contains(x) == (p.Contains(x) && q.Contains(x)),
				"Theorem 15.3": inQuotient == (q.Contains(x) && p.Contains(plus(x, theta, j))),
			} {
				if !right {
					t.Fatalf("%s is wrong at %v for\n%v", name, x, p)
				}
			}
		}
	})
}

func TestEmptinessAgreesWithSearch(t *testing.T) {
	seeded.Check(t, 3000, func(t *rapid.T) {
		cone := drawCone(t)
		p := drawPMatrix(t, cone)
		alpha, beta := cone.Weights()
		left, right, strength, u, v := p.Bounds()
		within := func(i stanley.Interval, n int) bool { return i.Low <= n && n <= i.High }
		const top = 70 // far beyond the first point of any p-matrix drawn here
		var fromLeft, fromRight [top]bool
		for s := range top {
			for k := range top + 10 {
				fromRight[s] = fromRight[s] || right.Contains(k) && within(v, beta[0]*k-s)
				for k2 := 0; k2 < top+10 && !fromLeft[s]; k2++ {
					fromLeft[s] = within(u, alpha[0]*k+alpha[1]*k2-s) && left.Contains(k, k2)
				}
			}
			if within(strength, s) && fromLeft[s] && fromRight[s] {
				if p.IsEmpty() {
					t.Fatalf("strength %d lies in\n%v", s, p)
				}
				return
			}
		}
		if !p.IsEmpty() {
			t.Fatalf("no point was found in\n%v", p)
		}
	})
}

func TestEmptinessFarFromTheOrigin(t *testing.T) {
	whole, exactly := stanley.NewBlock(stanley.Interval{High: stanley.Infinity}), func(n int) stanley.Interval { return stanley.Interval{Low: n, High: n} }
	for weights, empty := range map[[2]int]bool{{997, 991}: false, {998, 990}: true} {
		cone := check.Must(pmatrix.NewCone(weights[:1], weights[1:]))
		if p := check.Must(cone.PMatrix(whole, whole, stanley.Interval{High: stanley.Infinity}, exactly(0), exactly(1))); p.IsEmpty() != empty {
			t.Errorf("IsEmpty is %v for\n%v", !empty, p)
		}
	}
}

func TestBadInput(t *testing.T) {
	cone, whole := check.Must(pmatrix.NewCone([]int{3}, []int{2})), stanley.NewBlock(stanley.Interval{High: stanley.Infinity})
	p := check.Must(cone.PreBox(whole, whole))
	other := check.Must(check.Must(pmatrix.NewCone([]int{1}, []int{1})).PreBox(whole, whole))
	second := func(_ pmatrix.PMatrix, err error) error { return err }
	for name, err := range map[string]error{
		"ill defined": second(p.Divisible(pmatrix.Point{K: []int{1}, L: []int{1}, S: 3})),
		"short":       second(p.Divisible(pmatrix.Point{})),
		"overflow":    second(p.Translate(pmatrix.Point{K: []int{1}, L: []int{1}}, math.MaxInt)),
		"other cone":  second(p.Intersect(other)),
		"columns":     second(cone.PreBox(stanley.NewBlock(), whole)),
	} {
		if !errors.Is(err, pmatrix.ErrArgument) {
			t.Errorf("%s: got %v", name, err)
		}
	}
	if huge := (pmatrix.Point{K: []int{math.MaxInt / 2}, L: []int{math.MaxInt}, S: math.MaxInt}); !p.Contains(huge) {
		t.Errorf("%v is well defined", huge)
	}
}
