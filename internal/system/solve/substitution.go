package solve

import (
	"fmt"
	"math/big"
	"slices"
	"sync"

	"github.com/nilform/nilform/internal/system/centre"
	"github.com/nilform/nilform/poly"
)

// A complexPoly is re + i·im.
type complexPoly struct{ re, im poly.Poly }

// A substitution replaces some variables by complex linear polynomials.
type substitution struct {
	linear map[int]complexPoly // by variable, from 0
	known  sync.Map            // the images of monomials, by the text of their exponents
}

// inComplex writes the real coordinates by the complex ones.
func inComplex(pairs []centre.Pair) *substitution {
	s := &substitution{linear: map[int]complexPoly{}}
	for _, p := range pairs {
		half := big.NewRat(1, 2)
		z, conjugate := poly.Var(p.Z+1).Scale(half), poly.Var(p.Conjugate+1).Scale(half)
		s.linear[p.Re] = complexPoly{re: z.Add(conjugate)}
		s.linear[p.Im] = complexPoly{im: conjugate.Sub(z)}
	}
	return s
}

// inReal writes the complex coordinates by the real ones.
func inReal(pairs []centre.Pair) *substitution {
	s := &substitution{linear: map[int]complexPoly{}}
	for _, p := range pairs {
		x, y := poly.Var(p.Re+1), poly.Var(p.Im+1)
		s.linear[p.Z] = complexPoly{x, y}
		s.linear[p.Conjugate] = complexPoly{x, y.Neg()}
	}
	return s
}

// image returns that of a monomial, from the image of the one without its last variable.
func (s *substitution) image(exponents []int) complexPoly {
	v := len(exponents) - 1
	for v >= 0 && exponents[v] == 0 {
		v--
	}
	if v < 0 {
		return complexPoly{re: poly.Int(1)}
	}
	key := fmt.Sprint(exponents[:v+1])
	if image, ok := s.known.Load(key); ok {
		return image.(complexPoly)
	}
	lower := slices.Clone(exponents)
	lower[v]--
	factor, isReplaced := s.linear[v]
	if !isReplaced {
		factor.re = poly.Var(v + 1)
	}
	image := s.image(lower).times(factor)
	s.known.Store(key, image)
	return image
}

func (p complexPoly) times(q complexPoly) complexPoly {
	return complexPoly{p.re.Mul(q.re).Sub(p.im.Mul(q.im)), p.re.Mul(q.im).Add(p.im.Mul(q.re))}
}

// A change is a substitution in one arithmetic. It takes a real form f to re(f) + i·im(f).
type change[F any] struct{ re, im func(F) F }

func newChange[S, F any](r Ring[S, F], s *substitution) change[F] {
	return change[F]{
		re: r.LinearMap(func(exponents []int) poly.Poly { return s.image(exponents).re }),
		im: r.LinearMap(func(exponents []int) poly.Poly { return s.image(exponents).im }),
	}
}
