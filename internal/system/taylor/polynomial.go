package taylor

import (
	"math/big"

	"github.com/nilform/nilform/poly"
)

// Polynomial returns the value of p in a field, given those of the variables that it holds.
func Polynomial[S any](field Field[S], p poly.Poly, variables []S) S {
	total := field.Rational(new(big.Rat))
	for term := range p.Terms() {
		product := field.Rational(term.Coefficient)
		for v, e := range term.Exponents {
			for range e {
				product = field.Mul(product, variables[v])
			}
		}
		total = field.Add(total, product)
	}
	return total
}
