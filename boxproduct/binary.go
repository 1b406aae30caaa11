package boxproduct

// A block of size n+1 is the binary form of degree n. Its algebra is built up by
// degree. In each slice the monomials that are not yet forbidden are tested in a
// term order: one that depends on smaller ones becomes forbidden, and a rank below
// the dimension calls for a new generator. docs/mathematics.md says what of this
// is proved.

import (
	"cmp"
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/nilform/nilform/internal/monomial"
	"github.com/nilform/nilform/internal/space"
	"github.com/nilform/nilform/internal/symbol"
	"github.com/nilform/nilform/internal/work"
	"github.com/nilform/nilform/poly"
	"github.com/nilform/nilform/sl2"
)

// lastGeneratorDegree is the classical bound for forms of degree up to 6: the
// quintic has a generator of degree 18, and none of them has a higher one.
const lastGeneratorDegree = 18

type formBuilder struct {
	form      sl2.Triad
	nodes     []*symbol.Node
	forbidden []monomial.Monomial
	space     *space.Space
	sample    *space.Sample
	previous  []monomial.Monomial // the preferred monomials of the degree before
}

func binaryForm(ctx context.Context, size int) (*Algebra, error) {
	form := oneBlock(size)
	b := formBuilder{form: form, nodes: []*symbol.Node{symbol.NewLeaf(form, poly.Var(1), size-1)}}
	b.space = space.New(describe(form, b.nodes, nil))
	var dimensions [][]*big.Int
	for degree := 1; ; degree++ {
		work.Report(ctx, fmt.Sprintf("building block %d, by degree", size), degree, 0)
		var err error
		if degree >= len(dimensions) {
			if dimensions, err = b.space.Dimensions(ctx, 2*degree); err != nil {
				return nil, err
			}
		}
		changed, err := b.complete(ctx, degree, dimensions[degree])
		if err != nil {
			return nil, err
		}
		// No fixed degree is safe to stop at; only the check in all degrees is.
		if degree == lastGeneratorDegree || degree > lastGeneratorDegree && changed {
			if done, err := b.space.HasRightCounts(ctx); done || err != nil {
				return newAlgebra(b.space.Description), err
			}
		}
	}
}

// complete makes the preferred monomials of a degree a basis, and reports whether
// that took a change.
func (b *formBuilder) complete(ctx context.Context, degree int, dimensions []*big.Int) (changed bool, err error) {
	d, err := b.space.Decomposition(ctx)
	if err != nil {
		return false, err
	}
	byWeight := make([][]monomial.Monomial, max(len(dimensions), degree*(b.form.Size()-1)+1))
	for m := range d.OfDegree(degree, work.NewPoller(ctx)) {
		_, weight := d.Variables.Grade(m)
		byWeight[weight] = append(byWeight[weight], m)
	}
	if b.sample == nil {
		if b.sample, err = b.space.Sample(ctx); err != nil {
			return false, err
		}
	}
	outcomes := make([]sliceOutcome, len(dimensions))
	err = work.Parallel(ctx, len(dimensions), func(weight int) (err error) {
		// Once the generators are known the monomials span, so a right count is a basis.
		dimension := int(dimensions[weight].Int64())
		if len(byWeight[weight]) != dimension || degree <= lastGeneratorDegree && dimension > 0 {
			outcomes[weight], err = b.completeSlice(ctx, byWeight[weight], degree, weight, dimension)
		}
		return err
	})
	if err != nil {
		return false, err
	}
	b.previous = nil
	for _, o := range slices.Backward(outcomes) {
		b.previous, b.forbidden = append(b.previous, o.preferred...), append(b.forbidden, o.forbidden...)
		for _, node := range o.generators {
			b.previous, b.nodes, b.sample = append(b.previous, monomial.Of(len(b.nodes))), append(b.nodes, node), nil
		}
		changed = changed || len(o.forbidden)+len(o.generators) > 0
	}
	if changed {
		b.space = space.New(describe(b.form, b.nodes, b.forbidden))
	}
	return changed, nil
}

type sliceOutcome struct {
	preferred, forbidden []monomial.Monomial
	generators           []*symbol.Node
}

func (b *formBuilder) completeSlice(ctx context.Context, monomials []monomial.Monomial, degree, weight, dimension int) (o sliceOutcome, err error) {
	span, err := b.sample.Span(ctx, dimension)
	if err != nil {
		return o, err
	}
	slices.SortFunc(monomials, b.termOrder())
	for _, m := range monomials {
		if span.Rank() < dimension && span.Include(m) {
			o.preferred = append(o.preferred, m)
		} else {
			o.forbidden = append(o.forbidden, m)
		}
	}
	if span.Rank() == dimension {
		return o, nil
	}
	// By Clebsch–Gordan, the transvectants (a1, m)^(s) span the slice.
	for _, m := range slices.SortedFunc(slices.Values(b.previous), monomial.CompareGraded) {
		operand := space.Product(b.form, b.nodes, m)
		twice := b.nodes[0].Weight + operand.Weight - weight
		s := twice / 2
		if degree > lastGeneratorDegree || s < 1 || twice%2 != 0 || s > min(b.nodes[0].Weight, operand.Weight) {
			continue
		}
		node := symbol.NewTransvectant(b.form, b.nodes[0], operand, s)
		grew, err := span.IncludeNode(ctx, node)
		if err == nil && grew {
			node, err = primitive(ctx, node)
			o.generators = append(o.generators, node)
		}
		if err != nil || span.Rank() == dimension {
			return o, err
		}
	}
	return o, fmt.Errorf("%w: block %d lacks a generator in degree %d and weight %d", ErrVerification, b.form.Size(), degree, weight)
}

// termOrder is reverse lexicographic: of two monomials in a slice, the smaller
// has more of the first generator in which they differ. Generators are compared by
// degree plus weight, the total degree of their covariants. That gives far fewer
// terms than degree alone, and agrees with Section 4.
func (b *formBuilder) termOrder() func(m, n monomial.Monomial) int {
	order := space.SortedIndices(len(b.nodes), func(v, w int) int {
		f, g := b.nodes[v], b.nodes[w]
		return cmp.Or(f.Degree+f.Weight-g.Degree-g.Weight, f.Degree-g.Degree)
	})
	return func(m, n monomial.Monomial) int {
		for _, v := range order {
			if difference := n.Exponent(v) - m.Exponent(v); difference != 0 {
				return difference
			}
		}
		return 0
	}
}

// primitive scales a transvectant to coprime integer coefficients, of which the
// last is positive.
func primitive(ctx context.Context, node *symbol.Node) (*symbol.Node, error) {
	f, err := node.Expand(ctx)
	if err != nil {
		return nil, err
	}
	scale := f.Content()
	if terms := slices.Collect(f.Terms()); terms[len(terms)-1].Coefficient.Sign() < 0 {
		scale.Neg(scale)
	}
	return node.Scaled(scale.Inv(scale)), nil
}
