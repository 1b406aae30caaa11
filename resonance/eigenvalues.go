package resonance

import (
	"encoding/json"
	"slices"
	"strings"

	"github.com/nilform/nilform/internal/algebra/charge"
	"github.com/nilform/nilform/internal/write/typeset"
	"github.com/nilform/nilform/sl2"
)

// Eigenvalues has one eigenvalue for each block of a complex Jordan form.
type Eigenvalues struct{ list []charge.Eigenvalue }

// ParseEigenvalues reads a list such as "0, i, -i" or "-1/2 + i*w, -1/2 - i*w", in which ±i
// is short for i, -i. Each eigenvalue is a rational combination of 1, i, names and i times
// names. The names stand for real numbers with no further resonance, and there may be up to
// 200. The error for any other text matches [boxproduct.ErrArgument].
func ParseEigenvalues(text string) (Eigenvalues, error) {
	list, err := charge.Parse(text)
	return Eigenvalues{list}, err
}

// Len returns the number of eigenvalues.
func (e Eigenvalues) Len() int { return len(e.list) }

// Check returns an error that matches [boxproduct.ErrArgument] unless e has an eigenvalue for
// each block of t, or [boxproduct.ErrLimit] if their ratios need integers beyond 2^31.
func (e Eigenvalues) Check(t sl2.Triad) error {
	_, err := charge.New(t.Sizes(), e.list)
	return err
}

// IsZero reports whether all eigenvalues are 0.
func (e Eigenvalues) IsZero() bool {
	return !slices.ContainsFunc(e.list, func(value charge.Eigenvalue) bool { return len(value) > 0 })
}

// Equal reports whether e and f have the same eigenvalues in the same order.
func (e Eigenvalues) Equal(f Eigenvalues) bool { return e.String() == f.String() }

// String writes the list so that ParseEigenvalues reads it.
func (e Eigenvalues) String() string { return strings.Join(e.written(typeset.Text), ", ") }

// LaTeX writes the list for math mode.
func (e Eigenvalues) LaTeX() string { return strings.Join(e.written(typeset.LaTeX), ", ") }

// MarshalJSON writes a list of strings.
func (e Eigenvalues) MarshalJSON() ([]byte, error) { return json.Marshal(e.written(typeset.Text)) }

func (e Eigenvalues) written(n typeset.Notation) []string {
	return typeset.Map(e.list, func(value charge.Eigenvalue) string { return value.Write(n) })
}
