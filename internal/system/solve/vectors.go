package solve

import (
	"context"
	"math/big"
	"slices"

	"github.com/nilform/nilform/internal/system/series"
	"github.com/nilform/nilform/internal/system/taylor"
	"github.com/nilform/nilform/internal/work"
	"github.com/nilform/nilform/poly"
	"github.com/nilform/nilform/sl2"
)

// A Ring is an arithmetic of real forms F in u and μ, with coefficients S.
type Ring[S, F any] interface {
	taylor.Forms[F]
	Constant(c S) F
	Variable(i int) F
	Derivative(f F, i int) F
	Split(v []F, split func(sl2.Field) (sl2.Splitting, error)) (normal, generator []F)
	// LinearMap returns the map that takes each monomial to an image of the same degree.
	LinearMap(image func(exponents []int) poly.Poly) func(F) F
	// Parts returns the sum of the terms in each class. Classes are numbered from 0,
	// in the order in which they first occur.
	Parts(f F, class func(exponents []int) int) []F
	// Size returns the number of terms, of which long ones may count for several.
	Size(f F) int
	Terms(f F, visit func(exponents []int, coefficient S))
}

// vectors computes with vectors of forms.
type vectors[S, F any] struct {
	ctx  context.Context
	ring Ring[S, F]
	one  F
}

// each computes the components of a vector on all cores. If that is cancelled, some
// stay 0, and the loop over the degrees reports it.
func (s vectors[S, F]) each(n int, component func(i int) F) []F {
	v := make([]F, n)
	_ = work.Parallel(s.ctx, n, func(i int) error {
		v[i] = component(i)
		return nil
	})
	return v
}

func (s vectors[S, F]) constants(matrix [][]S) [][]F {
	rows := make([][]F, len(matrix))
	for i, row := range matrix {
		for _, entry := range row {
			rows[i] = append(rows[i], s.ring.Constant(entry))
		}
	}
	return rows
}

// along returns (∂v/∂u)·direction.
func (s vectors[S, F]) along(direction, v []F) []F {
	if s.isZero(direction) || s.isZero(v) {
		return make([]F, len(v))
	}
	return s.each(len(v), func(i int) F {
		gradient := make([]F, len(direction))
		for j := range gradient {
			if !s.ring.IsZero(direction[j]) {
				gradient[j] = s.ring.Derivative(v[i], j)
			}
		}
		return s.ring.Dot(gradient, direction)
	})
}

func (s vectors[S, F]) times(matrix [][]F, v []F) []F {
	if s.isZero(v) {
		return make([]F, len(matrix))
	}
	return s.each(len(matrix), func(i int) F { return s.ring.Dot(matrix[i], v) })
}

func (s vectors[S, F]) sum(v, w []F) []F { return s.total(len(v), [][]F{v, w}) }

func (s vectors[S, F]) difference(v, w []F) []F { return s.sum(v, s.scaled(-1, w)) }

// total adds vectors with n components.
func (s vectors[S, F]) total(n int, summands [][]F) []F {
	ones := slices.Repeat([]F{s.one}, len(summands))
	return s.each(n, func(i int) F {
		var terms []F
		for _, v := range summands {
			if !s.ring.IsZero(v[i]) {
				terms = append(terms, v[i])
			}
		}
		if len(terms) == 1 {
			return terms[0]
		}
		return s.ring.Dot(ones[:len(terms)], terms)
	})
}

func (s vectors[S, F]) scaled(c int64, v []F) []F {
	multiple, factor := make([]F, len(v)), big.NewRat(c, 1)
	for i, component := range v {
		if !s.ring.IsZero(component) {
			multiple[i] = s.ring.Scale(component, factor)
		}
	}
	return multiple
}

func (s vectors[S, F]) isZero(v []F) bool {
	return !slices.ContainsFunc(v, func(component F) bool { return !s.ring.IsZero(component) })
}

// Terms takes the parts of a vector by rising degree, and returns the terms of each component.
func (s vectors[S, F]) Terms(parts [][]F, number func(S) series.Number) (components [][]series.Term, err error) {
	const roomForTerms = 1 << 9 // at first, as with parameters they are far fewer than the size
	terms := make([][]series.Term, len(parts[0])*len(parts))
	err = work.Parallel(s.ctx, len(terms), func(i int) error {
		form := parts[i%len(parts)][i/len(parts)]
		terms[i] = make([]series.Term, 0, min(s.ring.Size(form), roomForTerms))
		s.ring.Terms(form, func(exponents []int, coefficient S) {
			terms[i] = append(terms[i], series.Term{Exponents: exponents, Coefficient: number(coefficient)})
		})
		return s.ring.Err()
	})
	for byDegree := range slices.Chunk(terms, len(parts)) {
		components = append(components, slices.Concat(byDegree...))
	}
	return components, err
}

// A Complex is the vector Re + i·Im.
type Complex[F any] struct{ Re, Im []F }

// apply takes a real linear map.
func (v Complex[F]) apply(real func([]F) []F) Complex[F] { return Complex[F]{real(v.Re), real(v.Im)} }

// A complexMatrix is given by its rows. It is real if im is nil, and may then
// have the steps of a centre.Frame in the place of re.
type complexMatrix[F any] struct{ re, im, steps [][]F }

// stepwise applies the steps of a centre.Frame.
func (s vectors[S, F]) stepwise(steps [][]F, v []F) []F {
	values := slices.Clone(v)
	for _, step := range steps {
		values = append(values, s.ring.Dot(step, values))
	}
	return values[len(steps):]
}

func (s vectors[S, F]) complexTimes(m complexMatrix[F], v Complex[F]) Complex[F] {
	if len(m.steps) > 0 {
		return v.apply(func(v []F) []F { return s.stepwise(m.steps, v) })
	}
	product := Complex[F]{s.times(m.re, v.Re), s.times(m.re, v.Im)}
	if m.im == nil {
		return product
	}
	return Complex[F]{s.difference(product.Re, s.times(m.im, v.Im)), s.sum(product.Im, s.times(m.im, v.Re))}
}

// orbitSum returns v + step(v) + step(step(v)) + …, for a nilpotent step.
func (s vectors[S, F]) orbitSum(v Complex[F], step func(Complex[F]) Complex[F]) Complex[F] {
	var re, im [][]F
	for term := v; !s.isZero(term.Re) || !s.isZero(term.Im); term = step(term) {
		re, im = append(re, term.Re), append(im, term.Im)
	}
	return Complex[F]{s.total(len(v.Re), re), s.total(len(v.Re), im)}
}
