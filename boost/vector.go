package boost

import (
	"context"

	"github.com/nilform/nilform/internal/monomial"
	"github.com/nilform/nilform/internal/opaque"
	"github.com/nilform/nilform/internal/space"
	"github.com/nilform/nilform/internal/typeset"
	"github.com/nilform/nilform/poly"
	"github.com/nilform/nilform/sl2"
)

// A Vector is a prime transvectant (α^κ, e)^(s), with the scale and sign of (17.3).
type Vector struct{ sealedVector }

type sealedVector = opaque.Value[space.Generator]

func (v Vector) inside() space.Generator { return opaque.Open(v.sealedVector) }

// Name returns the name, such as v2.
func (v Vector) Name() string { return v.inside().Variable().Name }

// Degree returns the degree of the components.
func (v Vector) Degree() int { return v.inside().Variable().Degree }

// Weight returns the weight.
func (v Vector) Weight() int { return v.inside().Variable().Weight }

// Definition returns the transvectant, such as (a1, e2)^(1), or e2 for strength 0.
// The module's [Style] says how the field follows from it.
func (v Vector) Definition() string { return v.inside().Definition(typeset.Text, poly.Names{}) }

// Field expands the vector in the module's style.
func (v Vector) Field(ctx context.Context) (sl2.Field, error) {
	return v.inside().Space.Expand(ctx, monomial.Of(v.inside().Index))
}

// Equal reports whether v and w have the same name, degree, weight and definition.
func (v Vector) Equal(w Vector) bool { return v.inside().Equal(w.inside()) }

// String writes the equation v2 = (a1, e2)^(1).
func (v Vector) String() string { return v.inside().Equation(typeset.Text) }

// LaTeX writes the same as String for math mode.
func (v Vector) LaTeX() string { return v.inside().Equation(typeset.LaTeX) }
