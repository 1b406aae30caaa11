package conservation

import (
	"context"
	"math/big"
	"slices"

	"github.com/nilform/nilform/internal/kernel/linear"
	"github.com/nilform/nilform/internal/work"
	"github.com/nilform/nilform/poly"
)

// fractions is a linear.Field. Its 0 is nil, which keeps sparse matrices small.
type fractions struct {
	work.Failure
	ctx context.Context
}

func whole(p poly.Poly) *poly.Fraction {
	if p.IsZero() {
		return nil
	}
	a := p.Fraction()
	return &a
}

func (f *fractions) keep(a poly.Fraction, err error) *poly.Fraction {
	if f.Record(err); a.IsZero() || f.Err() != nil {
		return nil
	}
	return &a
}

func (f *fractions) value(a *poly.Fraction) poly.Fraction {
	if a == nil {
		return poly.Fraction{}
	}
	return *a
}

func (f *fractions) Zero() *poly.Fraction         { return nil }
func (f *fractions) One() *poly.Fraction          { return whole(poly.Int(1)) }
func (f *fractions) IsZero(a *poly.Fraction) bool { return a == nil }
func (f *fractions) Cost(a *poly.Fraction) int    { return a.Numerator().Len() + a.Denominator().Len() }

func (f *fractions) Neg(a *poly.Fraction) *poly.Fraction {
	if a == nil {
		return nil
	}
	return f.keep(a.Neg(), nil)
}

func (f *fractions) Inverse(a *poly.Fraction) *poly.Fraction {
	return f.keep(f.value(a).Pow(f.ctx, -1))
}

func (f *fractions) Add(a, b *poly.Fraction) *poly.Fraction {
	if b == nil {
		return a
	}
	return f.keep(f.value(a).Add(f.ctx, *b))
}

func (f *fractions) Mul(a, b *poly.Fraction) *poly.Fraction {
	if a == nil || b == nil {
		return nil
	}
	return f.keep(a.Mul(f.ctx, *b))
}

// primitive scales a vector to polynomials without a common factor. Most of them have
// no minus sign, or else the first has none.
func (f *fractions) primitive(v []*poly.Fraction) Law {
	law := make(Law, len(v))
	first := linear.FirstNonzero(f, v)
	if first < 0 {
		return law
	}
	scale := f.Inverse(v[first])
	for _, c := range v {
		scale = f.Mul(scale, whole(f.value(f.Mul(c, scale)).Denominator()))
		if c := f.Mul(c, scale); c != nil {
			scale = f.Mul(scale, whole(poly.Const(new(big.Rat).SetInt(c.Numerator().Content().Denom()))))
		}
	}
	negated := slices.Clone(law)
	for i, c := range v {
		law[i] = f.value(f.Mul(c, scale)).Numerator()
		negated[i] = law[i].Neg()
	}
	if minusSigns(negated) < minusSigns(law) {
		return negated
	}
	return law
}

// without takes a variable out of a law, by a multiple of another that holds it.
func (f *fractions) without(law Law, variable int, other Law) Law {
	if law[variable].IsZero() {
		return law
	}
	factor := f.Mul(whole(law[variable].Neg()), f.Inverse(whole(other[variable])))
	sum := make([]*poly.Fraction, len(law))
	for i := range sum {
		sum[i] = f.Add(whole(law[i]), f.Mul(factor, whole(other[i])))
	}
	return f.primitive(sum)
}
