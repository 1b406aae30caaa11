package monomial

import (
	"math/big"
	"slices"
)

// A Multiple is a monomial with a coefficient that is not 0.
type Multiple struct {
	Coefficient *big.Rat
	Monomial    Monomial
}

// A Combination is a sum of multiples of different monomials.
type Combination []Multiple

// Sort puts the monomials in falling lexicographic order.
func (c Combination) Sort() {
	slices.SortFunc(c, func(a, b Multiple) int { return Compare(b.Monomial, a.Monomial) })
}

// Has reports whether m occurs in c.
func (c Combination) Has(m Monomial) bool {
	return slices.ContainsFunc(c, func(x Multiple) bool { return slices.Equal(x.Monomial, m) })
}

// A Part is what a combination has in one Stanley term, divided by the term's monomial:
// one of the functions F, G, … of (4.13).
type Part struct {
	Term     Term
	Function Combination
}

// Parts sorts a combination of monomials of d by term.
func (d *Decomposition) Parts(c Combination) (parts []Part) {
	index := map[string]int{}
	for _, x := range c {
		term, _ := d.Locate(x.Monomial)
		key := term.Monomial.Key()
		if _, known := index[key]; !known {
			index[key] = len(parts)
			parts = append(parts, Part{Term: term})
		}
		x.Monomial, _ = x.Monomial.Over(term.Monomial)
		part := &parts[index[key]]
		part.Function = append(part.Function, x)
	}
	slices.SortFunc(parts, func(a, b Part) int { return d.CompareForReading(a.Term.Monomial, b.Term.Monomial) })
	return parts
}
