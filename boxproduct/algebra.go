package boxproduct

import (
	"context"
	"fmt"
	"slices"

	"github.com/nilform/nilform/internal/monomial"
	"github.com/nilform/nilform/internal/opaque"
	"github.com/nilform/nilform/internal/space"
	"github.com/nilform/nilform/internal/typeset"
	"github.com/nilform/nilform/poly"
	"github.com/nilform/nilform/sl2"
	"github.com/nilform/nilform/stanley"
)

// An Algebra is the invariants of a triad, with a Hilbert basis and a standard
// preferred set: every invariant is exactly one linear combination of preferred
// monomials in the generators.
type Algebra struct {
	sealedSpace
	product *product // nil unless the algebra is a box product
	primes  []prime  // of the product, in factoring order
}

type sealedSpace = opaque.Value[*space.Space]

func (a *Algebra) space() *space.Space { return opaque.Open(a.sealedSpace) }

func newAlgebra(d space.Description) *Algebra {
	a := opaque.Seal[Algebra](space.New(d))
	return &a
}

// Triad returns the triad, in whose coordinates all polynomials are written.
func (a *Algebra) Triad() sl2.Triad { return a.space().Form }

// Generators returns the Hilbert basis in factoring order. It need not be
// minimal; see [Algebra.MinimalBasis].
func (a *Algebra) Generators() []Generator {
	return opaque.SealAll[Generator](a.space().Generators(0, len(a.space().Nodes)))
}

// Generator returns the generator with the given name, if there is one.
func (a *Algebra) Generator(name string) (Generator, bool) {
	v := slices.Index(a.Order(), name)
	if v < 0 {
		return Generator{}, false
	}
	return opaque.Seal[Generator](space.Generator{Space: a.space(), Index: v}), true
}

// Order returns the names of all generators in factoring order.
func (a *Algebra) Order() Order {
	return typeset.Map(a.space().Variables, func(v monomial.Variable) string { return v.Name })
}

// Preferred returns the preferred set.
func (a *Algebra) Preferred() stanley.Set { return opaque.Seal[stanley.Set](a.space().Set) }

// Decomposition returns the Stanley decomposition, which is computed once.
func (a *Algebra) Decomposition(ctx context.Context) (stanley.Decomposition, error) {
	return a.Preferred().Decomposition(ctx)
}

// Polynomial expands a monomial in the generators, preferred or not.
func (a *Algebra) Polynomial(ctx context.Context, m stanley.Monomial) (poly.Poly, error) {
	indexed, bad, ok := monomial.Lookup(a.space().Variables.Index(), m)
	if !ok {
		return poly.Poly{}, fmt.Errorf("%w: in %v, %q is not a generator or has a negative power", ErrArgument, m, bad)
	}
	return a.space().Polynomial(ctx, indexed)
}

// Verify checks the algebra by means that do not use the box product:
//
//   - each generator, expanded exactly, is an invariant of its degree and weight;
//   - the Hilbert series is that of the invariants in all degrees, by an identity
//     that is tested at random points modulo a 62-bit prime;
//   - up to the given degree, the monomials of the decomposition are as many as
//     Clebsch–Gordan counting demands and are linearly independent, which proves
//     that they are a basis there.
//
// The error for a check that fails matches [ErrVerification].
func (a *Algebra) Verify(ctx context.Context, degree int) error { return a.space().Verify(ctx, degree) }

// Equal reports whether a and b have the same triad, the same generators with
// the same definitions in the same order, and the same preferred set.
func (a *Algebra) Equal(b *Algebra) bool {
	if a == nil || b == nil {
		return a == b
	}
	return a.Triad().Equal(b.Triad()) && slices.EqualFunc(a.Generators(), b.Generators(), Generator.Equal) &&
		a.Preferred().Equal(b.Preferred())
}

// String writes the Stanley decomposition, as [stanley.Decomposition.String] does.
// If that passes the default limits, it says so instead.
func (a *Algebra) String() string { return a.space().Summary(stanley.Decomposition.String) }

// LaTeX writes the same as String for math mode.
func (a *Algebra) LaTeX() string { return a.space().Summary(stanley.Decomposition.LaTeX) }
