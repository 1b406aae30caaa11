package boost

import (
	"context"

	"github.com/nilform/nilform/internal/algebra/monomial"
	"github.com/nilform/nilform/internal/write/typeset"
	"github.com/nilform/nilform/sl2"
	"github.com/nilform/nilform/stanley"
)

// A Vector is a prime transvectant (α^κ, e)^(s), with the scale and sign of (17.3).
// Compare with Equal; == does not compile.
type Vector struct {
	_        [0]func()
	module   *Module
	variable int
}

func (v Vector) prime() prime { return v.module.primes.vector(v.variable) }

// Name returns the name, such as v2.
func (v Vector) Name() string { return v.module.primes.variables[v.variable].Name }

// Degree returns the degree of the components.
func (v Vector) Degree() int { return v.module.primes.variables[v.variable].Degree }

// Weight returns the weight.
func (v Vector) Weight() int { return v.module.primes.variables[v.variable].Weight }

// Definition returns the transvectant, such as (a1, e2)^(1), or e2 for strength 0.
// The module's [Style] says how the field follows from it.
func (v Vector) Definition() string { return v.definition(typeset.Text) }

func (v Vector) definition(n typeset.Notation) string {
	return v.reported().Definition(n, v.module.coefficients.Names())
}

// Row returns the bottom row r of the block in which the vector lives, so that its
// second argument is e_r.
func (v Vector) Row() int { return v.prime().row }

// Strength returns the strength s.
func (v Vector) Strength() int { return v.prime().strength }

// Operand returns the first argument α^κ, a monomial in the generators of the invariants of N.
func (v Vector) Operand() stanley.Monomial { return v.module.primes.factors.Named(v.prime().kappa) }

// Field expands the vector in the module's style.
func (v Vector) Field(ctx context.Context) (sl2.Field, error) {
	return v.module.expand(ctx, monomial.Of(v.variable))
}

// Equal reports whether v and w have the same name and definition, on the same triad
// and with the same rows.
func (v Vector) Equal(w Vector) bool {
	m, n := v.module, w.module
	if m == nil || n == nil {
		return m == n
	}
	sameRows := (m.style == Simplified) == (n.style == Simplified)
	sameGrade := v.Degree() == w.Degree() && v.Weight() == w.Weight()
	return sameRows && sameGrade && m.coefficients.Triad().Equal(n.coefficients.Triad()) && v.String() == w.String()
}

// String writes the equation v2 = (a1, e2)^(1).
func (v Vector) String() string { return v.write(typeset.Text) }

// LaTeX writes the same as String for math mode.
func (v Vector) LaTeX() string { return v.write(typeset.LaTeX) }

func (v Vector) write(n typeset.Notation) string {
	if v.module == nil {
		return typeset.Nil
	}
	return n.Symbol(v.Name()) + " = " + v.definition(n)
}
