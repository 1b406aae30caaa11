package graded

import (
	"math/big"
	"slices"

	"github.com/nilform/nilform/internal/algebra/monomial"
	"github.com/nilform/nilform/poly"
	"github.com/nilform/nilform/sl2"
)

// Primitive scales a field that is not 0.
func Primitive(v sl2.Field) sl2.Field {
	var leading []poly.Poly // one term with the content and the sign of each component
	for i, f := range v {
		for term := range f.Terms() {
			leading = append(leading, poly.Var(i+1).Scale(f.Content()).Scale(big.NewRat(int64(term.Coefficient.Sign()), 1)))
			break
		}
	}
	all := poly.Sum(leading...)
	scale := all.Content()
	if slices.Collect(all.Terms())[0].Coefficient.Sign() < 0 {
		scale.Neg(scale)
	}
	return v.Mul(poly.Const(scale.Inv(scale)))
}

// A FieldSpan holds independent fields with different leading terms, each with the
// coefficient 1. A field v is held as the one polynomial Σ v_i·x_(n+i).
type FieldSpan map[string]poly.Poly

// Add reports whether the span grew.
func (s FieldSpan) Add(v sl2.Field) bool {
	var terms []poly.Poly
	for i, f := range v {
		if !f.IsZero() {
			terms = append(terms, f.Mul(poly.Var(len(v)+i+1)))
		}
	}
	for rest := poly.Sum(terms...); !rest.IsZero(); {
		lead := leadingTerm(rest)
		key := monomial.FromExponents(lead.Exponents).Key()
		other, taken := s[key]
		if !taken {
			s[key] = rest.Scale(new(big.Rat).Inv(lead.Coefficient))
			return true
		}
		rest = rest.Sub(other.Scale(lead.Coefficient))
	}
	return false
}

func leadingTerm(f poly.Poly) poly.Term {
	for term := range f.Terms() {
		return term
	}
	return poly.Term{}
}
