package sl2

import (
	"slices"
	"strings"

	"github.com/nilform/nilform/internal/typeset"
	"github.com/nilform/nilform/poly"
)

// A Field is a polynomial vector field, given by its components. The library
// never changes one, and each that it returns is a new slice.
type Field []poly.Poly

// Add returns v + w. It panics if their lengths differ.
func (v Field) Add(w Field) Field {
	if len(v) != len(w) {
		panic("sl2: adding vector fields of different lengths")
	}
	sum := make(Field, len(v))
	for i := range v {
		sum[i] = v[i].Add(w[i])
	}
	return sum
}

// Mul returns f·v.
func (v Field) Mul(f poly.Poly) Field {
	product := make(Field, len(v))
	for i := range v {
		product[i] = f.Mul(v[i])
	}
	return product
}

// IsZero reports whether every component is 0.
func (v Field) IsZero() bool {
	return !slices.ContainsFunc(v, func(f poly.Poly) bool { return !f.IsZero() })
}

// Equal reports whether v and w have the same components.
func (v Field) Equal(w Field) bool { return slices.EqualFunc(v, w, poly.Poly.Equal) }

// String writes the field as (x1, x2), which poly.Names.ParseList reads.
func (v Field) String() string {
	return "(" + strings.Join(typeset.Map(v, poly.Poly.String), ", ") + ")"
}

// LaTeX writes the field as a column for math mode.
func (v Field) LaTeX() string {
	return `\begin{bmatrix} ` + strings.Join(typeset.Map(v, poly.Poly.LaTeX), ` \\ `) + ` \end{bmatrix}`
}
