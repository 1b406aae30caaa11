// Package series has the numbers and the power series that results are made of.
package series

import (
	"cmp"
	"math/big"
	"slices"
)

// A Series is a power series up to the degree of its result, with Numbers as its
// coefficients. The zero value is 0.
type Series struct {
	Variables []string
	Terms     []Term // by rising degree, and largest first within one
	Symbols   *Symbols
}

// A Term is a coefficient times a monomial.
type Term struct {
	Exponents   []int
	Coefficient Number
}

// DegreeOf returns the total degree of a monomial.
func DegreeOf(exponents []int) (degree int) {
	for _, e := range exponents {
		degree += e
	}
	return degree
}

// CompareMonomials gives the order of the terms of a Series.
func CompareMonomials(a, b []int) int { return cmp.Or(DegreeOf(a)-DegreeOf(b), slices.Compare(b, a)) }

// UpTo returns the terms up to a degree.
func (s Series) UpTo(degree int) Series {
	s.Terms = slices.DeleteFunc(slices.Clone(s.Terms), func(t Term) bool { return DegreeOf(t.Exponents) > degree })
	return s
}

// Equal reports whether s and t have the same variables and terms.
func (s Series) Equal(t Series) bool {
	return slices.Equal(s.Variables, t.Variables) && slices.EqualFunc(s.Terms, t.Terms, func(a, b Term) bool {
		return slices.Equal(a.Exponents, b.Exponents) && a.Coefficient.Equal(b.Coefficient)
	})
}

// Merged returns the terms of the first run, with the others as their repeats.
// Each run has rational terms in the order of a Series.
func Merged(runs [][]Term) (terms []Term) {
	next := make([]int, len(runs))
	for _, t := range runs[0] {
		values := make([]*big.Rat, len(runs))
		for k, run := range runs {
			for next[k] < len(run) && CompareMonomials(run[next[k]].Exponents, t.Exponents) < 0 {
				next[k]++
			}
			values[k] = new(big.Rat)
			if next[k] < len(run) && slices.Equal(run[next[k]].Exponents, t.Exponents) {
				values[k], _ = run[next[k]].Coefficient.Rat()
			}
		}
		terms = append(terms, Term{t.Exponents, Approximately(values)})
	}
	return terms
}

// Coefficient takes exponents from which zeros at the end may be missing.
func (s Series) Coefficient(exponents ...int) Number {
	wanted := make([]int, len(s.Variables))
	extra := exponents[copy(wanted, exponents):]
	i, found := slices.BinarySearchFunc(s.Terms, wanted, func(t Term, wanted []int) int { return CompareMonomials(t.Exponents, wanted) })
	if !found || slices.ContainsFunc(extra, func(e int) bool { return e != 0 }) {
		return Number{}
	}
	return s.Terms[i].Coefficient
}
