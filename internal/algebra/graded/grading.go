package graded

import (
	"context"
	"maps"
	"slices"

	"github.com/nilform/nilform/internal/algebra/monomial"
	"github.com/nilform/nilform/internal/algebra/ordering"
	"github.com/nilform/nilform/poly"
	"github.com/nilform/nilform/sl2"
	"github.com/nilform/nilform/transvectant"
)

// A grading names slices. Each block is a group of its own, unless a user's
// generator mixes it with others. A grade has a degree in each group, then
//
//   - the weight;
//   - the depth: how far the weight of the scalar part lies below the highest
//     that its degrees allow. It adds nothing, but it bounds the search, so that
//     a high power of x1 costs no more than a low one;
//   - for a vector field in block b of B, the pair (b, B-b), and otherwise (0, 0).
type grading struct {
	monomial.Grading
	groupOf []int // by coordinate
	weights []int // by coordinate
	tops    []int // the highest weight in each group
	sizes   []int // of the blocks
	search  []int // the invariants, deepest first
}

// noBlock stands for the block of an invariant.
const noBlock = -1

func newGrading(t sl2.Triad, invariants []transvectant.Symbol, vectors []Vector) *grading {
	g := &grading{weights: t.Weights(), sizes: t.Sizes()}
	for b, size := range g.sizes {
		g.groupOf = append(g.groupOf, slices.Repeat([]int{b}, size)...)
		g.tops = append(g.tops, size-1)
	}
	for _, f := range invariants {
		if f.Kind() == transvectant.Leaf {
			g.joinMixedGroups(polynomialOf(f))
		}
	}
	for _, f := range invariants {
		g.Grading = append(g.Grading, g.grade(g.degrees(f), f.Weight(), noBlock))
	}
	for _, v := range vectors {
		g.Grading = append(g.Grading, g.grade(g.degrees(v.Operand), v.Operand.Weight()-2*v.Strength, v.Block))
	}
	depth := len(g.tops) + 1 // its index in a grade
	g.search = ordering.SortedIndices(len(invariants), func(v, w int) int { return g.Grading[w][depth] - g.Grading[v][depth] })
	return g
}

// polynomialOf returns that of a leaf, which in Jordan coordinates takes no work.
func polynomialOf(leaf transvectant.Symbol) poly.Poly {
	f, _ := leaf.Polynomial(context.Background())
	return f
}

// joinMixedGroups makes one group of all that f touches, unless f is homogeneous in each.
func (g *grading) joinMixedGroups(f poly.Poly) {
	if f.Len() < 2 {
		return
	}
	var first []int
	touched, mixed := map[int]bool{}, false
	for term := range f.Terms() {
		degrees, _ := g.measure(term.Exponents)
		if first == nil {
			first = degrees
		}
		mixed = mixed || !slices.Equal(first, degrees)
		for group, d := range degrees {
			if d > 0 {
				touched[group] = true
			}
		}
	}
	if !mixed {
		return
	}
	joined := slices.Min(slices.Collect(maps.Keys(touched)))
	for i, group := range g.groupOf {
		if touched[group] {
			g.groupOf[i] = joined
			g.tops[joined] = max(g.tops[joined], g.tops[group])
		}
	}
}

// degrees returns the degree of a symbol in each group: the sum of those of its leaves.
func (g *grading) degrees(f transvectant.Symbol) []int {
	degrees := make([]int, len(g.tops))
	var add func(f transvectant.Symbol, times int)
	add = func(f transvectant.Symbol, times int) {
		switch f.Kind() {
		case transvectant.Leaf:
			for term := range polynomialOf(f).Terms() {
				for i, e := range term.Exponents {
					degrees[g.groupOf[i]] += times * e
				}
				break // all terms have the same degrees
			}
		case transvectant.Product:
			for _, factor := range f.Factors() {
				add(factor.Symbol, times*factor.Power)
			}
		case transvectant.Transvectant:
			for _, operand := range f.Operands() {
				add(operand, times)
			}
		}
	}
	add(f, 1)
	return degrees
}

// measure returns the degrees and the weight of a monomial in the coordinates.
func (g *grading) measure(exponents []int) (degrees []int, weight int) {
	degrees = make([]int, len(g.tops))
	for i, e := range exponents {
		degrees[g.groupOf[i]] += e
		weight += e * g.weights[i]
	}
	return degrees, weight
}

// grade returns the grade of a scalar, or of the vector field that has it as the bottom
// component of a block.
func (g *grading) grade(degrees []int, weight, block int) monomial.Grade {
	depth := -weight
	for group, d := range degrees {
		depth += d * g.tops[group]
	}
	if block == noBlock {
		return slices.Concat(degrees, []int{weight, depth, 0, 0})
	}
	return slices.Concat(degrees, []int{weight + g.sizes[block] - 1, depth, block, len(g.sizes) - block})
}
