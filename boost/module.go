package boost

import (
	"context"
	"fmt"
	"slices"

	"github.com/nilform/nilform/boxproduct"
	"github.com/nilform/nilform/internal/monomial"
	"github.com/nilform/nilform/internal/opaque"
	"github.com/nilform/nilform/internal/space"
	"github.com/nilform/nilform/sl2"
	"github.com/nilform/nilform/stanley"
)

// maxDegree bounds the degrees that a caller may name.
const maxDegree = 1 << 20

// A Module is the vector fields in normal form, with a Stanley decomposition.
type Module struct {
	primes *primes
	order  []int
	style  Style
	moved  bool // Sanders moves were applied
	space  *space.Space
}

// changed returns a copy of m with another description.
func (m *Module) changed(change func(*space.Description)) *Module {
	copied, description := *m, m.space.Description
	change(&description)
	copied.space = space.New(description)
	return &copied
}

// Algebra returns the invariants that were boosted. Its triad has the linear part.
func (m *Module) Algebra() *boxproduct.Algebra { return m.primes.algebra }

// Order returns the names of all generators in boosting order.
func (m *Module) Order() Order { return m.space.Variables.Names(m.order) }

// Generators returns the generators of the coefficient rings, in the algebra's
// order. They are the algebra's own, except that the [SL2] style rescales their
// coordinates.
func (m *Module) Generators() []boxproduct.Generator {
	return opaque.SealAll[boxproduct.Generator](m.space.Generators(0, len(m.space.Nodes)))
}

// Vectors returns the prime vectors.
func (m *Module) Vectors() []Vector {
	return opaque.SealAll[Vector](m.space.Generators(len(m.space.Nodes), len(m.space.Variables)))
}

// Decomposition returns the Stanley decomposition, which is computed once. It
// gives the Hilbert series, and the basis by degree and weight.
func (m *Module) Decomposition(ctx context.Context) (stanley.Decomposition, error) {
	d, err := m.space.Decomposition(ctx)
	return opaque.Seal[stanley.Decomposition](d), err
}

// FromDegree returns the part of m whose terms have at least the given degree.
// Degree 2 gives the strictly nonlinear fields, as in (1.2).
func (m *Module) FromDegree(degree int) (*Module, error) {
	if degree < 0 || degree > maxDegree {
		return nil, fmt.Errorf("%w: the minimum degree %d is not from 0 to %d", boxproduct.ErrArgument, degree, maxDegree)
	}
	return m.changed(func(d *space.Description) { d.MinDegree = max(d.MinDegree, degree) }), nil
}

// MinDegree returns the degree from which m starts.
func (m *Module) MinDegree() int { return m.space.MinDegree }

// Field expands a monomial in the generators times one prime vector, such as
// stanley.Monomial{"a1": 2, "v3": 1}.
func (m *Module) Field(ctx context.Context, product stanley.Monomial) (sl2.Field, error) {
	indexed, bad, ok := monomial.Lookup(m.space.Variables.Index(), product)
	if !ok {
		return nil, fmt.Errorf("%w: in %v, %q is not a generator or a vector, or has a negative power", boxproduct.ErrArgument, product, bad)
	}
	first := slices.IndexFunc(indexed, func(p monomial.Power) bool { return p.Var >= len(m.space.Nodes) })
	if first < 0 || first != len(indexed)-1 || indexed[first].Exp != 1 {
		return nil, fmt.Errorf("%w: %v must have exactly one vector as a factor", boxproduct.ErrArgument, product)
	}
	return m.space.Expand(ctx, indexed)
}

// Verify makes the checks of [boxproduct.Algebra.Verify] on the generators, the
// vectors and the decomposition. For the [Simplified] style it checks the
// equivariants whose bottom rows the fields are.
func (m *Module) Verify(ctx context.Context, degree int) error { return m.space.Verify(ctx, degree) }

// Equal reports whether m and n come from equal algebras by the same order and
// moves, and have the same style and minimum degree.
func (m *Module) Equal(n *Module) bool {
	if m == nil || n == nil {
		return m == n
	}
	return m.Algebra().Equal(n.Algebra()) && slices.Equal(m.order, n.order) &&
		m.moved == n.moved && m.style == n.style && m.MinDegree() == n.MinDegree()
}

// String writes the Stanley decomposition, as [stanley.Decomposition.String] does, and
// then the style unless it is Inner. If the decomposition passes the default limits,
// it says so instead.
func (m *Module) String() string {
	return m.space.Summary(stanley.Decomposition.String) + m.styleNote("\n(%s style)")
}

// LaTeX writes the same as String for math mode.
func (m *Module) LaTeX() string {
	return m.space.Summary(stanley.Decomposition.LaTeX) + m.styleNote(` \quad \text{(%s style)}`)
}

func (m *Module) styleNote(format string) string {
	if m.style == Inner {
		return ""
	}
	return fmt.Sprintf(format, m.style)
}
