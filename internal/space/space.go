// Package space is the linear algebra that algebras of invariants and modules
// of equivariants share.
//
// It expands nothing that it need not. A weight invariant is handled through its
// values at points, and each question is asked in one slice: the span of the
// basis monomials with given degrees in the blocks and a given weight. An
// equivariant that lives in one block is determined by its bottom component, so
// that component stands for it.
package space

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"sync"

	"github.com/nilform/nilform/internal/monomial"
	"github.com/nilform/nilform/internal/opaque"
	"github.com/nilform/nilform/internal/symbol"
	"github.com/nilform/nilform/internal/work"
	"github.com/nilform/nilform/sl2"
	"github.com/nilform/nilform/stanley"
)

// A Vector is the prime (Operand, e)^(Strength), for the bottom vector e of Block.
type Vector struct {
	Name            string
	Kappa           monomial.Monomial
	Operand         *symbol.Node // the node of Kappa
	Block, Strength int
}

// A Description is all of a Space but what it has computed.
type Description struct {
	Form  sl2.Triad      // the space is the kernel of its X, in its coordinates
	Set   *monomial.Set  // the preferred set of the invariants
	Nodes []*symbol.Node // the generators, in Jordan coordinates

	// For a module only:
	Vectors    []Vector
	Decompose  func(context.Context) (*monomial.Decomposition, error) // in all degrees
	MinDegree  int
	BottomRows bool       // the simplified style: fields keep only the bottom row of each block
	AdjointOf  *sl2.Triad // for the sl2 style, the form of the linear part; otherwise nil
}

// A Space is the invariants or the equivariants with a basis of monomials. It is
// immutable, and safe to share between goroutines.
type Space struct {
	Description
	Variables monomial.Variables // the generators, then the vectors

	restricted work.Lazy[*monomial.Decomposition]
	program    work.Lazy[*program]
	grading    func() *grading
	names      func() map[*symbol.Node]string
}

// New returns the space with the given description.
func New(d Description) *Space {
	s := &Space{Description: d, Variables: slices.Clip(d.Set.Variables)}
	sizes := d.Form.Sizes()
	for _, v := range d.Vectors {
		weight := v.Operand.Weight + sizes[v.Block] - 1 - 2*v.Strength
		s.Variables = append(s.Variables, monomial.Variable{Name: v.Name, Degree: v.Operand.Degree, Weight: weight})
	}
	s.grading = sync.OnceValue(s.newGrading)
	s.names = sync.OnceValue(func() map[*symbol.Node]string {
		names := make(map[*symbol.Node]string, len(d.Nodes))
		for v, node := range d.Nodes {
			names[node] = s.Variables[v].Name
		}
		return names
	})
	return s
}

// Linear returns the form of the linear part N.
func (s *Space) Linear() sl2.Triad { return *cmp.Or(s.AdjointOf, &s.Form) }

// IsModule reports whether the space is one of vector fields.
func (s *Space) IsModule() bool { return s.Vectors != nil }

func (s *Space) inAllDegrees(ctx context.Context) (*monomial.Decomposition, error) {
	if s.IsModule() {
		return s.Decompose(ctx)
	}
	return s.Set.Decomposition(ctx)
}

// Decomposition returns the Stanley decomposition from MinDegree on.
func (s *Space) Decomposition(ctx context.Context) (*monomial.Decomposition, error) {
	return s.restricted.Get(ctx, func() (*monomial.Decomposition, error) {
		d, err := s.inAllDegrees(ctx)
		if err != nil || s.MinDegree == 0 {
			return d, err
		}
		return d.FromDegree(ctx, s.MinDegree)
	})
}

// Product returns the node of a monomial in the given nodes.
func Product(form sl2.Triad, nodes []*symbol.Node, m monomial.Monomial) *symbol.Node {
	factors := make([]symbol.Factor, len(m))
	for i, p := range m {
		factors[i] = symbol.Factor{Node: nodes[p.Var], Exp: p.Exp}
	}
	return symbol.NewProduct(form, factors...)
}

// Summary writes the decomposition, or why it cannot be had within the default
// limits.
func (s *Space) Summary(write func(stanley.Decomposition) string) string {
	d, err := s.Decomposition(context.Background())
	if err != nil {
		return fmt.Sprintf("(a decomposition in %d generators that was not computed: %v)", len(s.Nodes), err)
	}
	return write(opaque.Seal[stanley.Decomposition](d))
}

// Products is Product that returns the same node for the same monomial, so that
// its expansion is shared.
func Products(form sl2.Triad, nodes []*symbol.Node) func(monomial.Monomial) *symbol.Node {
	known := map[string]*symbol.Node{}
	return func(m monomial.Monomial) *symbol.Node {
		key := m.Key()
		if known[key] == nil {
			known[key] = Product(form, nodes, m)
		}
		return known[key]
	}
}
