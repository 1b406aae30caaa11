package space

import (
	"context"
	"slices"

	"github.com/nilform/nilform/internal/monomial"
	"github.com/nilform/nilform/internal/symbol"
	"github.com/nilform/nilform/poly"
)

// Expand returns a monomial in the coordinates of the space: one polynomial, or
// the components of a vector field if its last factor is a vector.
func (s *Space) Expand(ctx context.Context, m monomial.Monomial) ([]poly.Poly, error) {
	value, err := s.expandInJordan(ctx, m)
	if err != nil {
		return nil, err
	}
	if s.vectorOf(m) == nil {
		value[0], err = s.Form.FromJordan(ctx, value[0])
		return value, err
	}
	if s.BottomRows {
		bottoms := s.Form.Bottoms()
		for i := range value {
			if !slices.Contains(bottoms, i+1) {
				value[i] = poly.Poly{}
			}
		}
	}
	return s.Form.FieldFromJordan(ctx, value)
}

func (s *Space) vectorOf(m monomial.Monomial) *Vector {
	if n := len(m); n > 0 && m[n-1].Var >= len(s.Nodes) {
		return &s.Vectors[m[n-1].Var-len(s.Nodes)]
	}
	return nil
}

// expandInJordan keeps all rows of a vector field.
func (s *Space) expandInJordan(ctx context.Context, m monomial.Monomial) ([]poly.Poly, error) {
	vector := s.vectorOf(m)
	if vector != nil {
		m = m[:len(m)-1]
	}
	scalar, err := Product(s.Form, s.Nodes, m).Expand(ctx)
	if err != nil || vector == nil {
		return []poly.Poly{scalar}, err
	}
	field, err := symbol.Vector(ctx, s.Form, vector.Operand, vector.Block, vector.Strength)
	for i := 0; i < len(field) && err == nil; i++ {
		field[i], err = scalar.MulContext(ctx, field[i])
	}
	return field, err
}

// Polynomial is Expand for a monomial without a vector.
func (s *Space) Polynomial(ctx context.Context, m monomial.Monomial) (poly.Poly, error) {
	value, err := s.Expand(ctx, m)
	if err != nil {
		return poly.Poly{}, err
	}
	return value[0], nil
}
