package poly

import "slices"

// timesMonomial returns p ≠ 0 times x^up over x^down, which must be a polynomial of
// a degree up to MaxDegree. Missing exponents are 0.
func (p Poly) timesMonomial(up, down []int) Poly {
	t := p.terms
	change := make([]int, max(t.variables, len(up), len(down)))
	copy(change, up)
	for v, e := range down {
		change[v] -= e
	}
	if !slices.ContainsFunc(change, func(e int) bool { return e != 0 }) {
		return p
	}
	_, degree := t.degreeRange()
	for _, e := range change {
		degree += e
	}
	u := t.withRoom(len(change), degree)
	for i := range t.len() {
		for v, e := range change {
			if v < t.variables {
				e += t.exponent(i, v)
			}
			u.add(u.monomial(i), v, e)
		}
	}
	return Poly{scale: p.scale, terms: u.measured()}
}

// withRoom returns the coefficients of t on monomials that are all 1, in the layout for the bounds.
func (t *terms) withRoom(variables, degree int) *terms {
	u := *t
	u.layout, u.first, u.variables, u.degree = layoutFor(variables, degree), 0, variables, degree
	u.monomials = make([]uint64, t.len()*u.layout.words)
	return &u
}

// mapped returns p ≠ 0 with each positive power of a variable replaced by its image.
// That must keep the monomials distinct, and their degrees up to MaxDegree.
func (p Poly) mapped(image func(v, e int) (int, int)) Poly {
	t := p.terms
	eachImage := func(i int, use func(v, e int)) {
		for v := t.first; v < t.variables; v++ {
			if e := t.exponent(i, v); e > 0 {
				use(image(v, e))
			}
		}
	}
	variables, highest := 0, 0
	for i := range t.len() {
		degree := 0
		eachImage(i, func(v, e int) {
			variables = max(variables, v+1)
			degree += e
		})
		highest = max(highest, degree)
	}
	unsorted := t.withRoom(variables, highest)
	for i := range t.len() {
		eachImage(i, func(v, e int) { unsorted.add(unsorted.monomial(i), v, e) })
	}
	unsorted.words = slices.Clone(t.words) // which normalized may change
	return unsorted.sorted().normalized(p.scale)
}
