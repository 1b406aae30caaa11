package stanley

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/nilform/nilform/internal/monomial"
	"github.com/nilform/nilform/internal/typeset"
	"github.com/nilform/nilform/internal/work"
	"github.com/nilform/nilform/poly"
)

// A Series is a Hilbert series Σ t^degree·z^weight as one fraction, whose
// denominator is a product of factors 1 - t^d·z^w. No whole factor divides the
// numerator, but the fraction need not be in lowest terms.
type Series struct {
	numerator poly.Poly
	factors   []Factor
}

// A Factor is (1 - t^Degree·z^Weight)^Power.
type Factor struct{ Degree, Weight, Power int }

func (f Factor) base() poly.Poly {
	// The exponents were checked with the variables.
	power, _ := poly.FromTerms(poly.Term{Coefficient: big.NewRat(1, 1), Exponents: []int{f.Degree, f.Weight}})
	return poly.Int(1).Sub(power)
}

// Series returns the Hilbert series of d, without listing its terms.
func (d Decomposition) Series(ctx context.Context) (Series, error) {
	classes, shapes, err := d.inside().Census(ctx)
	if err != nil || len(shapes) == 0 {
		return Series{}, err
	}
	slices.SortFunc(shapes, func(a, b monomial.Shape) int { return slices.Compare(a.Ring, b.Ring) })
	sum, err := sumShapes(ctx, classes, shapes)
	if err != nil {
		return Series{}, err
	}
	return sum.cancelled(ctx)
}

// sumShapes adds in a balanced tree. The shapes are sorted, so neighbours have
// nearly the same denominator and the early sums stay small.
func sumShapes(ctx context.Context, classes [][2]int, shapes []monomial.Shape) (sum Series, err error) {
	if ring := shapes[0].Ring; slices.Equal(ring, shapes[len(shapes)-1].Ring) {
		terms := make([]poly.Term, len(shapes))
		for i, shape := range shapes {
			terms[i] = poly.Term{Coefficient: new(big.Rat).SetInt(shape.Terms), Exponents: []int{shape.Degree, shape.Weight}}
		}
		for c, class := range classes {
			sum.factors = append(sum.factors, Factor{class[0], class[1], ring[c]})
		}
		sum.numerator, err = poly.FromTerms(terms...)
		return sum, err
	}
	var halves [2]Series
	for i, half := range [][]monomial.Shape{shapes[:len(shapes)/2], shapes[len(shapes)/2:]} {
		if halves[i], err = sumShapes(ctx, classes, half); err != nil {
			return Series{}, err
		}
	}
	for c, f := range halves[0].factors {
		f.Power = max(f.Power, halves[1].factors[c].Power)
		sum.factors = append(sum.factors, f)
		for i, half := range halves {
			for range f.Power - half.factors[c].Power {
				if halves[i].numerator, err = halves[i].numerator.MulContext(ctx, f.base()); err != nil {
					return Series{}, err
				}
			}
		}
	}
	sum.numerator = halves[0].numerator.Add(halves[1].numerator)
	return sum, nil
}

// cancelled returns s without the factors that divide its numerator.
func (s Series) cancelled(ctx context.Context) (Series, error) {
	terms := slices.Collect(s.numerator.Terms())
	slices.Reverse(terms)
	for i := len(s.factors) - 1; i >= 0; i-- {
		for f := &s.factors[i]; f.Power > 0 && ctx.Err() == nil; f.Power-- {
			quotient, ok := divide(terms, *f)
			if !ok {
				break
			}
			terms = quotient
		}
	}
	numerator, err := poly.FromTerms(terms...)
	if err != nil {
		return Series{}, err
	}
	return Series{numerator, slices.DeleteFunc(s.factors, func(f Factor) bool { return f.Power == 0 })}, ctx.Err()
}

func grade(term poly.Term) (g [2]int) {
	copy(g[:], term.Exponents)
	return g
}

// divide divides terms of rising degree by the base of f. Along each line in
// the direction of f the quotient is the running sum, which must end at 0.
func divide(terms []poly.Term, f Factor) (quotient []poly.Term, ok bool) {
	type position struct {
		step int
		sum  *big.Int
	}
	lines := map[[2]int]position{}
	for _, term := range terms {
		g := grade(term)
		step := g[0] / f.Degree
		line := [2]int{g[0] - step*f.Degree, g[1] - step*f.Weight}
		sum := new(big.Int).Set(term.Coefficient.Num())
		if last, open := lines[line]; open {
			c := new(big.Rat).SetInt(last.sum)
			for k := last.step; k < step; k++ {
				quotient = append(quotient, poly.Term{Coefficient: c, Exponents: []int{line[0] + k*f.Degree, line[1] + k*f.Weight}})
			}
			sum.Add(sum, last.sum)
		}
		if lines[line] = (position{step, sum}); sum.Sign() == 0 {
			delete(lines, line)
		}
	}
	if len(lines) > 0 {
		return nil, false
	}
	slices.SortFunc(quotient, func(a, b poly.Term) int { return a.Exponents[0] - b.Exponents[0] })
	return quotient, true
}

// Numerator returns the numerator, with x1 for t and x2 for z.
func (s Series) Numerator() poly.Poly { return s.numerator }

// Denominator returns the factors of the denominator, by degree and then weight.
func (s Series) Denominator() []Factor { return slices.Clone(s.factors) }

// Dimensions expands the series up to a degree. Entry [d][w] is the number of
// monomials of degree d and weight w, and each row ends at its last that is not 0.
func (s Series) Dimensions(ctx context.Context, degree int) ([][]*big.Int, error) {
	if degree < 0 {
		return nil, fmt.Errorf("%w: the degree %d is negative", ErrArgument, degree)
	}
	if err := work.PolynomialSize.Check(ctx, degree); err != nil {
		return nil, err
	}
	const entrySize = 2 // an entry takes the memory of two terms
	table, size := make([][]*big.Int, degree+1), 0
	entry := func(d, w int) *big.Int {
		for ; len(table[d]) <= w; size += entrySize {
			table[d] = append(table[d], new(big.Int))
		}
		return table[d][w]
	}
	for term := range s.numerator.Terms() {
		if g := grade(term); g[0] <= degree {
			entry(g[0], g[1]).Set(term.Coefficient.Num())
		}
	}
	for _, f := range s.factors {
		for range f.Power {
			for d := f.Degree; d <= degree; d++ {
				for w, n := range table[d-f.Degree] {
					sum := entry(d, w+f.Weight)
					sum.Add(sum, n)
				}
				if err := work.PolynomialSize.Check(ctx, size); err != nil {
					return nil, err
				}
			}
		}
	}
	for d := range table {
		for n := len(table[d]); n > 0 && table[d][n-1].Sign() == 0; n-- {
			table[d] = table[d][:n-1]
		}
	}
	return table, nil
}

// Equal reports whether s and t are the same rational function.
func (s Series) Equal(t Series) bool {
	crossed := func(p poly.Poly, factors []Factor) poly.Poly {
		for _, f := range factors {
			for range f.Power {
				p = p.Mul(f.base())
			}
		}
		return p
	}
	return crossed(s.numerator, t.factors).Equal(crossed(t.numerator, s.factors))
}

// String writes the series as (1 + t^2*z)/((1 - t*z)*(1 - t^2)).
func (s Series) String() string {
	top, bottom := s.write(typeset.Text)
	if bottom == "1" {
		return top
	}
	if s.numerator.Len() > 1 {
		top = "(" + top + ")"
	}
	if len(s.factors) > 1 {
		bottom = "(" + bottom + ")"
	}
	return top + "/" + bottom
}

// LaTeX writes the series as a fraction for math mode.
func (s Series) LaTeX() string {
	top, bottom := s.write(typeset.LaTeX)
	return `\frac{` + top + "}{" + bottom + "}"
}

func (s Series) write(n typeset.Notation) (top, bottom string) {
	power := func(g [2]int) string { return n.Product(n.Power("t", g[0]), n.Power("z", g[1])) }
	var terms []string
	for term := range s.numerator.Terms() {
		terms = append(terms, n.Term(term.Coefficient, power(grade(term))))
	}
	slices.Reverse(terms)
	return typeset.Sum(terms), n.Product(typeset.Map(s.factors, func(f Factor) string {
		return n.Power("(1 - "+power([2]int{f.Degree, f.Weight})+")", f.Power)
	})...)
}
