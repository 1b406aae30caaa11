package boxproduct

import (
	"context"

	"github.com/nilform/nilform/internal/monomial"
	"github.com/nilform/nilform/internal/opaque"
	"github.com/nilform/nilform/internal/space"
	"github.com/nilform/nilform/internal/typeset"
	"github.com/nilform/nilform/poly"
)

// A Generator is an element of a Hilbert basis: a homogeneous weight invariant.
type Generator struct{ sealedGenerator }

type sealedGenerator = opaque.Value[space.Generator]

func (g Generator) inside() space.Generator { return opaque.Open(g.sealedGenerator) }

// Name returns the name, such as g3.
func (g Generator) Name() string { return g.inside().Variable().Name }

// Degree returns the degree.
func (g Generator) Degree() int { return g.inside().Variable().Degree }

// Weight returns the weight.
func (g Generator) Weight() int { return g.inside().Variable().Weight }

// Definition returns a polynomial, or a transvectant of other generators such as
// (a1^2, b1)^(2), that equals the generator.
func (g Generator) Definition() string { return g.inside().Definition(typeset.Text, poly.Names{}) }

// Polynomial expands the generator.
func (g Generator) Polynomial(ctx context.Context) (poly.Poly, error) {
	return g.inside().Space.Polynomial(ctx, monomial.Of(g.inside().Index))
}

// Equal reports whether g and h have the same name and definition, on the same triad.
func (g Generator) Equal(h Generator) bool { return g.inside().Equal(h.inside()) }

// String writes the equation g3 = (a1^2, b1)^(2).
func (g Generator) String() string { return g.inside().Equation(typeset.Text) }

// LaTeX writes the same as String for math mode.
func (g Generator) LaTeX() string { return g.inside().Equation(typeset.LaTeX) }
