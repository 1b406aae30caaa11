package resonance

// Whether a monomial is prime depends only on the charges of its factors. So, as in a box
// product, the prime patterns are found first, and then filled with preferred monomials.
//
// A pattern grows by a factor whose charge points against the sum so far. Every least pattern
// of sum 0 is reached so: what it still lacks has the opposite sum, so one of those factors
// points against it. With one frequency this is the box product's rule to add to the lighter
// side. Patterns grow by their number of factors, and one that holds a prime is dropped.

import (
	"context"
	"math"
	"slices"

	"github.com/nilform/nilform/internal/algebra/charge"
	"github.com/nilform/nilform/internal/algebra/factoring"
	"github.com/nilform/nilform/internal/algebra/monomial"
	"github.com/nilform/nilform/internal/kernel/bitset"
	"github.com/nilform/nilform/internal/work"
)

// A balancer finds the least preferred monomials of a given charge. After its search for the
// primes it does not change.
type balancer struct {
	set     *monomial.Set
	isFree  bool            // so every pattern has a preferred monomial
	charges []charge.Charge // of the classes: distinct, not 0, and the largest first
	classOf []int           // by generator
	// primes has the prime patterns that have a class exactly so often.
	primes map[monomial.Power][]primePattern
}

// A growth is one search of a balancer.
type growth struct {
	*balancer
	*factoring.Classes
	ctx   context.Context
	steps int
}

type primePattern struct {
	counts  monomial.Monomial
	support uint64 // bit c mod 64 is set if class c occurs
}

// A pattern is a multiset of classes.
type pattern struct {
	counts  monomial.Grade
	support uint64
	sum     charge.Charge // of its charges, less the one that is wanted
	least   int           // a lower bound on the degree of a monomial that has it
	open    bitset.Set    // the classes by which it may grow
}

// newBalancer takes the charge of each generator of a set.
func newBalancer(set *monomial.Set, charges []charge.Charge) *balancer {
	b := &balancer{set: set, isFree: set.Ideal.Count() == 0, primes: map[monomial.Power][]primePattern{}}
	index := map[string]int{}
	for _, c := range slices.SortedStableFunc(slices.Values(charges), func(c, d charge.Charge) int { return d.Size() - c.Size() }) {
		if _, known := index[c.Key()]; !known && c.Size() > 0 {
			index[c.Key()] = len(b.charges)
			b.charges = append(b.charges, c)
		}
	}
	b.classOf = slices.Repeat([]int{factoring.NoClass}, len(charges))
	for v, c := range charges {
		if c.Size() > 0 {
			b.classOf[v] = index[c.Key()]
		}
	}
	return b
}

// least returns the least preferred monomials of the wanted charge, in the generators whose
// charge is not 0, and refuses more than room. The first call must be for the charge 0, and
// gives the primes.
func (b *balancer) least(ctx context.Context, wanted charge.Charge, room int) (found []monomial.Monomial, err error) {
	g := &growth{balancer: b, Classes: factoring.NewClasses(b.set, b.classOf, len(b.charges), work.NewPoller(ctx)), ctx: ctx}
	isPrime := wanted.Size() == 0
	level := []pattern{{counts: make(monomial.Grade, len(b.charges)), sum: wanted.Plus(-2, wanted), open: bitset.Full(len(b.charges))}}
	for len(level) > 0 {
		work.Report(ctx, "finding resonant primes", len(found), 0)
		if level, err = g.grow(level); err != nil {
			return nil, err
		}
		for _, p := range level {
			if p.sum.Size() > 0 {
				continue
			}
			if found = append(found, g.Fill(p.counts, 0, min(room, math.MaxInt-1)+1)...); len(found) > room {
				return nil, work.Generators.Exceeded(ctx)
			}
			if isPrime {
				b.addPrime(p)
			}
		}
		level = slices.DeleteFunc(level, func(p pattern) bool { return p.sum.Size() == 0 })
	}
	return found, ctx.Err()
}

// grow returns the patterns with one more factor. Once a class has had its turn, it is closed
// to the later children of that pattern, so each is reached in one way.
func (g *growth) grow(level []pattern) (next []pattern, err error) {
	// A pattern counts for several subproblems, and for more if it is wide or slow to test.
	const stepsPerSubproblem, stepsPerPattern = 64, 128
	for _, p := range level {
		for class := range p.open.All() {
			// Only the empty pattern can have the sum 0, and a prime may start with any class.
			if p.sum.Dot(g.charges[class]) >= 0 && p.sum.Size() > 0 {
				continue
			}
			if longer, ok := g.extended(p, class); ok {
				if longer.sum.Size() >= charge.Largest {
					return nil, charge.ErrTooLarge
				}
				next = append(next, longer)
				g.steps += stepsPerPattern + 4*(len(p.counts)+len(p.sum))
			}
			p.open.Remove(class)
		}
		if err := work.Subproblems.Check(g.ctx, g.steps/stepsPerSubproblem); err != nil {
			return nil, err
		}
	}
	return next, nil
}

// extended returns p with one more factor, unless that holds a prime or has no preferred monomial.
func (g *growth) extended(p pattern, class int) (_ pattern, ok bool) {
	p.counts[class]++
	defer func() { p.counts[class]-- }()
	least, support := p.least+g.Least[class], p.support|1<<(class%64)
	if least > g.set.Cutoff.Degree() || g.holdsPrime(p.counts, support, class) || !g.isFree && !g.Has(p.counts, 0) {
		return pattern{}, false
	}
	return pattern{slices.Clone(p.counts), support, p.sum.Plus(1, g.charges[class]), least, slices.Clone(p.open)}, true
}

// holdsPrime takes a pattern that held none before its last factor.
func (g *growth) holdsPrime(counts monomial.Grade, support uint64, last int) bool {
	candidates := g.primes[monomial.Power{Var: last, Exp: counts[last]}]
	g.steps += len(candidates) / 8
	isLacking := func(p monomial.Power) bool { return counts[p.Var] < p.Exp }
	for _, prime := range candidates {
		if prime.support&^support == 0 && !slices.ContainsFunc(prime.counts, isLacking) {
			return true
		}
	}
	return false
}

func (b *balancer) addPrime(p pattern) {
	prime := primePattern{monomial.FromExponents(p.counts), p.support}
	for _, power := range prime.counts {
		b.primes[power] = append(b.primes[power], prime)
	}
}
