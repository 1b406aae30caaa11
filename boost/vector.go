package boost

import (
	"context"

	"github.com/nilform/nilform/internal/monomial"
	"github.com/nilform/nilform/internal/opaque"
	"github.com/nilform/nilform/internal/space"
	"github.com/nilform/nilform/internal/typeset"
	"github.com/nilform/nilform/poly"
	"github.com/nilform/nilform/sl2"
	"github.com/nilform/nilform/stanley"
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

// Row returns the bottom row r of the block in which the vector lives, so that its
// second argument is e_r.
func (v Vector) Row() int { return v.inside().Space.Form.Bottoms()[v.prime().Block] }

// Strength returns the strength s.
func (v Vector) Strength() int { return v.prime().Strength }

// Operand returns the first argument α^κ.
func (v Vector) Operand() stanley.Monomial { return v.inside().Space.Variables.Named(v.prime().Kappa) }

func (v Vector) prime() space.Vector {
	return v.inside().Space.Vectors[v.inside().Index-len(v.inside().Space.Nodes)]
}

// Field expands the vector in the module's style.
func (v Vector) Field(ctx context.Context) (sl2.Field, error) {
	return v.inside().Space.Expand(ctx, monomial.Of(v.inside().Index))
}

// Equal reports whether v and w have the same name and definition, on the same triad
// and with the same rows.
func (v Vector) Equal(w Vector) bool { return v.inside().Equal(w.inside()) }

// String writes the equation v2 = (a1, e2)^(1).
func (v Vector) String() string { return v.inside().Equation(typeset.Text) }

// LaTeX writes the same as String for math mode.
func (v Vector) LaTeX() string { return v.inside().Equation(typeset.LaTeX) }
