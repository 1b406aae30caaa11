package abbreviated

import (
	"math/big"
	"slices"

	"github.com/nilform/nilform/poly"
	"github.com/nilform/nilform/sl2"
)

// A Form is a homogeneous polynomial, by its terms from the largest down.
type Form []term

type term struct {
	exponents   []int
	coefficient Number
}

// Forms computes with forms in a fixed number of variables. It is a solve.Ring, but
// only for one goroutine, since the first way to write a value is the one that stays.
type Forms struct {
	*Field
	variables int
}

// NewForms returns the forms in so many variables.
func (f *Field) NewForms(variables int) Forms {
	f.role = inSeries
	return Forms{f, variables}
}

// gathered adds up the terms of each monomial, in one sum.
func (r Forms) gathered(terms []term) (form Form) {
	slices.SortStableFunc(terms, func(a, b term) int { return slices.Compare(b.exponents, a.exponents) })
	for len(terms) > 0 {
		exponents := terms[0].exponents
		var like []Number
		for ; len(terms) > 0 && slices.Equal(terms[0].exponents, exponents); terms = terms[1:] {
			like = append(like, terms[0].coefficient)
		}
		if c := r.sum(like...); c != nil {
			form = append(form, term{exponents, c})
		}
	}
	return form
}

// Constant returns a number as a form.
func (r Forms) Constant(a Number) Form { return r.gathered([]term{{make([]int, r.variables), a}}) }

// Variable returns variable i, from 0.
func (r Forms) Variable(i int) Form {
	form := r.Constant(one)
	if form != nil {
		form[0].exponents[i] = 1
	}
	return form
}

// IsZero reports whether p is 0.
func (r Forms) IsZero(p Form) bool { return len(p) == 0 }

// Size returns the number of terms.
func (r Forms) Size(p Form) int { return len(p) }

// Scale returns c·p.
func (r Forms) Scale(p Form, c *big.Rat) Form {
	return r.Dot([]Form{r.Constant(rational(c))}, []Form{p})
}

// Dot returns Σ p[i]·q[i].
func (r Forms) Dot(p, q []Form) Form {
	var terms []term
	for i := range p {
		for _, a := range p[i] {
			for _, b := range q[i] {
				exponents := slices.Clone(a.exponents)
				for v, e := range b.exponents {
					exponents[v] += e
				}
				terms = append(terms, term{exponents, r.Mul(a.coefficient, b.coefficient)})
			}
		}
	}
	return r.gathered(terms)
}

// Derivative differentiates by variable i, from 0.
func (r Forms) Derivative(p Form, i int) (derivative Form) {
	for _, t := range p {
		if e := t.exponents[i]; e > 0 {
			exponents := slices.Clone(t.exponents)
			exponents[i]--
			derivative = append(derivative, term{exponents, times(rational(big.NewRat(int64(e), 1)), t.coefficient)})
		}
	}
	return derivative
}

// multiple returns the terms of c·p, for a polynomial p in the forms' variables.
func (r Forms) multiple(c Number, p poly.Poly) (terms []term) {
	for t := range p.Terms() {
		exponents := make([]int, r.variables)
		copy(exponents, t.Exponents)
		terms = append(terms, term{exponents, times(rational(t.Coefficient), c)})
	}
	return terms
}

// LinearMap returns the map that takes each monomial to its image.
func (r Forms) LinearMap(image func(exponents []int) poly.Poly) func(Form) Form {
	return func(p Form) Form {
		var terms []term
		for _, t := range p {
			terms = append(terms, r.multiple(t.coefficient, image(t.exponents))...)
		}
		return r.gathered(terms)
	}
}

// Parts returns the sum of the terms in each class. Classes are numbered from 0, in the
// order in which they first occur.
func (r Forms) Parts(p Form, class func(exponents []int) int) (parts []Form) {
	for _, t := range p {
		i := class(t.exponents)
		if i == len(parts) {
			parts = append(parts, nil)
		}
		parts[i] = append(parts[i], t)
	}
	return parts
}

// Split splits a vector field with a linear function, one monomial at a time.
func (r Forms) Split(v []Form, split func(sl2.Field) (sl2.Splitting, error)) (normal, generator []Form) {
	normal, generator = make([]Form, len(v)), make([]Form, len(v))
	for row, p := range v {
		for _, t := range p {
			unit := make(sl2.Field, len(v))
			var err error
			unit[row], err = poly.FromTerms(poly.Term{Coefficient: one.coefficient, Exponents: t.exponents})
			r.Record(err)
			parts, err := split(unit)
			r.Record(err)
			for i := range parts.Normal {
				normal[i] = append(normal[i], r.multiple(t.coefficient, parts.Normal[i])...)
				generator[i] = append(generator[i], r.multiple(t.coefficient, parts.Generator[i])...)
			}
		}
	}
	for i := range v {
		normal[i], generator[i] = r.gathered(normal[i]), r.gathered(generator[i])
	}
	return normal, generator
}

// Terms visits the terms of p, largest first.
func (r Forms) Terms(p Form, visit func(exponents []int, coefficient Number)) {
	for _, t := range p {
		visit(slices.Clone(t.exponents), t.coefficient)
	}
}
