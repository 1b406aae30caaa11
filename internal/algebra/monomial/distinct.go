package monomial

import "slices"

// Distinct gathers monomials, and keeps each once. The zero value has none.
type Distinct struct{ catalog catalog }

// Add keeps those of the monomials that are new.
func (d *Distinct) Add(monomials ...Monomial) {
	for _, m := range monomials {
		d.catalog.enter(m, shared)
	}
}

// Len returns the number of different monomials.
func (d *Distinct) Len() int { return len(d.catalog.monomials) }

// Sorted returns them in the order of Compare, and leaves d empty.
func (d *Distinct) Sorted() []Monomial {
	sorted := d.catalog.monomials
	*d = Distinct{}
	slices.SortFunc(sorted, Compare)
	return sorted
}
