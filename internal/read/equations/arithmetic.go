package equations

import (
	"math/big"
	"slices"

	"github.com/nilform/nilform/internal/read/formula"
)

// These build the formulas of solved equations as one would by hand: without a term 0 or a
// factor 1, and with the sign in front.

var zero, one = formula.NewInteger(0, 0), formula.NewInteger(1, 0)

// difference returns the sum of the first terms, less the sum of the second.
func difference(added, subtracted []*formula.Expr) *formula.Expr {
	terms := slices.Clone(added)
	for _, term := range subtracted {
		terms = append(terms, negated(term))
	}
	switch terms = slices.DeleteFunc(terms, (*formula.Expr).IsZero); len(terms) {
	case 0:
		return zero
	case 1:
		return terms[0]
	}
	return formula.NewSum(terms...)
}

func negated(e *formula.Expr) *formula.Expr {
	switch {
	case e.IsZero():
		return e
	case e.Op == formula.Negation:
		return e.Operands[0]
	case e.Op == formula.Sum && !slices.ContainsFunc(e.Operands, func(term *formula.Expr) bool { return term.Op == formula.Sum }):
		return difference(nil, e.Operands)
	}
	return formula.NewNegation(e, e.Position)
}

func product(factors ...*formula.Expr) *formula.Expr {
	if slices.ContainsFunc(factors, (*formula.Expr).IsZero) {
		return zero
	}
	switch factors = slices.DeleteFunc(factors, func(f *formula.Expr) bool { return f == one }); len(factors) {
	case 0:
		return one
	case 1:
		return factors[0]
	}
	if i := slices.IndexFunc(factors, func(f *formula.Expr) bool { return f.Op == formula.Negation }); i >= 0 {
		factors[i] = factors[i].Operands[0]
		return formula.NewNegation(product(factors...), 0)
	}
	return formula.NewProduct(factors...)
}

// folded returns the value of a formula of numbers if that is a whole number, and else the formula.
func folded(e *formula.Expr) *formula.Expr {
	value, err := formula.NewCalculator().Value(e)
	if err != nil || !value.IsInt() {
		return e
	}
	size := &formula.Expr{Op: formula.Number, Value: new(big.Rat).Abs(value)}
	if size.Value.Cmp(one.Value) == 0 {
		size = one
	}
	if value.Sign() < 0 {
		return formula.NewNegation(size, 0)
	}
	return size
}
