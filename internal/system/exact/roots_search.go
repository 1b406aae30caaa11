package exact

import (
	"math/big"
	"slices"
)

// A rootSearch looks in a tower for a root of prime index, of either sign.
//
// Let the last relation be rᵐ = c. A real root of b·rʲ that lies in the field is y·rⁱ,
// with b and y from below (Mordell, Siegel). A square root of a + b·√c is x + y·√c, with
// 2x² = a ± √(a² - b²c). Other roots are missed, and may later narrow their relations.
type rootSearch struct {
	*Field
	prime     int
	stepsLeft int
}

func (s *rootSearch) in(tower []relation, a Number) (root Number, found bool) {
	if s.stepsLeft--; s.stepsLeft < 0 || a.IsZero() || s.Err() != nil {
		return root, false
	}
	if len(tower) == 0 {
		outside, inside := s.extracted(a, s.prime)
		if s.prime > 2 && inside.Equal(integer(-1)) {
			return outside.Neg(), true
		}
		return outside, inside.Equal(integer(1))
	}
	below, r := tower[:len(tower)-1], tower[len(tower)-1]
	p := s.inPowersOf(r.variable, a)
	j, m := len(p)-1, r.degree()
	isMonomial := !slices.ContainsFunc(p[:j], func(c Number) bool { return !c.IsZero() })
	switch {
	case j == 0 && (m == 1 || !r.isPure()):
		return s.in(below, a)
	case isMonomial && r.isPure():
		for i := range m {
			if excess := j - i*s.prime; excess%m == 0 {
				if y, found := s.in(below, s.Mul(p[j], s.Raised(r.monic[0].Neg(), excess/m))); found {
					return s.Mul(y, s.Raised(variable(r.variable), i)), true
				}
			}
		}
	case m == 2 && s.prime == 2 && r.isPure():
		return s.denested(below, r, p[0], p[1])
	}
	return root, false
}

// denested looks for a square root of a + b·r.
func (s *rootSearch) denested(below []relation, r relation, a, b Number) (root Number, found bool) {
	half := big.NewRat(1, 2)
	d, found := s.in(below, s.Add(s.Mul(a, a), s.Mul(s.Mul(b, b), r.monic[0])))
	if !found {
		return root, false
	}
	for _, d := range []Number{d, d.Neg()} {
		if x, found := s.in(below, s.Add(a, d).Scale(half)); found && !s.IsZero(x) {
			return s.valueOf(univariate{x, s.over(b, x).Scale(half)}, r.variable), true
		}
	}
	return root, false
}
