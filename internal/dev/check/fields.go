package check

import (
	"math/big"

	"pgregory.net/rapid"

	"github.com/nilform/nilform/poly"
	"github.com/nilform/nilform/sl2"
)

// Nonlinear draws a field in n variables with a few terms from a degree up to 3. Some
// have a parameter, from those after the variables.
func Nonlinear(t *rapid.T, n, lowest, parameters int) sl2.Field {
	v := make(sl2.Field, n)
	for range 2*n + 1 {
		term := poly.Const(big.NewRat(rapid.Int64Range(-3, 3).Draw(t, "numerator"), rapid.Int64Range(1, 2).Draw(t, "denominator")))
		for range rapid.IntRange(lowest, 3).Draw(t, "degree") {
			term = term.Mul(poly.Var(rapid.IntRange(1, n).Draw(t, "variable")))
		}
		if p := rapid.IntRange(0, parameters).Draw(t, "parameter"); p > 0 {
			term = term.Mul(poly.Var(n + p))
		}
		row := rapid.IntRange(0, n-1).Draw(t, "row")
		v[row] = v[row].Add(term)
	}
	return v
}

// Identity returns the field (x1, …, xn).
func Identity(n int) (v sl2.Field) {
	for i := range n {
		v = append(v, poly.Var(i+1))
	}
	return v
}

// Truncated cuts off each component at a degree.
func Truncated(v sl2.Field, degree int) (cut sl2.Field) {
	for _, f := range v {
		cut = append(cut, f.Truncate(degree))
	}
	return cut
}

// Disguised returns f up to a degree in the coordinates y, where x = y + φ(y).
func Disguised(f, phi sl2.Field, degree int) sl2.Field {
	images, composed := Identity(len(f)).Add(phi), make(sl2.Field, len(f))
	for i, p := range f {
		for t := range p.Terms() {
			term := poly.Const(t.Coefficient)
			for v, e := range t.Exponents {
				factor := poly.Var(v + 1) // a parameter stays
				if v < len(f) {
					factor = images[v]
				}
				for range e {
					term = term.Mul(factor).Truncate(degree)
				}
			}
			composed[i] = composed[i].Add(term)
		}
	}
	// Each round of v = f(y + φ) - φ′·v gains a degree.
	v := composed
	for range degree {
		next := make(sl2.Field, len(f))
		for i := range next {
			next[i] = composed[i].Sub(phi[i].DerivativeAlong(v))
		}
		v = Truncated(next, degree)
	}
	return v
}
