package normalize

import (
	"cmp"
	"iter"
	"math/big"
	"slices"

	"github.com/nilform/nilform/internal/write/typeset"
	"github.com/nilform/nilform/poly"
)

// A Series is a power series up to the degree of its result, with Numbers as its
// coefficients. The zero value is 0.
type Series struct {
	variables []string
	terms     []term // by rising degree, and largest first within one
	symbols   *symbols
}

type term struct {
	exponents   []int
	coefficient Number
}

func degreeOf(exponents []int) (degree int) {
	for _, e := range exponents {
		degree += e
	}
	return degree
}

func compareMonomials(a, b []int) int { return cmp.Or(degreeOf(a)-degreeOf(b), slices.Compare(b, a)) }

// Variables returns the names of the variables. In the equations and the
// transformation they are the coordinates, and then the deviations.
func (s Series) Variables() []string { return slices.Clone(s.variables) }

// Coefficient returns the coefficient of the monomial with the given exponents of
// the variables. Those that are left out are 0. Beyond the degree of the result,
// and for a monomial that the variables do not have, it is 0.
func (s Series) Coefficient(exponents ...int) Number {
	wanted := make([]int, len(s.variables))
	extra := exponents[copy(wanted, exponents):]
	i, found := slices.BinarySearchFunc(s.terms, wanted, func(t term, wanted []int) int { return compareMonomials(t.exponents, wanted) })
	if !found || slices.ContainsFunc(extra, func(e int) bool { return e != 0 }) {
		return Number{}
	}
	return s.terms[i].coefficient
}

// Terms yields the exponents and the coefficient of each term, by rising degree.
func (s Series) Terms() iter.Seq2[[]int, Number] {
	return func(yield func([]int, Number) bool) {
		for _, t := range s.terms {
			if !yield(slices.Clone(t.exponents), t.coefficient) {
				return
			}
		}
	}
}

// Len returns the number of terms.
func (s Series) Len() int { return len(s.terms) }

// Polynomial returns the series in x1, x2, …: first its variables, then the
// parameters, and then π. It fails if a coefficient has one of those in its denominator.
func (s Series) Polynomial() (poly.Poly, error) {
	var terms []poly.Term
	for _, t := range s.terms {
		if t.coefficient.value.Denominator().NumVariables() > 0 {
			return poly.Poly{}, argumentf("the coefficient %s is no polynomial; use Terms", abridged(t.coefficient.String()))
		}
		for part := range t.coefficient.value.Numerator().Terms() {
			terms = append(terms, poly.Term{Coefficient: part.Coefficient, Exponents: slices.Concat(t.exponents, part.Exponents)})
		}
	}
	return poly.FromTerms(terms...)
}

// upTo returns the terms up to a degree.
func (s Series) upTo(degree int) Series {
	s.terms = slices.DeleteFunc(slices.Clone(s.terms), func(t term) bool { return degreeOf(t.exponents) > degree })
	return s
}

// Equal reports whether s and t have the same variables and terms.
func (s Series) Equal(t Series) bool {
	return slices.Equal(s.variables, t.variables) && slices.EqualFunc(s.terms, t.terms, func(a, b term) bool {
		return slices.Equal(a.exponents, b.exponents) && a.coefficient.Equal(b.coefficient)
	})
}

// String writes the series, as a*u1^2 + (b + 2*p)*u1*u2. A numerical one shows only
// the digits and the terms that their uncertainties support.
func (s Series) String() string { return s.symbols.speller(typeset.Text).series(s) }

// LaTeX writes the same as String for math mode, without line breaks.
func (s Series) LaTeX() string { return s.symbols.speller(typeset.LaTeX).series(s) }

// MarshalText writes the series with all its digits, so that it is a string in JSON.
func (s Series) MarshalText() ([]byte, error) {
	return []byte(s.symbols.speller(typeset.Text).withAllDigits().series(s)), nil
}

// merged returns the terms of the first run, with the others as their repeats.
// Each run has rational terms in the order of a Series.
func merged(runs [][]term) (terms []term) {
	next := make([]int, len(runs))
	for _, t := range runs[0] {
		values := make([]*big.Rat, len(runs))
		for k, run := range runs {
			for next[k] < len(run) && compareMonomials(run[next[k]].exponents, t.exponents) < 0 {
				next[k]++
			}
			values[k] = new(big.Rat)
			if next[k] < len(run) && slices.Equal(run[next[k]].exponents, t.exponents) {
				values[k], _ = run[next[k]].coefficient.Rat()
			}
		}
		terms = append(terms, term{t.exponents, approximately(values)})
	}
	return terms
}
