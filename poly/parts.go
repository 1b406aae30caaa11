package poly

import (
	"iter"
	"math/big"
	"slices"
	"sort"
)

// Coefficient returns the coefficient of x1^exponents[0] · x2^exponents[1] ⋯,
// which is 0 if p has no such term. Without exponents it is the constant term.
func (p Poly) Coefficient(exponents ...int) *big.Rat {
	if p.IsZero() {
		return new(big.Rat)
	}
	t := p.terms
	wanted := make([]uint64, t.layout.words)
	for v, e := range exponents {
		if e == 0 {
			continue
		}
		if e < 0 || e > t.degree || v >= t.variables {
			return new(big.Rat)
		}
		t.add(wanted, v, e)
	}
	i, found := sort.Find(t.len(), func(i int) int { return compareMonomials(t.monomial(i), wanted) })
	if !found {
		return new(big.Rat)
	}
	return p.coefficient(i)
}

// HomogeneousPart returns the sum of the terms of p that have the total degree.
func (p Poly) HomogeneousPart(degree int) Poly { return p.degreesBetween(degree, degree) }

// Truncate returns the sum of the terms of p up to and including the total degree.
func (p Poly) Truncate(degree int) Poly { return p.degreesBetween(0, degree) }

func (p Poly) degreesBetween(low, high int) Poly {
	if p.IsZero() {
		return p
	}
	t := p.terms
	part := newTerms(t.variables, t.degree, 0)
	for i := range t.len() {
		if degree := t.termDegree(i); low <= degree && degree <= high {
			part.pushFrom(t, i)
		}
	}
	return part.normalized(p.scale)
}

// DegreeIn returns the highest power of xi in p, which is -1 for 0. It panics if i < 1.
func (p Poly) DegreeIn(i int) int {
	v := index(i)
	if p.IsZero() {
		return -1
	}
	degree := 0
	if v < p.terms.variables {
		for k := range p.Len() {
			degree = max(degree, p.terms.exponent(k, v))
		}
	}
	return degree
}

// CollectIn writes p as a polynomial in xi. It yields each power that occurs, highest
// first, with its coefficient, in which the other variables keep their numbers.
// It panics if i < 1.
func (p Poly) CollectIn(i int) iter.Seq2[int, Poly] {
	degree := p.DegreeIn(i)
	return func(yield func(int, Poly) bool) {
		if degree == 0 {
			yield(0, p)
		}
		if degree <= 0 {
			return
		}
		for _, s := range p.slabs(index(i)) {
			if !yield(s.power, s.coefficient) {
				return
			}
		}
	}
}

// A slab is the coefficient of one power of a variable: a polynomial in the others.
type slab struct {
	power       int
	coefficient Poly
}

// slabs writes p ≠ 0 as a polynomial in variable v, counted from 0, highest power first.
func (p Poly) slabs(v int) []slab {
	t := p.terms
	if v >= t.variables {
		return []slab{{0, p}}
	}
	byPower := map[int]*terms{}
	for i := range t.len() {
		e := t.exponent(i, v)
		part := byPower[e]
		if part == nil {
			part = newTerms(t.variables, t.degree, 0)
			byPower[e] = part
		}
		part.add(part.pushFrom(t, i), v, -e)
	}
	slabs := make([]slab, 0, len(byPower))
	for e, part := range byPower {
		slabs = append(slabs, slab{e, part.normalized(p.scale)})
	}
	slices.SortFunc(slabs, func(a, b slab) int { return b.power - a.power })
	return slabs
}

// isConstant reports whether no variable occurs in p.
func (p Poly) isConstant() bool { return p.NumVariables() == 0 }

// normal returns the multiple of p that is primitive with a positive leading coefficient.
func (p Poly) normal() Poly {
	if p.IsZero() {
		return p
	}
	return Poly{scale: ratio{one, one}, terms: p.terms}
}

// scaled returns c·p.
func (p Poly) scaled(c ratio) Poly {
	if p.IsZero() || c.num.isZero() {
		return Poly{}
	}
	p.scale.multiplyBy(&c)
	return p
}

// constantFactor returns the constant by which p differs from p.normal().
func (p Poly) constantFactor() Poly {
	if p.IsZero() {
		return p
	}
	return Poly{scale: p.scale, terms: unit.terms}
}

// Collect writes p as a polynomial in its first n variables. It yields the n exponents
// of each monomial, largest first, with its coefficient: a polynomial in the later
// variables, which are numbered from x1 again. It panics if n < 0.
func (p Poly) Collect(n int) iter.Seq2[[]int, Poly] {
	index(n + 1)
	return func(yield func([]int, Poly) bool) {
		t := p.terms
		for start, end := 0, 0; start < p.Len(); start = end {
			exponents := make([]int, n)
			leading := exponents[:min(n, t.variables)]
			for v := range leading {
				leading[v] = t.exponent(start, v)
			}
			for end < t.len() && t.startsWith(end, leading) {
				end++
			}
			if !yield(exponents, t.tails(start, end, len(leading)).normalized(p.scale)) {
				return
			}
		}
	}
}

// startsWith reports whether term i has these exponents of the first variables.
func (t *terms) startsWith(i int, exponents []int) bool {
	for v, e := range exponents {
		if t.exponent(i, v) != e {
			return false
		}
	}
	return true
}

// tails returns a run of terms that agree in their first n variables, without those.
func (t *terms) tails(start, end, n int) *terms {
	degree := t.degree
	for v := range n {
		degree -= t.exponent(start, v)
	}
	tails := newTerms(t.variables-n, degree, end-start)
	blank := make([]uint64, tails.layout.words)
	for i := start; i < end; i++ {
		m := tails.push(blank, t.coefficient(i))
		for v := n; v < t.variables; v++ {
			tails.add(m, v-n, t.exponent(i, v))
		}
	}
	return tails
}
