package substitute

import (
	"context"
	"fmt"
	"maps"
	"math"
	"math/big"
	"slices"

	"github.com/nilform/nilform/poly"
)

// A ComplexTerm is Re + i·Im times a monomial in the complex coordinates. An oscillation
// of size k has z1 … zk, and then their conjugates.
type ComplexTerm struct {
	Exponents []int
	Re, Im    poly.Fraction
}

// CheckComplex checks that the complex equations are the claimed real ones. There is one
// for each zero eigenvalue, and then one for each z.
func CheckComplex(ctx context.Context, claim Claim, equations [][]ComplexTerm) error {
	zeros := len(claim.Equations)
	for _, size := range claim.Oscillations {
		zeros -= 2 * size
	}
	coordinates := complexCoordinates(zeros, claim.Oscillations)
	for i, terms := range equations {
		re, im := differences{}, differences{}
		for _, t := range terms {
			m := monomialIn(coordinates, t.Exponents)
			// (a + ib)(c + id) = ac - bd + i(ad + bc)
			re.add(t.Re, m.re)
			re.add(t.Im, m.im.Neg())
			im.add(t.Re, m.im)
			im.add(t.Im, m.re)
		}
		if i < zeros {
			re.subtract(claim.Equations[i])
		} else {
			re.subtract(claim.Equations[2*i-zeros])
			im.subtract(claim.Equations[2*i-zeros+1])
		}
		for _, part := range []differences{re, im} {
			degree, err := part.lowestDegree(ctx, claim.Allowed)
			if err != nil {
				return err
			}
			if degree >= 0 {
				return fmt.Errorf("%w: complex equation %d differs from the real form in degree %d", ErrWrong, i+1, degree)
			}
		}
	}
	return nil
}

// A complexPoly is re + i·im, in the real coordinates.
type complexPoly struct{ re, im poly.Poly }

// complexCoordinates returns those that are not real, by their places from 0.
func complexCoordinates(zeros int, oscillations []int) map[int]complexPoly {
	coordinates, start := map[int]complexPoly{}, zeros
	for _, size := range oscillations {
		for j := range size {
			x, y := poly.Var(start+2*j+1), poly.Var(start+2*j+2)
			coordinates[start+j], coordinates[start+size+j] = complexPoly{x, y}, complexPoly{x, y.Neg()}
		}
		start += 2 * size
	}
	return coordinates
}

func monomialIn(coordinates map[int]complexPoly, exponents []int) complexPoly {
	p := complexPoly{re: poly.Int(1)}
	for v, e := range exponents {
		q, isComplex := coordinates[v]
		if !isComplex {
			q.re = poly.Var(v + 1)
		}
		for range e {
			p = complexPoly{p.re.Mul(q.re).Sub(p.im.Mul(q.im)), p.re.Mul(q.im).Add(p.im.Mul(q.re))}
		}
	}
	return p
}

// differences has, by the text of each monomial, numbers that should add up to 0.
type differences map[string][]Term

func (d differences) add(c poly.Fraction, p poly.Poly) {
	for term := range p.Terms() {
		d.put(Term{Exponents: term.Exponents, Coefficient: c.Scale(term.Coefficient)})
	}
}

func (d differences) subtract(terms []Term) {
	for _, t := range terms {
		d.put(Term{Exponents: t.Exponents, Coefficient: t.Coefficient.Scale(big.NewRat(-1, 1))})
	}
}

func (d differences) put(t Term) {
	for len(t.Exponents) > 0 && t.Exponents[len(t.Exponents)-1] == 0 {
		t.Exponents = t.Exponents[:len(t.Exponents)-1]
	}
	key := fmt.Sprint(t.Exponents)
	d[key] = append(d[key], t)
}

// lowestDegree returns that of a sum that is larger than is allowed, or -1. An exact
// claim allows nothing.
func (d differences) lowestDegree(ctx context.Context, allowed []float64) (int, error) {
	var degrees []int
	for terms := range maps.Values(d) {
		var sum poly.Fraction
		for _, t := range terms {
			var err error
			if sum, err = sum.Add(ctx, t.Coefficient); err != nil {
				return 0, err
			}
		}
		degree := 0
		for _, e := range terms[0].Exponents {
			degree += e
		}
		size, _ := sum.Numerator().Coefficient().Float64()
		// Writing out z^d multiplies an error by up to 2^d.
		if allowed == nil && !sum.IsZero() || allowed != nil && math.Abs(size) > math.Ldexp(allowed[degree], degree) {
			degrees = append(degrees, degree)
		}
	}
	if len(degrees) == 0 {
		return -1, nil
	}
	return slices.Min(degrees), nil
}
