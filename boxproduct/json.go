package boxproduct

// Values have the JSON fields that the command gives them in docs/command.md. A zero
// value is null.

import (
	"context"
	"encoding/json"
	"io"

	"github.com/nilform/nilform/internal/write/report"
	"github.com/nilform/nilform/stanley"
)

// MarshalJSON writes what [Algebra.Write] does in the format JSON.
func (a *Algebra) MarshalJSON() ([]byte, error) { return marshal(a == nil || a.set == nil, a.Write) }

// MarshalJSON writes what [HilbertBasis.Write] does in the format JSON.
func (b *HilbertBasis) MarshalJSON() ([]byte, error) {
	return marshal(b == nil || b.algebra == nil, b.Write)
}

// MarshalJSON writes what [Derivation.Write] does in the format JSON.
func (d *Derivation) MarshalJSON() ([]byte, error) {
	return marshal(d == nil || d.algebra == nil, d.Write)
}

// MarshalJSON writes what [Expression.Write] does in the format JSON.
func (e Expression) MarshalJSON() ([]byte, error) { return marshal(e.inside() == nil, e.Write) }

func marshal(isZero bool, write func(context.Context, io.Writer, Output) error) ([]byte, error) {
	return report.Marshal(isZero, func(ctx context.Context, w io.Writer) error { return write(ctx, w, Output{Format: JSON}) })
}

// MarshalJSON writes "name", "definition", "degree" and "weight".
func (g Generator) MarshalJSON() ([]byte, error) {
	if g.name == "" {
		return json.Marshal(nil)
	}
	return json.Marshal(report.Entry{Name: g.name, Definition: g.Definition(), Degree: g.Degree(), Weight: g.Weight()})
}

// MarshalJSON writes the "forbidden" monomial, and the "preferred" side as a formula.
func (r Relation) MarshalJSON() ([]byte, error) {
	if r.forbidden == nil {
		return json.Marshal(nil)
	}
	return json.Marshal(struct {
		Forbidden stanley.Monomial `json:"forbidden"`
		Preferred string           `json:"preferred"`
	}{r.Forbidden(), r.preferred.String()})
}
