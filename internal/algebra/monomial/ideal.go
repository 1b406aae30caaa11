package monomial

import (
	"iter"
	"math"
	"slices"

	"github.com/nilform/nilform/internal/kernel/bitset"
)

// Unbounded is the exponent of a variable that has no highest power.
const Unbounded = math.MaxInt

// An Ideal holds the minimal generators of a proper monomial ideal: the
// forbidden monomials of a standard set. Nearly all are quadratic in practice,
// and those are kept as a graph. It does not change once it is shared.
type Ideal struct {
	n        int
	alive    bitset.Set   // the variables that are not themselves forbidden
	pairs    []bitset.Set // pairs[v] has w if v·w is forbidden; nil if there is none
	higher   []Monomial
	higherOf [][]occurrence // by variable
}

// An occurrence is a higher monomial that has some variable, with two more of its
// factors. Those rule most out without a look at the monomial.
type occurrence struct{ index, second, third int32 }

// NewIdeal returns the ideal in n variables that the monomials generate. None
// of them may be 1.
func NewIdeal(n int, generators ...Monomial) *Ideal {
	ideal := FromPairs(make([]bitset.Set, n))
	for _, m := range slices.SortedFunc(slices.Values(generators), CompareGraded) {
		if ideal.IsStandard(m) {
			ideal.Add(m)
		}
	}
	return ideal
}

// FromPairs returns the quadratic ideal with the given symmetric rows, which it keeps.
func FromPairs(pairs []bitset.Set) *Ideal {
	n := len(pairs)
	return &Ideal{n: n, alive: bitset.Full(n), pairs: pairs, higherOf: make([][]occurrence, n)}
}

// Add adds a generator that neither divides nor is a multiple of another.
func (id *Ideal) Add(m Monomial) {
	switch m.Factors() {
	case 1:
		id.alive.Remove(m[0].Var)
	case 2:
		v, w := m[0].Var, m[len(m)-1].Var
		for range 2 {
			if id.pairs[v] == nil {
				id.pairs[v] = bitset.New(id.n)
			}
			id.pairs[v].Add(w)
			v, w = w, v
		}
	default:
		for _, p := range m {
			others := make([]int32, 0, 4)
			for i := len(m) - 1; len(others) < 2; i-- {
				times := m[i].Exp
				if m[i] == p {
					times--
				}
				for range min(2, times) {
					others = append(others, int32(m[i].Var))
				}
			}
			id.higherOf[p.Var] = append(id.higherOf[p.Var], occurrence{int32(len(id.higher)), others[0], others[1]})
		}
		id.higher = append(id.higher, m)
	}
}

// Len returns the number of variables.
func (id *Ideal) Len() int { return id.n }

// Alive returns a new set of the variables that are standard.
func (id *Ideal) Alive() bitset.Set { return slices.Clone(id.alive) }

// CopyAlive writes the same into a set of that size.
func (id *Ideal) CopyAlive(set bitset.Set) { copy(set, id.alive) }

// Partners returns the w for which v·w is a generator. It must not be changed.
func (id *Ideal) Partners(v int) bitset.Set { return id.pairs[v] }

// Involves reports whether v occurs in a generator.
func (id *Ideal) Involves(v int) bool {
	return !id.alive.Has(v) || id.pairs[v].Next(0) >= 0 || len(id.higherOf[v]) > 0
}

// Higher returns the generators with three or more factors. It must not be changed.
func (id *Ideal) Higher() []Monomial { return id.higher }

// Count returns the number of minimal generators.
func (id *Ideal) Count() int {
	ends := 0
	for v, row := range id.pairs {
		if ends += row.Count(); row.Has(v) {
			ends++
		}
	}
	return id.n - id.alive.Count() + ends/2 + len(id.higher)
}

// Generators yields the minimal generators in the order of CompareGraded.
func (id *Ideal) Generators() iter.Seq[Monomial] {
	return func(yield func(Monomial) bool) {
		for v := range id.n {
			if !id.alive.Has(v) && !yield(Of(v)) {
				return
			}
		}
		for v, row := range id.pairs {
			for w := row.Next(v); w >= 0; w = row.Next(w + 1) {
				if !yield(Of(v, w)) {
					return
				}
			}
		}
		slices.Values(slices.SortedFunc(slices.Values(id.higher), CompareGraded))(yield)
	}
}

// Renamed returns the ideal with variable v replaced by to[v], a permutation.
func (id *Ideal) Renamed(to []int) *Ideal {
	renamed := NewIdeal(id.n)
	for m := range id.Generators() {
		renamed.Add(m.Renamed(func(v int) int { return to[v] }))
	}
	return renamed
}

// Widened returns the same ideal in n variables, of which it has the first.
func (id *Ideal) Widened(n int) *Ideal {
	wide := NewIdeal(n)
	for v, row := range id.pairs {
		if !id.alive.Has(v) {
			wide.alive.Remove(v)
		}
		if row != nil {
			wide.pairs[v] = bitset.New(n)
			copy(wide.pairs[v], row)
		}
	}
	for _, m := range id.higher {
		wide.Add(m)
	}
	return wide
}

// IsStandard reports whether m lies outside the ideal.
func (id *Ideal) IsStandard(m Monomial) bool {
	for i, p := range m {
		if !id.alive.Has(p.Var) || p.Exp > 1 && id.pairs[p.Var].Has(p.Var) {
			return false
		}
		for _, q := range m[:i] {
			if id.pairs[p.Var].Has(q.Var) {
				return false
			}
		}
		for _, h := range id.higherOf[p.Var] {
			if f := id.higher[h.index]; f[0].Var == p.Var && f.Divides(m) {
				return false
			}
		}
	}
	return true
}

// IsFree reports whether every monomial in the variables is standard.
func (id *Ideal) IsFree(variables []int) bool {
	highest := slices.Sorted(slices.Values(variables))
	m := make(Monomial, len(highest))
	for i, v := range highest {
		m[i] = Power{v, Unbounded}
	}
	return id.IsStandard(m)
}

// Narrow serves searches that build a standard monomial factor by factor. After
// exponents[v] was raised, it takes out of allowed the variables by which the
// monomial can no longer be multiplied.
func (id *Ideal) Narrow(allowed bitset.Set, exponents []int, v int) {
	allowed.Subtract(id.pairs[v])
	for _, h := range id.higherOf[v] {
		if exponents[h.second]|exponents[h.third] != 0 {
			id.higher[h.index].forbidLast(allowed, exponents)
		}
	}
}

// forbidLast takes a variable out of allowed if it is all that the exponents lack of m.
func (m Monomial) forbidLast(allowed bitset.Set, exponents []int) {
	missing, last := 0, 0
	for _, p := range m {
		if short := p.Exp - exponents[p.Var]; short > 0 {
			missing += short
			last = p.Var
		}
		if missing > 1 {
			return
		}
	}
	if missing == 1 {
		allowed.Remove(last)
	}
}

// HighestPower returns the highest exponent that v can have beside the other
// exponents, none of which is on a partner of v, or Unbounded.
func (id *Ideal) HighestPower(exponents []int, v int) int {
	highest := Unbounded
	if id.pairs[v].Has(v) {
		highest = 1
	}
	for _, h := range id.higherOf[v] {
		if int(h.second) != v && exponents[h.second] == 0 {
			continue
		}
		f := id.higher[h.index]
		if !slices.ContainsFunc(f, func(p Power) bool { return p.Var != v && exponents[p.Var] < p.Exp }) {
			highest = min(highest, f.Exponent(v)-1)
		}
	}
	return highest
}
