package boxproduct

import (
	"context"
	"math/big"
	"slices"

	"github.com/nilform/nilform/internal/monomial"
	"github.com/nilform/nilform/internal/opaque"
	"github.com/nilform/nilform/internal/space"
	"github.com/nilform/nilform/internal/symbol"
	"github.com/nilform/nilform/stanley"
)

// A HilbertBasis is a minimal generating set of an algebra.
type HilbertBasis struct {
	algebra    *Algebra
	generators []space.Generator
}

// MinimalBasis returns those generators of a that are needed to generate it, under
// their names in a. That they generate is proved by exact ranks; that none can be
// spared holds with high probability.
//
// Their definitions name only generators of the minimal basis. Where one uses a
// generator that was dropped, that one's definition is written out in its place.
func (a *Algebra) MinimalBasis(ctx context.Context) (*HilbertBasis, error) {
	s := a.space()
	kept, err := s.Minimal(ctx)
	if err != nil {
		return nil, err
	}
	basis, names := &HilbertBasis{algebra: a}, map[*symbol.Node]string{}
	for _, v := range kept {
		names[s.Nodes[v]] = s.Variables[v].Name
		basis.generators = append(basis.generators, space.Generator{Space: s, Index: v, Names: names})
	}
	return basis, nil
}

// Generators returns the generators in the algebra's order.
func (b *HilbertBasis) Generators() []Generator { return opaque.SealAll[Generator](b.generators) }

// Counts returns the number of generators by degree and weight, up to the highest
// degree that has one.
func (b *HilbertBasis) Counts() stanley.Table {
	var table monomial.Table
	for _, g := range b.Generators() {
		for len(table) <= g.Degree() {
			table = append(table, nil)
		}
		row := &table[g.Degree()]
		for len(*row) <= g.Weight() {
			*row = append(*row, new(big.Int))
		}
		(*row)[g.Weight()].Add((*row)[g.Weight()], big.NewInt(1))
	}
	return opaque.Seal[stanley.Table](table)
}

// Equal reports whether b and c have the same triad and the same generators.
func (b *HilbertBasis) Equal(c *HilbertBasis) bool {
	if b == nil || c == nil {
		return b == c
	}
	return b.algebra.Triad().Equal(c.algebra.Triad()) && slices.EqualFunc(b.Generators(), c.Generators(), Generator.Equal)
}

// String writes the generators and their table as text.
func (b *HilbertBasis) String() string { return written(b.Write, Text) }

// LaTeX writes the generators and their table as part of a document.
func (b *HilbertBasis) LaTeX() string { return written(b.Write, LaTeX) }
