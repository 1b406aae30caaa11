package ball

import (
	"math/big"
	"slices"
)

// Roots returns the real roots of a polynomial, from the least up. Its coefficients
// start with degree 0. It fails where roots cannot be told apart, as for a double one.
func Roots(p []Ball) (roots []Ball, ok bool) {
	degree := len(p) - 1
	if p[degree].Sign() == 0 || slices.ContainsFunc(p, func(c Ball) bool { return !c.IsKnown() }) {
		return nil, false
	}
	// All roots lie within Cauchy's bound. Around them lies a lopsided interval, so that
	// halving it does not hit simple numbers.
	reach := p[0].integer(1)
	for _, c := range p[:degree] {
		reach = reach.Add(c.Quo(p[degree]).Mul(c.integer(c.mid.Sign() * p[degree].Sign())))
	}
	if !reach.IsKnown() {
		return nil, false
	}
	low, high := reach.exactly(reach.size()).Mul(reach.exactly(big.NewFloat(-1.1))), reach.exactly(reach.size()).doubled(1)
	s := search{p: p, derivative: derivativeOf(p), steps: 20 * (degree + 1) * int(reach.mid.Prec())}
	ok = s.isolate(low.mid, high.mid)
	return s.roots, ok
}

func derivativeOf(p []Ball) (derivative []Ball) {
	for k, c := range p[1:] {
		derivative = append(derivative, c.Mul(c.integer(k+1)))
	}
	return derivative
}

type search struct {
	p, derivative []Ball
	roots         []Ball
	steps         int // that are left
}

// shifted returns the coefficients of p(x + t).
func shifted(p []Ball, x Ball) []Ball {
	q := slices.Clone(p)
	for low := range q {
		for k := len(q) - 2; k >= low; k-- {
			q[k] = q[k].Add(q[k+1].Mul(x))
		}
	}
	return q
}

func horner(p []Ball, x Ball) Ball {
	value := p[len(p)-1]
	for _, c := range slices.Backward(p[:len(p)-1]) {
		value = value.Mul(x).Add(c)
	}
	return value
}

// valuesOn bounds p on x by its expansion about the midpoint, which is tight on a short x.
func valuesOn(p []Ball, x Ball) Ball {
	return horner(shifted(p, x.exactly(x.mid)), Ball{x.blank(), x.radius})
}

// between returns a ball that holds both ends.
func (s *search) between(low, high *big.Float) Ball {
	like := s.p[0]
	centre := like.exactly(low).Add(like.exactly(high)).doubled(-1)
	return centre.widened(like.exactly(high).Sub(like.exactly(low)).doubled(-1).size())
}

func (s *search) signAt(x *big.Float) int { return horner(s.p, s.p[0].exactly(x)).Sign() }

// isolate halves an interval until p has no root on it, or is monotonic.
func (s *search) isolate(low, high *big.Float) bool {
	x := s.between(low, high)
	if valuesOn(s.p, x).Sign() != 0 {
		return true
	}
	if s.steps--; s.steps < 0 || s.signAt(low) == 0 || s.signAt(high) == 0 {
		return false
	}
	if valuesOn(s.derivative, x).Sign() != 0 {
		if s.signAt(low) == s.signAt(high) {
			return true
		}
		if root := s.newton(x); root.IsKnown() && root.radius.Cmp(x.doubled(-4).radius) < 0 {
			s.roots = append(s.roots, s.polished(root))
			return true
		}
	}
	return s.isolate(low, x.mid) && s.isolate(x.mid, high)
}

// newton returns a ball that holds any root that x holds, by the mean value theorem.
func (s *search) newton(x Ball) Ball {
	centre := x.exactly(x.mid)
	return centre.Sub(horner(s.p, centre).Quo(valuesOn(s.derivative, x)))
}

// polished takes Newton steps for as long as they gain, and the precision lasts.
func (s *search) polished(x Ball) Ball {
	floor := x.doubled(-2 * int(x.mid.Prec())).radius
	for x.radius.Cmp(floor) > 0 {
		next := s.newton(x)
		if !next.IsKnown() || next.doubled(1).radius.Cmp(x.radius) >= 0 {
			break
		}
		x = next
	}
	return x
}
