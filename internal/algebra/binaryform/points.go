package binaryform

import (
	"context"
	"slices"

	"github.com/nilform/nilform/internal/algebra/graded"
	"github.com/nilform/nilform/internal/algebra/monomial"
	"github.com/nilform/nilform/internal/algebra/verify"
	"github.com/nilform/nilform/internal/work"
	"github.com/nilform/nilform/transvectant"
)

const field = graded.Field

// A generator is (a1, operand)^(strength), or a1 itself.
type generator struct {
	grade
	operand      monomial.Monomial
	strength     int
	coefficients []uint64 // (5.3), in the field
}

func newGenerator(ctx context.Context, a1 generator, o operand, result grade) (generator, error) {
	g := generator{grade: result, operand: o.Monomial, strength: o.strength}
	coefficients, err := transvectant.Coefficients(ctx, a1.weight, result.weight+2*o.strength-a1.weight, o.strength)
	for _, c := range coefficients {
		g.coefficients = append(g.coefficients, field.Reduce(c))
	}
	return g, err
}

// A chain is the values of f, Y f, Y² f, … at a point. Those after its end are 0, or
// are not needed.
type chain []uint64

// transvect returns the first links of the chain of Σ c[j]·(Y^j f)(Y^(s-j) g).
func transvect(f, g chain, c []uint64, links int) chain {
	result := make(chain, links)
	c = append(make([]uint64, 0, len(c)+links), c...)
	for r := range result {
		last := len(c) - 1
		for j := max(0, last-len(g)+1); j <= min(last, len(f)-1); j++ {
			result[r] = field.Add(result[r], field.Mul(c[j], field.Mul(f[j], g[last-j])))
		}
		// By Leibniz's rule, Y takes the coefficients one row down Pascal's triangle.
		c = append(c, 0)
		for j := last + 1; j > 0; j-- {
			c[j] = field.Add(c[j], c[j-1])
		}
	}
	return result
}

// A point has the chain and the value of each generator.
type point struct {
	chains []chain
	values []uint64
}

// chainOf returns the first links of the chain of g, whose operand the point knows.
func (p *point) chainOf(g generator, links int) chain {
	var product chain
	for _, power := range g.operand {
		for range power.Exp {
			factor := p.chains[power.Var]
			if product == nil {
				product = factor
				continue
			}
			length := min(g.strength+links, len(product)+len(factor)-1)
			product = transvect(product, factor, []uint64{1}, length)
		}
	}
	return transvect(p.chains[0], product, g.coefficients, links)
}

// newPoint returns the point at which a1 has the given chain.
func newPoint(a1 chain) point { return point{[]chain{a1}, []uint64{a1[0]}} }

// learn adds the generators that the point does not know yet.
func (p *point) learn(generators []generator) {
	for _, g := range generators[len(p.chains):] {
		c := p.chainOf(g, g.weight+1)
		p.chains, p.values = append(p.chains, c), append(p.values, c[0])
	}
}

// A sample is pseudo-random points at which some generators vanish.
type sample struct {
	vanishing []modulus // by rising coordinate
	points    []point
}

// with returns a new sample, on which one more modulus vanishes.
func (s *sample) with(m modulus) *sample {
	vanishing := append(slices.Clone(s.vanishing), m)
	slices.SortFunc(vanishing, func(a, b modulus) int { return a.coordinate - b.coordinate })
	return &sample{vanishing: vanishing}
}

// moduli returns the generators that vanish.
func (s *sample) moduli() (generators []int) {
	for _, m := range s.vanishing {
		generators = append(generators, m.generator)
	}
	return generators
}

// prepare makes the first points know all the generators.
func (s *sample) prepare(ctx context.Context, generators []generator, points int) error {
	links := 0
	for _, g := range generators {
		links += g.weight + 1
	}
	const linksPerTerm = 16 // which leaves the chains 1.3 GB at the default limit
	if err := work.PolynomialSize.Check(ctx, points*links/linksPerTerm); err != nil {
		return err
	}
	s.points = append(s.points, make([]point, max(0, points-len(s.points)))...)
	return work.Parallel(ctx, points, func(i int) error {
		p := &s.points[i]
		if p.chains == nil {
			*p = newPoint(s.draw(generators, i))
		}
		p.learn(generators)
		for _, v := range s.moduli() {
			if p.values[v] != 0 {
				return verify.Failed("a%d does not vanish where it should", v+1)
			}
		}
		return nil
	})
}

// draw returns the chain of a1 at the point of an index. Up to constant factors, its
// links are the coordinates.
func (s *sample) draw(generators []generator, index int) chain {
	a1 := graded.RandomElements(index, generators[0].weight+1)
	for _, m := range s.vanishing {
		valueAt := func(x uint64) uint64 {
			a1[m.coordinate] = x
			p := newPoint(a1)
			p.learn(generators[:m.generator+1])
			return p.values[m.generator]
		}
		at0, at1 := valueAt(0), valueAt(1)
		a1[m.coordinate] = field.Mul(at0, field.Inv(field.Sub(at0, at1)))
	}
	return a1
}
