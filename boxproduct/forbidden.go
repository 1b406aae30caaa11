package boxproduct

// By Theorem 11.8, ϑ^K is forbidden exactly when ΣK_j·π_j lies above a forbidden
// monomial of an input, or when for some i the sum over j > i lies above π_i, so
// that ϑ_i could have been factored out once more. The minimal forbidden
// monomials are therefore minimal covers of those targets. They are found by
// their number of factors, so that each round can skip the multiples of what the
// earlier ones found. A cutoff only narrows the primes that may come next.

import (
	"context"
	"slices"

	"github.com/nilform/nilform/internal/bitset"
	"github.com/nilform/nilform/internal/monomial"
	"github.com/nilform/nilform/internal/work"
)

// A target is entries to be covered by the primes from first on.
type target struct {
	entries monomial.Monomial
	first   int
}

type coverIndex struct {
	primes  []*prime
	atLeast [][]bitset.Set // [c][e-1] is the primes whose entry c is at least e

	vars      monomial.Variables // of the primes
	byDegree  monomial.ByDegree
	maxDegree int
}

func (index *coverIndex) having(c, e int) bitset.Set {
	if e > len(index.atLeast[c]) {
		return nil
	}
	return index.atLeast[c][e-1]
}

// forbiddenMonomials returns the ideal of the box product whose primes are given
// in factoring order.
func (p *product) forbiddenMonomials(ctx context.Context, primes []*prime, vars monomial.Variables) (*monomial.Ideal, error) {
	index := &coverIndex{
		primes: primes, atLeast: make([][]bitset.Set, p.strengthEntry()+3),
		vars: vars, byDegree: p.cutoff.ByDegree(vars), maxDegree: p.cutoff.Degree(),
	}
	var targets []target
	for j, prime := range primes {
		for _, entry := range prime.entries {
			for e := range entry.Exp {
				if e == len(index.atLeast[entry.Var]) {
					index.atLeast[entry.Var] = append(index.atLeast[entry.Var], bitset.New(len(primes)))
				}
				index.atLeast[entry.Var][e].Add(j)
			}
		}
		targets = append(targets, target{prime.entries, j + 1})
	}
	for _, input := range p.inputs() {
		for _, m := range input.Ideal.Higher() {
			targets = append(targets, target{m.Renamed(func(v int) int { return v + input.offset }), 0})
		}
	}
	pairs := index.pairsAbove(targets)
	for _, input := range p.inputs() {
		index.addInputPairs(pairs, input.Ideal, input.offset)
	}
	for j, row := range pairs {
		index.byDegree.Restrict(row, index.maxDegree-vars[j].Degree)
	}

	ideal := monomial.FromPairs(pairs)
	count := ideal.Count()
	for factors := 3; len(targets) > 0 && factors <= index.maxDegree; factors++ {
		if err := work.Forbidden.Check(ctx, count); err != nil {
			return nil, err
		}
		covers, open, err := index.coversOfSize(ctx, ideal, targets, factors)
		if err != nil {
			return nil, err
		}
		for _, m := range covers {
			ideal.Add(m)
		}
		count += len(covers)
		targets = open
	}
	return ideal, work.Forbidden.Check(ctx, count)
}

func (index *coverIndex) newRows() []bitset.Set {
	n, words := len(index.primes), bitset.Words(len(index.primes))
	rows, all := make([]bitset.Set, n), make(bitset.Set, n*words)
	for j := range rows {
		rows[j] = all[j*words : (j+1)*words : (j+1)*words]
	}
	return rows
}

// pairsAbove returns the symmetric rows of the pairs that cover some target.
func (index *coverIndex) pairsAbove(targets []target) []bitset.Set {
	rows, everything := index.newRows(), bitset.Full(len(index.primes))
	partners := bitset.New(len(index.primes))
	for _, t := range targets {
		// If two primes cover a target, one of them brings at least half of its first
		// entry. The partners of that one are the primes that bring all that it lacks.
		firsts := index.having(t.entries[0].Var, (t.entries[0].Exp+1)/2)
		for j := firsts.Next(t.first); j >= 0; j = firsts.Next(j + 1) {
			copy(partners, everything)
			index.byDegree.Restrict(partners, index.maxDegree-index.vars[j].Degree)
			partners.RemoveBelow(t.first)
			for _, entry := range t.entries {
				if short := entry.Exp - index.primes[j].entries.Exponent(entry.Var); short > 0 {
					partners.Intersect(index.having(entry.Var, short))
				}
			}
			rows[j].Unite(partners)
		}
	}
	for j, row := range rows {
		for k := range row.All() {
			rows[k].Add(j)
		}
	}
	return rows
}

// addInputPairs adds the pairs of primes whose factors form a forbidden pair of
// an input, whose entries start at offset.
func (index *coverIndex) addInputPairs(rows []bitset.Set, input *monomial.Ideal, offset int) {
	if input.Count() == len(input.Higher()) {
		return
	}
	using := make([][]int, input.Len()) // the primes that have each generator as a factor
	for v := range using {
		using[v] = slices.Collect(index.having(v+offset, 1).All())
	}
	clashing := bitset.New(len(index.primes))
	for v := range using {
		clear(clashing)
		for w := range input.Partners(v).All() {
			for _, j := range using[w] {
				clashing.Add(j)
			}
		}
		for _, j := range using[v] {
			rows[j].Unite(clashing)
		}
	}
}
