package modpoly

// Let G be the greatest common divisor of f and g, and x variable 0. With the other
// variables set to numbers, Euclid's algorithm gives G up to a factor. That factor
// is fixed by a polynomial L without x that the leading coefficient of G divides:
// the divisor with leading coefficient L is the image of H = G·L/(that of G).
//
// Zippel's method (1979) brings the variables of H back one at a time. A monomial
// that is absent while the later variables have random values is almost surely absent
// for all their values. So once the monomials in the earlier variables are known,
// their coefficients at a new value of the next one solve a linear system, and take
// only as many images as there are monomials with one power of x.

import (
	"errors"
	"slices"
)

// ErrUnlucky means that the prime or a point is one of the few that do not serve.
var ErrUnlucky = errors.New("modpoly: an unlucky prime or point")

// A Divisor finds the images of H modulo one prime after another. The caller must
// confirm what it makes of them: an unlucky choice may go unnoticed.
type Divisor struct {
	inputs  [3]tree // f, g and L
	degrees []int
	support tree // of H, in the variables found so far
}

// NewDivisor takes the monomials of f, g and L, and bounds on the degrees of H.
// The one in variable 0 must be exact.
func NewDivisor(inputs [3]Poly, degrees []int) *Divisor {
	d := &Divisor{degrees: degrees}
	for k, p := range inputs {
		d.inputs[k] = newTree(len(degrees), len(p.Coefficients), p.Exponent)
	}
	return d
}

// Exponents returns those of a term of H. The first image fixes the terms.
func (d *Divisor) Exponents(term int) []int {
	exponents := make([]int, len(d.support))
	for v := len(exponents) - 1; v >= 0; v-- {
		exponents[v] = d.support[v].powers[term]
		term = d.support[v].parents[term]
	}
	return exponents
}

// Image returns the coefficients of H, given those of f, g and L, which it
// overwrites. After an error d is of no more use.
func (d *Divisor) Image(r *Ring, inputs [3][]uint64) ([]uint64, error) {
	if d.support != nil {
		return d.newSampler(r).solve(inputs)
	}
	// partial[v] has the inputs with the variables after v at the point.
	last := len(d.degrees) - 1
	point, partial := r.Point(last+1), make([][3][]uint64, last+1)
	partial[last] = inputs
	for v := last; v > 0; v-- {
		partial[v-1] = d.fold(r, v, partial[v], point[v])
	}

	// At first every power of x counts as present.
	var all level
	for e := d.degrees[0]; e >= 0; e-- {
		all.add(0, e)
	}
	d.support = tree{all}
	dense, err := d.newSampler(r).solve(partial[0])
	if err != nil {
		return nil, err
	}
	var present level
	var image []uint64
	for i, c := range dense {
		if c != 0 {
			present.add(0, all.powers[i])
			image = append(image, c)
		}
	}
	d.support = tree{present}

	for v := 1; v <= last; v++ {
		if image, err = d.addVariable(r, partial[v], point[v], image); err != nil {
			return nil, err
		}
	}
	return image, nil
}

func (d *Divisor) fold(r *Ring, v int, inputs [3][]uint64, x uint64) (folded [3][]uint64) {
	for k, coefficients := range inputs {
		folded[k] = r.fold(d.inputs[k], v, coefficients, x)
	}
	return folded
}

// addVariable extends the support by a level, from the image where its variable is at start.
func (d *Divisor) addVariable(r *Ring, inputs [3][]uint64, start uint64, image []uint64) ([]uint64, error) {
	v, sampler := len(d.support), d.newSampler(r)
	powers, err := r.interpolate(d.degrees[v], start, image, func(x uint64) ([]uint64, error) {
		return sampler.solve(d.fold(r, v, inputs, x))
	})
	if err != nil {
		return nil, err
	}
	var added level
	var extended []uint64
	for parent := range image {
		for _, p := range slices.Backward(powers) {
			if c := p.coefficients[parent]; c != 0 {
				added.add(parent, p.exponent)
				extended = append(extended, c)
			}
		}
	}
	d.support = append(d.support, added)
	return extended, nil
}

// A sampler finds the coefficients of H on a known support.
type sampler struct {
	*Ring
	inputs  [3]*progression
	support *progression
	points  int // the most monomials with one power of x
}

func (d *Divisor) newSampler(r *Ring) *sampler {
	a := r.Point(len(d.support))
	s := &sampler{Ring: r, support: r.newProgression(d.support, a)}
	for k, t := range d.inputs {
		s.inputs[k] = r.newProgression(t[:len(d.support)], a)
	}
	for _, g := range s.support.groups {
		s.points = max(s.points, g.end-g.start)
	}
	return s
}

// solve overwrites the coefficients of the inputs.
func (s *sampler) solve(inputs [3][]uint64) ([]uint64, error) {
	groups := s.support.groups
	sums := make([]uint64, len(s.support.ratios))
	for j := range s.points {
		image, err := s.next(inputs)
		if err != nil {
			return nil, err
		}
		for _, g := range groups {
			if g.start+j < g.end {
				sums[g.start+j] = image[g.power]
			}
		}
	}
	coefficients, divisors := make([]uint64, len(sums)), make([]uint64, len(sums))
	for _, g := range groups {
		err := s.solvePowerSums(coefficients[g.start:], divisors[g.start:], s.support.ratios[g.start:g.end], sums[g.start:])
		if err != nil {
			return nil, err
		}
	}
	return coefficients, s.divideEach(coefficients, divisors)
}

// next returns H at the next point of the progression.
func (s *sampler) next(inputs [3][]uint64) (_ Dense, err error) {
	var values [3]Dense
	for k, p := range s.inputs {
		if values[k], err = s.step(p, inputs[k]); err != nil {
			return nil, err
		}
	}
	f, g, lead := values[0], values[1], values[2]
	common, err := s.gcd(f, g)
	if err != nil {
		return nil, err
	}
	if len(lead) == 0 || common.degree() != s.support.groups[0].power {
		return nil, ErrUnlucky
	}
	return s.withLead(common, lead[0]), nil
}
