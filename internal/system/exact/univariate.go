package exact

import (
	"math/big"
	"slices"

	"github.com/nilform/nilform/internal/kernel/linear"
	"github.com/nilform/nilform/internal/work"
)

// A univariate is a polynomial with Numbers as its coefficients, from degree 0.
type univariate = []Number

// inPowersOf takes a number that is not 0, and has v only in its numerator.
func (f *Field) inPowersOf(v int, a Number) univariate {
	const highestDegree = 1 << 16
	degree := a.Numerator().DegreeIn(v)
	if degree > highestDegree {
		f.Record(work.Limitf("a relation has a degree above %d", highestDegree))
		return univariate{a, a}
	}
	p := make(univariate, degree+1)
	for power, c := range a.Numerator().CollectIn(v) {
		p[power] = f.number(c.Fraction().Div(f.ctx, a.Denominator().Fraction()))
	}
	return p
}

// valueOf undoes inPowersOf.
func (f *Field) valueOf(p univariate, v int) (value Number) {
	for _, c := range slices.Backward(p) {
		value = f.Add(f.Mul(value, variable(v)), c)
	}
	return value
}

func (f *Field) scaled(c Number, p univariate) univariate { return linear.Scaled(General{f}, c, p) }

func (f *Field) trimmed(p univariate) univariate { return linear.Trimmed(General{f}, p) }

func (f *Field) divide(p, by univariate) (quotient, rest univariate) {
	return linear.Divide(General{f}, p, by)
}

// gcd takes a p that is trimmed. Modulo p, the divisor is cofactor·q.
func (f *Field) gcd(p, q univariate) (divisor, cofactor univariate) {
	var ofP univariate
	ofQ := univariate{integer(1)}
	for q = f.trimmed(q); len(q) > 0; {
		if len(q) == 1 {
			return q, ofQ
		}
		quotient, rest := f.divide(p, q)
		next := make(univariate, max(len(ofP), len(quotient)+len(ofQ)-1))
		copy(next, ofP)
		for k, c := range quotient {
			linear.AddMultiple(General{f}, next[k:], c.Neg(), ofQ)
		}
		p, q, ofP, ofQ = q, rest, ofQ, next
	}
	return p, ofP
}

func derivativeOf(p univariate) (derivative univariate) {
	for k, c := range p[1:] {
		derivative = append(derivative, c.Scale(big.NewRat(int64(k+1), 1)))
	}
	return derivative
}

// withoutRepeats returns the polynomial that has each root of p once.
func (f *Field) withoutRepeats(p univariate) univariate {
	repeated, _ := f.gcd(p, derivativeOf(p))
	if len(repeated) == 1 || f.Err() != nil {
		return p
	}
	simple, _ := f.divide(p, repeated)
	return simple
}
