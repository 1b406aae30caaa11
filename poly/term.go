package poly

import (
	"fmt"
	"iter"
	"math/big"

	"github.com/nilform/nilform/internal/typeset"
)

// A Term is Coefficient · x1^Exponents[0] · x2^Exponents[1] ⋯.
type Term struct {
	Coefficient *big.Rat
	Exponents   []int
}

// FromTerms returns the sum of the terms, which may come in any order.
func FromTerms(terms ...Term) (Poly, error) {
	summands := make([]Poly, len(terms))
	for i, term := range terms {
		if term.Coefficient == nil {
			return Poly{}, fmt.Errorf("%w: term %d has no coefficient", ErrArgument, i+1)
		}
		degree := 0
		for v, e := range term.Exponents {
			if e < 0 {
				return Poly{}, fmt.Errorf("%w: term %d has the negative power x%d^%d", ErrArgument, i+1, v+1, e)
			}
			if e > MaxDegree-degree {
				return Poly{}, errDegree
			}
			degree += e
		}
		summands[i] = monomial(fromRat(term.Coefficient), term.Exponents, degree)
	}
	return Sum(summands...), nil
}

// Terms yields copies of the terms, largest first. Each has p.NumVariables()
// exponents.
func (p Poly) Terms() iter.Seq[Term] {
	return func(yield func(Term) bool) {
		variables := p.NumVariables()
		for i := range p.Len() {
			term := Term{p.coefficient(i), make([]int, variables)}
			for v := range variables {
				term.Exponents[v] = p.terms.exponent(i, v)
			}
			if !yield(term) {
				return
			}
		}
	}
}

// Equal reports whether t and u are the same term, whatever zeros end their exponents.
func (t Term) Equal(u Term) bool { return t.String() == u.String() }

// String writes the term as -3/2*x1^2*x3.
func (t Term) String() string { return t.write(typeset.Text) }

// LaTeX writes the term for math mode.
func (t Term) LaTeX() string { return t.write(typeset.LaTeX) }

func (t Term) write(n typeset.Notation) string {
	if t.Coefficient == nil || t.Coefficient.Sign() == 0 {
		return "0"
	}
	factors := make([]string, len(t.Exponents))
	for v, e := range t.Exponents {
		factors[v] = n.Power(n.Name(Names{}.Name(v+1)), e)
	}
	return n.Term(t.Coefficient, n.Product(factors...))
}
