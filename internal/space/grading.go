package space

import (
	"fmt"
	"maps"
	"slices"

	"github.com/nilform/nilform/internal/monomial"
	"github.com/nilform/nilform/internal/symbol"
	"github.com/nilform/nilform/internal/work"
	"github.com/nilform/nilform/poly"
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
	blocks  []int
	search  []int // the generators, deepest first
}

func (s *Space) newGrading() *grading {
	g := &grading{weights: s.Form.Weights(), blocks: s.Form.Sizes()}
	g.group(s.Nodes)
	known := map[*symbol.Node][]int{}
	var degrees func(n *symbol.Node) []int
	degrees = func(n *symbol.Node) []int {
		if known[n] != nil {
			return known[n]
		}
		sum, factors := make([]int, len(g.tops)), n.Factors
		for term := range n.Polynomial.Terms() {
			sum, _ = g.measure(term.Exponents)
			break
		}
		if n.Kind == symbol.Transvectant {
			factors = []symbol.Factor{{Node: n.Left, Exp: 1}, {Node: n.Right, Exp: 1}}
		}
		for _, f := range factors {
			for group, d := range degrees(f.Node) {
				sum[group] += f.Exp * d
			}
		}
		known[n] = sum
		return sum
	}
	for v, node := range s.Nodes {
		g.Grading, g.search = append(g.Grading, g.grade(degrees(node), node.Weight, -1)), append(g.search, v)
	}
	for _, v := range s.Vectors {
		g.Grading = append(g.Grading, g.grade(degrees(v.Operand), v.Operand.Weight-2*v.Strength, v.Block))
	}
	depth := len(g.tops) + 1
	slices.SortStableFunc(g.search, func(v, w int) int { return g.Grading[w][depth] - g.Grading[v][depth] })
	return g
}

// group joins the blocks of each leaf that is not homogeneous in them.
func (g *grading) group(nodes []*symbol.Node) {
	for b, size := range g.blocks {
		g.groupOf, g.tops = append(g.groupOf, slices.Repeat([]int{b}, size)...), append(g.tops, size-1)
	}
	for _, node := range nodes {
		if node.Polynomial.Len() < 2 {
			continue
		}
		var first []int
		touched, mixed := map[int]bool{}, false
		for term := range node.Polynomial.Terms() {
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
			continue
		}
		joined := slices.Min(slices.Collect(maps.Keys(touched)))
		for i, group := range g.groupOf {
			if touched[group] {
				g.groupOf[i], g.tops[joined] = joined, max(g.tops[joined], g.tops[group])
			}
		}
	}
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

// grade returns the grade of a scalar, or with block ≥ 0 of the vector field
// that has it as its bottom component.
func (g *grading) grade(degrees []int, weight, block int) monomial.Grade {
	depth := -weight
	for group, d := range degrees {
		depth += d * g.tops[group]
	}
	if block < 0 {
		return slices.Concat(degrees, []int{weight, depth, 0, 0})
	}
	return slices.Concat(degrees, []int{weight + g.blocks[block] - 1, depth, block, len(g.blocks) - block})
}

// maxDegree keeps the grades of an input far from overflow.
const maxDegree = poly.MaxDegree >> 20

func checkDegree(f poly.Poly) error {
	if f.Degree() > maxDegree {
		return fmt.Errorf("%w: the degree %d is above %d", work.ErrLimit, f.Degree(), maxDegree)
	}
	return nil
}
