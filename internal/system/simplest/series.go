package simplest

import (
	"cmp"
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/nilform/nilform/internal/work"
	"github.com/nilform/nilform/poly"
)

// A series has vectors of homogeneous parts, by degree from 0.
//
// That of a move has Y, and m as a further component. The part of m of degree d - 1
// stands with that of Y of degree d, as both raise degrees by the same.
type series[F any] [][]part[F]

// A part is a form with its derivatives. The zero part is 0.
type part[F any] struct {
	form     F
	gradient []F
}

// An algebra computes with series. After an error its results mean nothing.
type algebra[S, F any] struct {
	ctx          context.Context
	field        Field[S]
	forms        Forms[S, F]
	size, degree int // the number of coordinates, and the last degree
	monomials    map[string]F
}

func (a *algebra[S, F]) err() error { return cmp.Or(a.ctx.Err(), a.field.Err(), a.forms.Err()) }

func (a *algebra[S, F]) checkSize(all ...series[F]) error {
	size := 0
	for _, s := range all {
		for _, p := range slices.Concat(s...) {
			size += a.forms.Size(p.form)
		}
	}
	return cmp.Or(a.err(), work.PolynomialSize.Check(a.ctx, size))
}

func (a *algebra[S, F]) part(f F) (p part[F]) {
	if a.forms.IsZero(f) {
		return p
	}
	p.form = f
	for j := range a.size {
		p.gradient = append(p.gradient, a.forms.Derivative(f, j))
	}
	return p
}

func (p part[F]) isZero() bool { return p.gradient == nil }

func (a *algebra[S, F]) isZero(s series[F]) bool {
	return !slices.ContainsFunc(slices.Concat(s...), func(p part[F]) bool { return !p.isZero() })
}

func (a *algebra[S, F]) formsOf(parts []part[F]) []F {
	forms := make([]F, len(parts))
	for i, p := range parts {
		forms[i] = p.form
	}
	return forms
}

// byDegree computes a series up to a degree, on all cores.
func (a *algebra[S, F]) byDegree(components, degree int, vector func(d int) []F) series[F] {
	s := make(series[F], degree+1)
	for d := range s {
		s[d] = make([]part[F], components)
	}
	// The highest degrees take longest, so they start first. Method err reports a cancellation.
	_ = work.Parallel(a.ctx, len(s), func(i int) error {
		for j, f := range vector(degree - i) {
			s[degree-i][j] = a.part(f)
		}
		return nil
	})
	return s
}

func (a *algebra[S, F]) zeroMove() series[F] {
	return a.series(nil, a.size+1, a.degree)
}

func (a *algebra[S, F]) monomial(exponents []int) F {
	j := slices.IndexFunc(exponents, func(e int) bool { return e > 0 })
	if j < 0 {
		return a.forms.Constant(a.field.One())
	}
	key := fmt.Sprint(exponents)
	if _, known := a.monomials[key]; !known {
		lower := slices.Clone(exponents)
		lower[j]--
		a.monomials[key] = a.forms.Dot([]F{a.monomial(lower)}, []F{a.forms.Variable(j)})
	}
	return a.monomials[key]
}

// lifted takes a homogeneous polynomial.
func (a *algebra[S, F]) lifted(p poly.Poly) F {
	var coefficients, monomials []F
	for t := range p.Terms() {
		coefficients = append(coefficients, a.forms.Constant(a.field.Rational(t.Coefficient)))
		monomials = append(monomials, a.monomial(padded(t.Exponents, a.size)))
	}
	return a.forms.Dot(coefficients, monomials)
}

// series takes vectors by degree from 0. Those that are missing are 0.
func (a *algebra[S, F]) series(parts [][]F, components, degree int) series[F] {
	return a.byDegree(components, degree, func(d int) []F {
		if d < len(parts) {
			return parts[d]
		}
		return nil
	})
}

// parts undoes series.
func (a *algebra[S, F]) parts(s series[F]) (vectors [][]F) {
	for _, v := range s {
		vectors = append(vectors, a.formsOf(v))
	}
	return vectors
}

// combination returns Σ coefficients[i]·all[i].
func (a *algebra[S, F]) combination(coefficients []S, all []series[F]) series[F] {
	var factors []F
	var used []series[F]
	for i, c := range coefficients {
		if !a.field.IsZero(c) {
			factors, used = append(factors, a.forms.Constant(c)), append(used, all[i])
		}
	}
	components := len(all[0][0])
	return a.byDegree(components, len(all[0])-1, func(d int) []F {
		v, forms := make([]F, components), make([]F, len(used))
		for j := range v {
			for i, s := range used {
				forms[i] = s[d][j].form
			}
			v[j] = a.forms.Dot(factors, forms)
		}
		return v
	})
}

// products are the pairs of a sum that is still to be taken.
type products[F any] struct{ lefts, rights []F }

func (p *products[F]) add(left, right F) {
	p.lefts, p.rights = append(p.lefts, left), append(p.rights, right)
}

// addDerivative adds the part of degree d of (∂v_i/∂u)·Y, and with time that of m·v_i.
func (a *algebra[S, F]) addDerivative(p *products[F], move, v series[F], d, i int, withTime bool) {
	for e := max(0, d+2-len(move)); e <= min(d+1, len(v)-1); e++ {
		for j, derivative := range v[e][i].gradient {
			p.add(derivative, move[d+1-e][j].form)
		}
		if withTime {
			p.add(v[e][i].form, move[d+1-e][a.size].form)
		}
	}
}

// derivative returns the part of degree d of (∂v/∂u)·Y, and with time adds that of m·v.
func (a *algebra[S, F]) derivative(move, v series[F], d int, withTime bool) []F {
	image := make([]F, len(v[0]))
	for i := range image {
		var p products[F]
		a.addDerivative(&p, move, v, d, i, withTime)
		image[i] = a.forms.Dot(p.lefts, p.rights)
	}
	return image
}

// effect returns the part of degree d of Φ v.
func (a *algebra[S, F]) effect(move, v series[F], d int) []F {
	image := make([]F, a.size)
	for i := range image {
		var p products[F]
		a.addDerivative(&p, v, move, d, i, false)
		for j, left := range p.lefts {
			p.lefts[j] = a.forms.Scale(left, big.NewRat(-1, 1))
		}
		a.addDerivative(&p, move, v, d, i, true)
		image[i] = a.forms.Dot(p.lefts, p.rights)
	}
	return image
}

// exponential returns Σ operatorʲ(v)/j!. The operator raises degrees, and gives the part of one
// degree. Its image of v is known to be 0 below the first.
func (a *algebra[S, F]) exponential(v series[F], first int, operator func(v series[F], d int) []F) series[F] {
	terms := []series[F]{v}
	coefficients := []S{a.field.One()}
	inverseFactorial := big.NewRat(1, 1)
	for j := 1; ; j++ {
		term := a.byDegree(len(v[0]), len(v)-1, func(d int) []F {
			if d < first {
				return nil
			}
			return operator(terms[j-1], d)
		})
		if a.isZero(term) || a.err() != nil {
			break
		}
		inverseFactorial = new(big.Rat).Mul(inverseFactorial, big.NewRat(1, int64(j)))
		terms, coefficients = append(terms, term), append(coefficients, a.field.Rational(inverseFactorial))
	}
	if len(terms) == 1 {
		return v
	}
	return a.combination(coefficients, terms)
}
