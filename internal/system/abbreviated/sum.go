package abbreviated

import (
	"maps"
	"math/big"
	"slices"

	"github.com/nilform/nilform/internal/work"
)

// mostAtoms bounds the memory of a field.
const mostAtoms = 1 << 20

// sum returns nil if the terms add up to 0. Otherwise it takes out their common factor,
// and makes an atom of the rest, unless that has a value which was met before.
func (f *Field) sum(terms ...Number) Number {
	terms = collected(terms)
	switch {
	case len(terms) == 0 || f.Err() != nil:
		return nil
	case len(terms) == 1:
		return terms[0]
	}
	if f.follow(); f.Err() != nil {
		return nil
	}
	common := commonFactor(terms, least)
	inverse := common.raised(-1)
	rest, isZero := f.valueOfSum(scaled(inverse, terms))
	if isZero {
		return nil
	}
	if known := f.recall(rest); known != nil {
		return times(common, known)
	}
	var sum Number
	if simpler := opened(scaled(inverse, terms)); simpler != nil {
		sum = times(common, f.sum(simpler...))
	} else {
		sum = f.newSum(terms)
	}
	f.remember(times(inverse, sum))
	return sum
}

// newSum takes out the factor that leaves the terms shortest, and few with a minus sign.
func (f *Field) newSum(terms []Number) Number {
	common := commonFactor(terms, func(a *atom, exponents []int) int {
		if f.isSafe(a) && slices.Min(exponents) < 0 {
			return min(0, middle(exponents))
		}
		return least(a, exponents) // which puts no new divisor into the sum
	})
	signs := 0
	for _, t := range terms {
		signs += t.coefficient.Sign()
	}
	if signs < 0 || signs == 0 && terms[0].coefficient.Sign() < 0 {
		common = times(minusOne, common)
	}
	terms = scaled(common.raised(-1), terms)
	slices.SortStableFunc(terms, func(a, b Number) int { return b.coefficient.Sign() - a.coefficient.Sign() })
	return times(common, f.newAtom(&atom{terms: terms, role: f.role}).raised(1))
}

func (f *Field) newAtom(a *atom) *atom {
	f.follow()
	f.atoms = append(f.atoms, a)
	a.order = len(f.atoms)
	f.evaluate(a)
	if a.order > mostAtoms {
		f.Record(work.Limitf("the result needs more than %d sums; lower the degree", mostAtoms))
	}
	f.Record(f.ctx.Err())
	return a
}

func scaled(factor Number, terms []Number) []Number {
	products := make([]Number, len(terms))
	for i, t := range terms {
		products[i] = times(factor, t)
	}
	return products
}

// collected adds up the terms that have the same powers, and drops those that are 0.
func collected(terms []Number) (unlike []Number) {
	places := map[string]int{}
	for _, t := range terms {
		if t == nil {
			continue
		}
		key := t.key()
		if at, found := places[key]; found {
			like := unlike[at]
			unlike[at] = &product{new(big.Rat).Add(like.coefficient, t.coefficient), t.powers}
		} else {
			places[key], unlike = len(unlike), append(unlike, t)
		}
	}
	return slices.DeleteFunc(unlike, func(t Number) bool { return t.coefficient.Sign() == 0 })
}

// commonFactor has the greatest common divisor of the coefficients. Of each atom it has
// the power that choose picks from those in the terms.
func commonFactor(terms []Number, choose func(a *atom, exponents []int) int) Number {
	above, below := new(big.Int), big.NewInt(1)
	exponents := map[*atom][]int{}
	for i, t := range terms {
		above.GCD(nil, nil, above, t.coefficient.Num())
		shared := new(big.Int).GCD(nil, nil, below, t.coefficient.Denom())
		below.Mul(below, shared.Quo(t.coefficient.Denom(), shared))
		for _, p := range t.powers {
			if exponents[p.atom] == nil {
				exponents[p.atom] = make([]int, len(terms))
			}
			exponents[p.atom][i] = p.exponent
		}
	}
	common := rational(new(big.Rat).SetFrac(above, below))
	for a := range maps.Keys(exponents) {
		common = times(common, a.raised(choose(a, exponents[a])))
	}
	return common
}

func least(_ *atom, exponents []int) int { return slices.Min(exponents) }

// middle returns the median that is nearest to 0.
func middle(exponents []int) int {
	slices.Sort(exponents)
	n := len(exponents)
	return max(exponents[(n-1)/2], min(0, exponents[n/2]))
}

// opened multiplies out one atom of one term, if so much then cancels that the sum gets
// no longer. So k1 - a is b, where k1 = a + b. It returns nil if there is no such atom.
func opened(terms []Number) []Number {
	const longest = 6 // for more terms, the search costs more than it finds
	if len(terms) > longest {
		return nil
	}
	for i, t := range terms {
		for _, p := range t.powers {
			if p.exponent < 0 || len(p.terms) < 2 || len(p.terms) > longest {
				continue
			}
			inner := scaled(times(t, p.atom.raised(-1)), p.terms)
			if shorter := collected(slices.Concat(terms[:i], inner, terms[i+1:])); len(shorter) <= len(terms) {
				return shorter
			}
		}
	}
	return nil
}
