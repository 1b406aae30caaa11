// Package exact is the arithmetic of exact normal forms: quotients of polynomials
// in the parameters, linear algebra with them, and forms that have them as
// coefficients.
package exact

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/nilform/nilform/internal/work"
	"github.com/nilform/nilform/poly"
)

// A Number is a quotient of polynomials. Its variables are the parameters, then π,
// then any irrational constants.
type Number = poly.Fraction

// maxBits bounds the numbers of a system at its point.
const maxBits = 1 << 20

var errTooLarge = fmt.Errorf("%w: a number in the system has more than %d bits", work.ErrLimit, maxBits)

// A Field computes with Numbers, and notes what it has to assume of the parameters.
// It is a taylor.Field.
type Field struct {
	work.Failure
	ctx        context.Context
	parameters int

	irrationals []irrational
	nonzero     []poly.Poly
	positive    []poly.Poly
}

// NewField returns the field with so many parameters.
func NewField(ctx context.Context, parameters int) *Field {
	return &Field{ctx: ctx, parameters: parameters}
}

// Parameter returns parameter i, from 0.
func (f *Field) Parameter(i int) Number { return poly.Var(i + 1).Fraction() }

// Pi returns π. It satisfies no polynomial equation, so a variable stands for it.
func (f *Field) Pi() Number { return poly.Var(f.parameters + 1).Fraction() }

// Rational returns c.
func (f *Field) Rational(c *big.Rat) Number { return poly.Const(c).Fraction() }

// Literal returns c.
func (f *Field) Literal(c *big.Rat) Number { return f.Rational(c) }

func integer(n int64) Number { return poly.Int(n).Fraction() }

// IsZero reports whether a is 0 for all values of the parameters.
func (f *Field) IsZero(a Number) bool { return a.IsZero() }

// Add returns a + b.
func (f *Field) Add(a, b Number) Number {
	switch {
	case a.IsZero():
		return b
	case b.IsZero():
		return a
	}
	return f.number(a.Add(f.ctx, b))
}

// Mul returns a·b.
func (f *Field) Mul(a, b Number) Number {
	if a.IsZero() || b.IsZero() || f.Err() != nil {
		return Number{}
	}
	product := f.number(a.Mul(f.ctx, b))
	if bits(product) > maxBits {
		f.Record(errTooLarge)
	}
	return product
}

// over returns a/b, and assumes nothing.
func (f *Field) over(a, b Number) Number { return f.number(a.Div(f.ctx, b)) }

func (f *Field) number(a Number, err error) Number {
	f.Record(err)
	return a
}

func (f *Field) polynomial(p poly.Poly, err error) poly.Poly {
	f.Record(err)
	return p
}

// bits measures the rational factor of a.
func bits(a Number) int {
	content := a.Numerator().Content()
	return content.Num().BitLen() + content.Denom().BitLen() - 2
}

// Constant returns a as a rational number, if it holds no variable.
func Constant(a Number) (c *big.Rat, ok bool) {
	if a.Numerator().NumVariables() > 0 || a.Denominator().NumVariables() > 0 {
		return nil, false
	}
	return a.Numerator().Coefficient(), true
}

// Integer returns a as an integer, if it is one of at most 62 bits.
func (f *Field) Integer(a Number) (int, bool) {
	c, ok := Constant(a)
	if !ok || !c.IsInt() || c.Num().BitLen() > 62 {
		return 0, false
	}
	return int(c.Num().Int64()), true
}

// assumeNonzero notes that p must not vanish.
func (f *Field) assumeNonzero(p poly.Poly) {
	if p.NumVariables() > 0 && !slices.ContainsFunc(f.nonzero, p.Equal) {
		f.nonzero = append(f.nonzero, p)
	}
}

// Nonzero returns pairwise coprime polynomials in the parameters, none of which may vanish.
func (f *Field) Nonzero() []poly.Poly {
	return slices.DeleteFunc(f.coprimeFactors(f.nonzero), func(p poly.Poly) bool { return !f.hasParameters(p) })
}

// Positive returns the polynomials that were taken as positive, to choose a root.
func (f *Field) Positive() []poly.Poly { return f.positive }

func (f *Field) hasParameters(p poly.Poly) bool {
	for v := 1; v <= f.parameters; v++ {
		if p.DegreeIn(v) > 0 {
			return true
		}
	}
	return false
}
