package boost

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/nilform/nilform/boxproduct"
	"github.com/nilform/nilform/internal/algebra/graded"
	"github.com/nilform/nilform/internal/algebra/monomial"
	"github.com/nilform/nilform/internal/work"
	"github.com/nilform/nilform/internal/write/report"
	"github.com/nilform/nilform/internal/write/typeset"
	"github.com/nilform/nilform/sl2"
)

// A NormalForm is the general system ẋ = N·x + c1·w1(x) + c2·w2(x) + … up to a
// degree. Each choice of the coefficients gives a different system in normal form,
// and every such system arises.
type NormalForm struct {
	module *Module
	system report.System
}

// NormalForm returns the general normal form with the terms from degree lowest up
// to degree highest. The strictly nonlinear one starts at 2, and an unfolding at 0 or
// 1. The fields are the basis of the decomposition by rising degree, each scaled to
// coprime integer coefficients of which the first is positive (Remark 17.4).
func (m *Module) NormalForm(ctx context.Context, lowest, highest int) (*NormalForm, error) {
	switch {
	case lowest < m.MinDegree():
		return nil, fmt.Errorf("%w: the lowest degree, %d, is below the module's minimum degree, %d", boxproduct.ErrArgument, lowest, m.MinDegree())
	case highest < lowest:
		return nil, fmt.Errorf("%w: the normal form would end at degree %d, below its minimum degree, %d", boxproduct.ErrArgument, highest, lowest)
	case highest > maxDegree:
		return nil, fmt.Errorf("%w: the degree %d is above %d", boxproduct.ErrArgument, highest, maxDegree)
	}
	if err := m.primes.set.Cutoff.Check(highest); err != nil {
		return nil, err
	}
	d, err := m.terms(ctx)
	if err != nil {
		return nil, err
	}
	const fieldSize = 8 // each component takes the memory of that many terms
	system, size := report.System{Lowest: lowest, Degree: highest}, 0
	var basis []monomial.Monomial
	for k := lowest; k <= highest; k++ {
		start := len(basis)
		for b := range d.OfDegree(k, work.NewPoller(ctx)) {
			basis = append(basis, b)
			size += fieldSize * m.Algebra().Triad().Size()
			if err := work.PolynomialSize.Check(ctx, size); err != nil {
				return nil, err
			}
		}
		slices.SortFunc(basis[start:], d.CompareForReading)
	}
	for i, b := range basis {
		work.Report(ctx, "expanding the normal form", i, len(basis))
		field, err := m.expand(ctx, b)
		for _, f := range field {
			size += f.Len()
		}
		if err = cmp.Or(err, work.PolynomialSize.Check(ctx, size)); err != nil {
			return nil, err
		}
		system.Fields = append(system.Fields, graded.Primitive(field))
	}
	return &NormalForm{m, system}, ctx.Err()
}

// Coefficients returns the names c1, c2, ….
func (f *NormalForm) Coefficients() []string { return typeset.Numbered("c", len(f.system.Fields)) }

// Fields returns the vector field that each coefficient multiplies.
func (f *NormalForm) Fields() []sl2.Field {
	fields := make([]sl2.Field, len(f.system.Fields))
	for i, field := range f.system.Fields {
		fields[i] = slices.Clone(field)
	}
	return fields
}

// Equal reports whether f and g are the same system.
func (f *NormalForm) Equal(g *NormalForm) bool {
	if f == nil || g == nil {
		return f == g
	}
	return f.module.Algebra().Triad().N().Equal(g.module.Algebra().Triad().N()) && slices.EqualFunc(f.Fields(), g.Fields(), sl2.Field.Equal)
}

// String writes the equations, one to a line.
func (f *NormalForm) String() string { return f.equations(boxproduct.Text) }

// LaTeX writes the equations as a display, broken into lines.
func (f *NormalForm) LaTeX() string { return f.equations(boxproduct.LaTeX) }

func (f *NormalForm) equations(format boxproduct.Format) string {
	return f.system.Equations(f.module.subject(), string(format))
}
