package boxproduct

import (
	"context"

	"github.com/nilform/nilform/internal/opaque"
	"github.com/nilform/nilform/internal/space"
	"github.com/nilform/nilform/internal/typeset"
	"github.com/nilform/nilform/stanley"
)

// A Relation is the identity that rewrites a forbidden monomial in preferred ones,
// such as (4.14).
type Relation struct{ sealedRelation }

type sealedRelation = opaque.Value[space.Relation]

func (r Relation) inside() space.Relation { return opaque.Open(r.sealedRelation) }

// Relations returns the relation of each minimal forbidden monomial, in the order
// of [stanley.Set.Forbidden]. Each is confirmed in exact arithmetic.
func (a *Algebra) Relations(ctx context.Context) ([]Relation, error) {
	relations, err := a.space().Relations(ctx)
	if err != nil {
		return nil, err
	}
	return opaque.SealAll[Relation](relations), nil
}

// Forbidden returns the left side.
func (r Relation) Forbidden() stanley.Monomial {
	return r.inside().Preferred.Space.Variables.Named(r.inside().Forbidden)
}

// Preferred returns the right side.
func (r Relation) Preferred() Expression { return opaque.Seal[Expression](r.inside().Preferred) }

// Equal reports whether both sides of r and s are equal.
func (r Relation) Equal(s Relation) bool {
	if r.inside().Preferred == nil || s.inside().Preferred == nil {
		return r.inside().Preferred == s.inside().Preferred
	}
	return r.Forbidden().Equal(s.Forbidden()) && r.Preferred().Equal(s.Preferred())
}

// String writes the relation as a3^2 = a1^2*a4 + a2^3.
func (r Relation) String() string { return r.inside().Write(typeset.Text) }

// LaTeX writes the same as String for math mode, without line breaks.
func (r Relation) LaTeX() string { return r.inside().Write(typeset.LaTeX) }
