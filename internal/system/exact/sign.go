package exact

import (
	"errors"
	"math/big"
	"slices"

	"github.com/nilform/nilform/poly"
)

// ErrSign is the error for a sign that cannot be told.
var ErrSign = errors.New("depends on the sign of a symbol")

// Sign returns the sign that a has wherever it is not 0, and assumes that it is not.
func (f *Field) Sign(a Number) (int, error) {
	sign := f.evidentSign(a.Numerator()) * f.evidentSign(a.Denominator())
	if sign == 0 {
		return 0, ErrSign
	}
	return sign, f.assumeInvertible(a)
}

// evidentSign returns 1 or -1 if p plainly never has the other sign, and else 0.
func (f *Field) evidentSign(p poly.Poly) int {
	if p.IsZero() {
		return 0
	}
	constant, factors := f.squareFree(p)
	sign := constant.Sign()
	for _, factor := range factors {
		if factor.Power%2 == 1 {
			sign *= f.signOfFactor(factor.Base)
		}
	}
	return sign
}

// signOfFactor is evidentSign for a polynomial whose first coefficient is positive.
func (f *Field) signOfFactor(p poly.Poly) int {
	if !f.hasParameters(p) && p.NumVariables() == f.parameters+1 {
		return f.signAtPi(p)
	}
	for term := range p.Terms() {
		if term.Coefficient.Sign() < 0 {
			return 0
		}
		for v, e := range term.Exponents {
			if e%2 == 1 && !f.isPositive(v) {
				return 0
			}
		}
	}
	return 1
}

// isPositive tells it of a variable, from 0.
func (f *Field) isPositive(v int) bool {
	return v == f.parameters || v > f.parameters && f.irrationals[v-f.parameters-1].positive
}

// signAtPi bounds a polynomial in π from both sides, by 40 decimals.
func (f *Field) signAtPi(p poly.Poly) int {
	below, _ := new(big.Rat).SetString("3.1415926535897932384626433832795028841971")
	above, _ := new(big.Rat).SetString("3.1415926535897932384626433832795028841972")
	least, most := new(big.Rat), new(big.Rat)
	for term := range p.Terms() {
		single := f.polynomial(poly.FromTerms(term))
		var values []*big.Rat
		for _, pi := range []*big.Rat{below, above} {
			value, err := single.Evaluate(slices.Repeat([]*big.Rat{pi}, f.parameters+1)...)
			if err != nil {
				return 0
			}
			values = append(values, value)
		}
		least.Add(least, slices.MinFunc(values, (*big.Rat).Cmp))
		most.Add(most, slices.MaxFunc(values, (*big.Rat).Cmp))
	}
	if least.Sign() != most.Sign() {
		return 0
	}
	return least.Sign()
}
