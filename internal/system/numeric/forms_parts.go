package numeric

import (
	"sync"

	"github.com/nilform/nilform/poly"
)

// An entry is one term of a sparse form.
type entry struct {
	place       int
	coefficient float64
}

// LinearMap returns the map that takes each monomial to an image of the same degree.
func (r *Forms) LinearMap(image func(exponents []int) poly.Poly) func(Form) Form {
	// For each degree, the image of each monomial.
	columns := make([]func() [][]entry, len(r.counts))
	for degree := range columns {
		columns[degree] = sync.OnceValue(func() [][]entry { return r.images(degree, image) })
	}
	return func(p Form) Form {
		if r.IsZero(p) {
			return p
		}
		sum := r.newForm(p.degree)
		for place, column := range columns[p.degree]() {
			for _, e := range column {
				sum.coefficients[e.place] += float64(p.coefficients[place] * e.coefficient)
			}
		}
		return r.finished(sum)
	}
}

func (r *Forms) images(degree int, image func(exponents []int) poly.Poly) [][]entry {
	columns := make([][]entry, r.counts[degree])
	for place := range columns {
		for term := range image(r.exponents(degree, place)).Terms() {
			c, _ := term.Coefficient.Float64()
			columns[place] = append(columns[place], entry{r.place(term.Exponents), c})
		}
	}
	return columns
}

// Parts returns the sum of the terms in each class. Classes are numbered from 0, in the
// order in which they first occur.
func (r *Forms) Parts(p Form, class func(exponents []int) int) (parts []Form) {
	r.Terms(p, func(exponents []int, c float64) {
		i := class(exponents)
		if i == len(parts) {
			parts = append(parts, r.newForm(p.degree))
		}
		parts[i].coefficients[r.place(exponents)] = c
	})
	return parts
}
