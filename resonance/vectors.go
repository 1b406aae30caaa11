package resonance

// The equivariants of S + N have a basis of the (α^k, e)^(s), where e is the bottom vector of
// a block, and α^k is a preferred monomial that has the block's eigenvalue as its charge and at
// least the weight s. A prime can be factored out of that if the weight that remains is still s.
// What is left when none can is a prime vector.

import (
	"cmp"
	"context"
	"math"
	"slices"
	"strconv"

	"github.com/nilform/nilform/internal/algebra/factoring"
	"github.com/nilform/nilform/internal/algebra/graded"
	"github.com/nilform/nilform/internal/algebra/monomial"
	"github.com/nilform/nilform/internal/work"
)

// primeVectors is what all orders and styles of a module share.
type primeVectors struct {
	*primes
	families []*family

	// By their numbers:
	list            []primeVector
	vectorVariables monomial.Variables
}

// A family is the operands α^k of the prime vectors of one strength, for all blocks that have
// one eigenvalue.
type family struct {
	strength int
	operands []monomial.Monomial
}

type primeVector struct {
	graded.Vector
	family  *family
	operand int // in the family
}

// vectorsPerGenerator makes the limit on generators one on prime vectors, as in package boost.
const vectorsPerGenerator = 10

func newPrimeVectors(ctx context.Context, p *primes) (*primeVectors, error) {
	v := &primeVectors{primes: p}
	room := min(work.Generators.Max(ctx), math.MaxInt/vectorsPerGenerator) * vectorsPerGenerator
	byCharge := map[string][]*family{}
	for block, size := range p.nilpotent.Triad().Sizes() {
		key := p.spectrum.Charges[block].Key()
		for s := range size {
			if s == len(byCharge[key]) {
				f, err := p.nextFamily(ctx, block, byCharge[key])
				if err != nil {
					return nil, err
				}
				byCharge[key], v.families = append(byCharge[key], f), append(v.families, f)
			}
			f := byCharge[key][s]
			for i := range f.operands {
				v.list = append(v.list, primeVector{graded.Vector{Block: block, Strength: s}, f, i})
			}
			if len(v.list) > room {
				return nil, work.Generators.Exceeded(ctx)
			}
		}
	}
	return v, v.name()
}

// nextFamily returns that of a block for the strength after those of the earlier families.
func (p *primes) nextFamily(ctx context.Context, block int, earlier []*family) (f *family, err error) {
	f = &family{strength: len(earlier)}
	switch wanted := p.spectrum.Charges[block]; {
	case f.strength > 0:
		f.operands, err = p.heavier(ctx, earlier[f.strength-1])
	case wanted.Size() == 0:
		f.operands = []monomial.Monomial{nil}
	default:
		f.operands, err = p.balancer.least(ctx, wanted, work.Generators.Max(ctx))
	}
	slices.SortFunc(f.operands, p.compare)
	return f, cmp.Or(err, work.Generators.Check(ctx, len(f.operands)))
}

// heavier returns the operands for the next strength. Each is a multiple of an operand of f,
// and if that is too light, of its product with a prime of positive weight.
func (p *primes) heavier(ctx context.Context, f *family) ([]monomial.Monomial, error) {
	var candidates []monomial.Monomial
	for _, m := range f.operands {
		if p.weight(m) > f.strength {
			candidates = append(candidates, m)
			continue
		}
		room := p.factors.Cutoff.Degree() - p.factors.Variables.Degree(m)
		for i, prime := range p.variables {
			if prime.Weight == 0 || prime.Degree > room {
				continue
			}
			if product := m.Times(p.monomials[i]); p.factors.Ideal.IsStandard(product) {
				candidates = append(candidates, product)
			}
		}
		const candidateSize = 8 // in subproblems
		if err := work.Subproblems.Check(ctx, candidateSize*len(candidates)); err != nil {
			return nil, err
		}
	}
	return slices.Collect(monomial.NewIdeal(len(p.factors.Variables), candidates...).Generators()), nil
}

// name numbers the vectors by rising degree, so that a cutoff changes no name. Those in the
// rows of a conj(z) come last, and have a stem of their own.
func (v *primeVectors) name() (err error) {
	triad := v.nilpotent.Triad()
	sizes, bottoms := triad.Sizes(), triad.Bottoms()
	stem := func(u primeVector) string {
		if v.spectrum.IsConjugate(bottoms[u.Block] - 1) {
			return "vc"
		}
		return "v"
	}
	degree := func(u primeVector) int { return v.factors.Variables.Degree(u.family.operands[u.operand]) }
	slices.SortStableFunc(v.list, func(u, w primeVector) int {
		return cmp.Or(cmp.Compare(stem(u), stem(w)), degree(u)-degree(w))
	})
	numbered := map[string]int{}
	for i := range v.list {
		u := &v.list[i]
		m := u.family.operands[u.operand]
		// A prime keeps its own symbol, and so its name in the definition.
		if prime, isPrime := slices.BinarySearchFunc(v.monomials, m, v.compare); isPrime {
			u.Operand = v.symbols[prime]
		} else if u.Operand, err = v.space.Product(m); err != nil {
			return err
		}
		numbered[stem(*u)]++
		v.vectorVariables = append(v.vectorVariables, monomial.Variable{
			Name:   stem(*u) + strconv.Itoa(numbered[stem(*u)]),
			Degree: degree(*u),
			Weight: v.weight(m) + sizes[u.Block] - 1 - 2*u.Strength,
		})
	}
	return nil
}

// splitting describes the decomposition in the variables of a preferred set, whose primes are
// factored out in the boosting order. That is given both by their numbers, and by their
// places in the set.
func (v *primeVectors) splitting(ctx context.Context, set *monomial.Set, boosting, places []int) (*monomial.Splitting, error) {
	ideal := set.Ideal
	if !slices.IsSorted(places) {
		other, err := v.inOrder(boosting).Preferred(ctx)
		if err != nil {
			return nil, err
		}
		ideal = other.Ideal.Renamed(places)
	}
	quotients := make([][]monomial.Quotient, len(v.families))
	err := work.Parallel(ctx, len(v.families), func(i int) (err error) {
		quotients[i], err = v.quotients(ctx, v.families[i], boosting, places)
		return err
	})
	if err != nil {
		return nil, err
	}
	s := &monomial.Splitting{Ideal: ideal, Variables: slices.Concat(set.Variables, v.vectorVariables), Cutoff: set.Cutoff}
	for i, u := range v.list {
		quotient := &quotients[slices.Index(v.families, u.family)][u.operand]
		s.Summands = append(s.Summands, monomial.Summand{Prefix: monomial.Of(len(places) + i), Quotient: quotient})
	}
	return s, nil
}

// quotients returns what is forbidden beside each vector of a family. For the factoring method
// the vectors are the last primes, with two more entries: the weight that can be spared, and a
// mark whose square is forbidden.
func (p *primes) quotients(ctx context.Context, f *family, boosting, places []int) ([]monomial.Quotient, error) {
	o := p.inOrder(boosting)
	spare, mark := o.Width, o.Width+1
	o.Width += 2
	o.Inputs = append(o.Inputs, factoring.Input{Ideal: monomial.NewIdeal(1, monomial.Of(0, 0)), Offset: mark})
	for i, prime := range o.Variables {
		if prime.Weight > 0 {
			o.Entries[i] = o.Entries[i].Times(monomial.Monomial{{Var: spare, Exp: prime.Weight}})
		}
	}
	quotients := make([]monomial.Quotient, len(f.operands))
	for i, m := range f.operands {
		quotients[i].Degree = p.factors.Variables.Degree(m)
		o.Entries = append(o.Entries, m.Times(monomial.Monomial{{Var: spare, Exp: p.weight(m) - f.strength}, {Var: mark, Exp: 1}}))
		o.Variables = append(o.Variables, monomial.Variable{Degree: quotients[i].Degree})
	}
	set, err := o.Preferred(ctx)
	if err != nil {
		return nil, err
	}
	first := len(places) // of the vectors
	for i := range quotients {
		for prime := set.Ideal.Partners(first + i).Next(0); 0 <= prime && prime < first; prime = set.Ideal.Partners(first + i).Next(prime + 1) {
			quotients[i].Also = append(quotients[i].Also, monomial.Of(places[prime]))
		}
	}
	for _, m := range set.Ideal.Higher() {
		if last := len(m) - 1; m[last].Var >= first {
			q := &quotients[m[last].Var-first]
			q.Also = append(q.Also, m[:last].Renamed(func(prime int) int { return places[prime] }))
		}
	}
	return quotients, nil
}

// inSpace returns the vectors, and their operands.
func (v *primeVectors) inSpace() (vectors []graded.Vector, operands []monomial.Monomial) {
	for _, u := range v.list {
		vectors, operands = append(vectors, u.Vector), append(operands, u.family.operands[u.operand])
	}
	return vectors, operands
}
