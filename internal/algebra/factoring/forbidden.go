package factoring

// By Theorem 11.8, ϑ^K is forbidden exactly when ΣK_j·π_j lies above a forbidden
// monomial of an input, or when for some i the sum over j > i lies above π_i, so
// that ϑ_i could have been factored out once more. The minimal forbidden
// monomials are therefore minimal covers of those targets. They are found by
// their number of factors, so that each round can skip the multiples of what the
// earlier ones found. A cutoff only narrows the primes that may come next.

import (
	"context"
	"slices"
	"sync/atomic"

	"github.com/nilform/nilform/internal/algebra/monomial"
	"github.com/nilform/nilform/internal/kernel/bitset"
	"github.com/nilform/nilform/internal/work"
)

// A target is entries to be covered by the primes from first on.
type target struct {
	entries monomial.Monomial
	first   int
}

type coverIndex struct {
	primes  []monomial.Monomial // their entries
	atLeast [][]bitset.Set      // [c][e-1] is the primes whose entry c is at least e

	vars      monomial.Variables // of the primes
	byDegree  monomial.ByDegree
	maxDegree int

	isMetered bool
	steps     atomic.Int64 // of the searches for three or more factors
}

func (index *coverIndex) having(c, e int) bitset.Set {
	if e > len(index.atLeast[c]) {
		return nil
	}
	return index.atLeast[c][e-1]
}

func (o Order) forbidden(ctx context.Context) (*monomial.Ideal, error) {
	primes, vars := o.Entries, o.Variables
	index := &coverIndex{
		primes: primes, atLeast: make([][]bitset.Set, o.Width), isMetered: o.IsMetered,
		vars: vars, byDegree: o.Cutoff.ByDegree(vars), maxDegree: o.Cutoff.Degree(),
	}
	targets := make([]target, 0, len(primes))
	for j, prime := range primes {
		if prime == nil {
			continue
		}
		for _, entry := range prime {
			for e := range entry.Exp {
				if e == len(index.atLeast[entry.Var]) {
					index.atLeast[entry.Var] = append(index.atLeast[entry.Var], bitset.New(len(primes)))
				}
				index.atLeast[entry.Var][e].Add(j)
			}
		}
		targets = append(targets, target{prime, j + 1})
	}
	for _, input := range o.Inputs {
		for _, m := range input.Ideal.Higher() {
			targets = append(targets, target{m.Renamed(func(v int) int { return v + input.Offset }), 0})
		}
	}
	pairs, err := index.pairsAbove(ctx, targets)
	if err != nil {
		return nil, err
	}
	for _, input := range o.Inputs {
		index.addInputPairs(pairs, input.Ideal, input.Offset)
	}
	for j, row := range pairs {
		if row != nil {
			index.byDegree.Restrict(row, index.maxDegree-vars[j].Degree)
		}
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

// newRows returns an empty row for each prime that may occur in a forbidden monomial.
func (index *coverIndex) newRows() []bitset.Set {
	count, words := 0, bitset.Words(len(index.primes))
	for _, prime := range index.primes {
		if prime != nil {
			count++
		}
	}
	rows, all := make([]bitset.Set, len(index.primes)), make(bitset.Set, count*words)
	for j, prime := range index.primes {
		if prime != nil {
			rows[j], all = all[:words:words], all[words:]
		}
	}
	return rows
}

// pairsAbove returns the symmetric rows of the pairs that cover some target.
func (index *coverIndex) pairsAbove(ctx context.Context, targets []target) ([]bitset.Set, error) {
	const batch = 512 // rows that repay handing a task to a core
	rows := index.newRows()
	err := work.Parallel(ctx, (len(rows)+batch-1)/batch, func(i int) error {
		index.fillRows(rows, i*batch, (i+1)*batch, targets)
		return nil
	})
	bitset.Symmetrize(rows)
	return rows, err
}

// fillRows works on the rows from start up to end. If two primes cover a target, one of them
// brings at least half of its first entry. The partners of that one are the primes that bring
// all that it lacks.
func (index *coverIndex) fillRows(rows []bitset.Set, start, end int, targets []target) {
	lacking := make([]bitset.Set, 0, 8)
	for _, t := range targets {
		firsts := index.having(t.entries[0].Var, (t.entries[0].Exp+1)/2)
		firsts = firsts[:min(len(firsts), bitset.Words(end))]
		for j := firsts.Next(max(start, t.first)); j >= 0; j = firsts.Next(j + 1) {
			lacking = lacking[:0]
			for _, entry := range t.entries {
				if short := entry.Exp - index.primes[j].Exponent(entry.Var); short > 0 {
					lacking = append(lacking, index.having(entry.Var, short))
				}
			}
			rows[j].UniteCommon(t.first, lacking)
		}
	}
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
		if input.Partners(v) == nil {
			continue
		}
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
