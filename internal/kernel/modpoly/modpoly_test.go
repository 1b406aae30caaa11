package modpoly

import (
	"errors"
	"maps"
	"slices"
	"testing"

	"github.com/nilform/nilform/internal/kernel/modp"
	"github.com/nilform/nilform/internal/work"
)

// A table is a polynomial in three variables, kept in the plainest way.
type table map[[3]int]uint64

func (r *Ring) product(f, g table) table {
	product := table{}
	for x, c := range f {
		for y, d := range g {
			m := [3]int{x[0] + y[0], x[1] + y[1], x[2] + y[2]}
			product[m] = r.Add(product[m], r.Mul(c, d))
		}
	}
	return product
}

func (f table) poly() Poly {
	monomials := slices.SortedFunc(maps.Keys(f), func(a, b [3]int) int { return slices.Compare(b[:], a[:]) })
	p := Poly{Exponent: func(term, v int) int { return monomials[term][v] }, Degrees: make([]int, 3)}
	for _, m := range monomials {
		p.Coefficients = append(p.Coefficients, f[m])
		for v, e := range m {
			p.Degrees[v] = max(p.Degrees[v], e)
		}
	}
	return p
}

var (
	common = table{{2, 1, 0}: 1, {1, 0, 3}: 5, {1, 1, 1}: 7, {1, 1, 0}: 2, {0, 0, 0}: 9}
	left   = table{{1, 0, 1}: 1, {0, 2, 0}: 3}
	right  = table{{1, 0, 1}: 1, {0, 0, 0}: 4}
)

func TestDivisorHasTheGivenLead(t *testing.T) {
	var d *Divisor
	// The first prime finds the monomials, and the second uses them.
	for _, field := range []modp.Field{modp.First, modp.First.Next()} {
		r := NewRing(t.Context(), field, 1<<20)
		f, g, lead := r.product(common, left).poly(), r.product(common, right).poly(), table{{0, 1, 1}: 6}.poly()
		if d == nil {
			d = NewDivisor([3]Poly{f, g, lead}, []int{2, 5, 4})
		}
		image, err := d.Image(r, [3][]uint64{f.Coefficients, g.Coefficients, lead.Coefficients})
		got := table{}
		for i, c := range image {
			got[[3]int(d.Exponents(i))] = c
		}
		if want := r.product(common, table{{0, 0, 1}: 6}); err != nil || !maps.Equal(got, want) {
			t.Errorf("got %v, %v; want %v", got, err, want)
		}
	}
}

func TestAWrongDegreeIsUnlucky(t *testing.T) {
	r := NewRing(t.Context(), modp.First, 1<<20)
	f, g, lead := r.product(common, left).poly(), r.product(common, right).poly(), table{{0, 1, 1}: 1}.poly()
	_, err := NewDivisor([3]Poly{f, g, lead}, []int{3, 5, 4}).Image(r, [3][]uint64{f.Coefficients, g.Coefficients, lead.Coefficients})
	if !errors.Is(err, ErrUnlucky) {
		t.Errorf("got %v", err)
	}
}

func TestInterpolationTakesFewPoints(t *testing.T) {
	r := NewRing(t.Context(), modp.First, 1<<20)
	for _, c := range []struct {
		exponents  []int
		mostPoints int
	}{
		{[]int{0}, 1},
		{[]int{0, 1, 2, 3, 4}, 5},
		{[]int{5000}, 2},
		{[]int{0, 7, 300, 301, 4999}, 10},
	} {
		want := map[int][2]uint64{}
		for k, e := range c.exponents {
			want[e] = [2]uint64{r.draw(), uint64(k % 2)}
		}
		points := -1
		valuesAt := func(x uint64) ([]uint64, error) {
			points++
			values := make([]uint64, 2)
			for e, coefficients := range want {
				r.AddMultiple(values, r.Pow(x, e), coefficients[:])
			}
			return values, nil
		}
		atStart, _ := valuesAt(3)
		powers, err := r.interpolate(5000, 3, atStart, valuesAt)
		got := map[int][2]uint64{}
		for _, p := range powers {
			got[p.exponent] = [2]uint64(p.coefficients)
		}
		if err != nil || !maps.Equal(got, want) || points > c.mostPoints {
			t.Errorf("got %v, %v from %d points; want %v", got, err, points, want)
		}
	}
}

func TestCommonDegrees(t *testing.T) {
	r := NewRing(t.Context(), modp.First, 1<<20)
	huge := table{{1 << 40, 0, 0}: 1, {0, 0, 0}: 1}
	vanishing := table{{1, 0, 0}: 0, {0, 0, 0}: 1} // as if the prime divided its lead
	for _, c := range []struct {
		f, g table
		want [3]int
	}{
		{left, right, [3]int{0, 0, 0}},
		{r.product(common, left), r.product(common, right), [3]int{2, 1, 3}},
		{r.product(common, huge), r.product(common, right), [3]int{2, 1, 3}},
		{r.product(vanishing, left), vanishing, [3]int{1, 0, 0}},
	} {
		point := r.Point(3)
		f, g := r.Lines(c.f.poly(), point), r.Lines(c.g.poly(), point)
		for v, want := range c.want {
			if got, err := r.CommonDegree(f, g, v); err != nil || got != want {
				t.Errorf("%v and %v in variable %d: got %d, %v; want %d", c.f, c.g, v, got, err, want)
			}
		}
	}
}

func TestTheBudgetIsKept(t *testing.T) {
	r := NewRing(t.Context(), modp.First, 5000)
	if _, err := r.gcd(r.Point(200), r.Point(200)); !errors.Is(err, work.ErrLimit) {
		t.Errorf("got %v", err)
	}
}

func TestRoots(t *testing.T) {
	r := NewRing(t.Context(), 11, 0)
	if roots, areSimple := r.Roots(Dense{2, 0, 1}); !areSimple || !slices.Equal(roots, []uint64{3, 8}) {
		t.Errorf("x^2 + 2 has the roots %v", roots)
	}
	if _, areSimple := r.Roots(Dense{1, 2, 1}); areSimple {
		t.Error("(x + 1)^2 has only simple roots")
	}
}
