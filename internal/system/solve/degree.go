package solve

// One degree solves D h - A·h + P·g = R. Write h = P·c + s, with s in the span of the
// eigenvalues off the axis. In the complex coordinates D = iκ + D′ on a monomial of the
// frequency κ, where D′ is the derivative along N·z + G·μ. With the duals W of the
// chains, a row of the frequency ω has
//
//	L_N c + g = W·R - (∂c/∂z)·G·μ        for κ = ω, the homological equation,
//	c = (W·R - (D′ - N) c) / (i(κ - ω))  for any other κ, and the rest has
//	s = (A - iκ)⁻¹·(D′s - R).
//
// All three are solved by iteration, which ends because D′ and N are nilpotent.

import (
	"fmt"
	"slices"

	"github.com/nilform/nilform/internal/system/centre"
	"github.com/nilform/nilform/sl2"
)

func (s *Solver[S, F]) solveDegree(d int, remainder []F) error {
	g, c := s.solveCentre(s.ToComplex(s.times(s.duals, remainder)))
	if d == 1 {
		// So far g holds only the terms in μ. They are real, and in rows of the eigenvalue 0.
		s.drift = g.Re
		s.flow = s.sum(s.flow, s.drift)
		g = Complex[F]{s.flow, s.rotation()}
	}
	onCentre := s.ToReal(c)
	if d == 1 {
		onCentre = s.sum(onCentre, s.variables())
	}
	rest, err := s.solveRest(remainder)
	s.g = append(s.g, s.ToReal(g))
	s.minusG = append(s.minusG, s.scaled(-1, s.g[d]))
	s.h = append(s.h, s.sum(s.times(s.chains, onCentre), rest))
	return err
}

func (s *Solver[S, F]) variables() []F { return s.each(s.Triad.Size(), s.ring.Variable) }

// rotation returns S·z/i.
func (s *Solver[S, F]) rotation() []F {
	v := make([]F, s.Triad.Size())
	for _, p := range s.pairs {
		frequency := s.ring.Constant(s.frame.Oscillations[p.Oscillation].Frequency)
		v[p.Z] = s.ring.Dot([]F{frequency}, []F{s.ring.Variable(p.Z)})
	}
	return v
}

func (s *Solver[S, F]) timesN(v []F) []F {
	image := make([]F, len(v))
	top := 0
	for _, size := range s.Triad.Sizes() {
		copy(image[top:], v[top+1:top+size])
		top += size
	}
	return image
}

// solveCentre takes W·R. Its operators are real, but for the division by i.
func (s *Solver[S, F]) solveCentre(remainder Complex[F]) (g, c Complex[F]) {
	resonant, first := s.overDetuning(remainder)
	g.Re, c.Re = s.solveResonant(resonant.Re)
	g.Im, c.Im = s.solveResonant(resonant.Im)
	others := s.orbitSum(first, func(term Complex[F]) Complex[F] {
		_, next := s.overDetuning(term.apply(func(v []F) []F { return s.difference(s.timesN(v), s.along(s.flow, v)) }))
		return next
	})
	return g, Complex[F]{s.sum(c.Re, others.Re), s.sum(c.Im, others.Im)}
}

// overDetuning returns the resonant terms, and the others divided by i(κ - ω).
func (s *Solver[S, F]) overDetuning(v Complex[F]) (resonant, divided Complex[F]) {
	resonant.Re, divided.Im = s.detuned(v.Re)
	resonant.Im, divided.Re = s.detuned(v.Im)
	divided.Im = s.scaled(-1, divided.Im)
	return resonant, divided
}

// solveResonant splits R. The generator leaves a new remainder along G·μ, of lower
// degree in z, which is split in its turn.
func (s *Solver[S, F]) solveResonant(remainder []F) (g, c []F) {
	if slices.Max(s.Triad.Sizes()) == 1 { // L_N is 0
		return remainder, make([]F, len(remainder))
	}
	split := func(v sl2.Field) (sl2.Splitting, error) { return s.Style.Split(s.ctx, s.Triad, v) }
	var normals, generators [][]F
	for !s.isZero(remainder) {
		normal, generator := s.ring.Split(remainder, split)
		normals, generators = append(normals, normal), append(generators, generator)
		remainder = s.along(s.scaled(-1, s.drift), generator)
	}
	return s.total(len(remainder), normals), s.total(len(remainder), generators)
}

// solveRest sums the geometric series s = -Σ (A - iκ)^(-j-1)·D′ʲ R for each charge.
// The resolvent drops the part of R on the centre.
func (s *Solver[S, F]) solveRest(remainder []F) ([]F, error) {
	n := len(remainder)
	if n == s.Triad.Size() {
		return make([]F, n), nil
	}
	var re, im [][]F
	for _, class := range s.classes(s.changed(s.inComplex, Complex[F]{remainder, make([]F, n)})) {
		resolvent, err := s.resolvent(class.charge)
		if err != nil {
			return make([]F, n), err
		}
		sum := s.orbitSum(s.complexTimes(resolvent, class.terms), func(term Complex[F]) Complex[F] {
			return s.complexTimes(resolvent, term.apply(func(v []F) []F { return s.along(s.flow, v) }))
		})
		// The opposite charge gives the conjugate, which has the same real part.
		factor := -int64(1 + class.charge.Sign())
		re, im = append(re, s.scaled(factor, sum.Re)), append(im, s.scaled(factor, sum.Im))
	}
	return s.realPart(s.inReal, Complex[F]{s.total(n, re), s.total(n, im)}), nil
}

// A class is the terms of a vector that have one charge.
type class[F any] struct {
	charge centre.Charge
	terms  Complex[F]
}

// classes returns those whose charges are not negative.
func (s *Solver[S, F]) classes(v Complex[F]) (classes []class[F]) {
	n := len(v.Re)
	places := map[string][]F{} // the real and then the imaginary parts
	for i, parts := range s.byCharge(slices.Concat(v.Re, v.Im)) {
		for _, part := range parts {
			if part.charge.Sign() < 0 {
				continue
			}
			key := fmt.Sprint(part.charge)
			if places[key] == nil {
				places[key] = make([]F, 2*n)
				classes = append(classes, class[F]{part.charge, Complex[F]{places[key][:n], places[key][n:]}})
			}
			places[key][i] = part.form
		}
	}
	return classes
}

// resolvent returns (A - iκ)⁻¹ on the rest.
func (s *Solver[S, F]) resolvent(m centre.Charge) (matrix complexMatrix[F], err error) {
	key := fmt.Sprint(m)
	if known, ok := s.resolvents[key]; ok {
		return known, nil
	}
	if s.ring.IsZero(s.divisor(m)) {
		matrix.re, matrix.steps = s.constants(s.frame.Drazin), s.constants(s.frame.Steps)
	} else {
		re, im, err := s.frame.Resolvent(m)
		if err != nil {
			return matrix, err
		}
		matrix = complexMatrix[F]{re: s.constants(re), im: s.constants(im)}
	}
	s.resolvents[key] = matrix
	return matrix, nil
}
