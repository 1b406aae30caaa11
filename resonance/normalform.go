package resonance

// Conjugation exchanges z and conj(z), in the polynomials and in the rows. A system is real when
// that, with the conjugation of its coefficients, leaves it as it is. Conjugation need not take
// the basis of a decomposition to itself, so the general real system has a basis of its own.

import (
	"context"
	"io"
	"slices"

	"github.com/nilform/nilform/boxproduct"
	"github.com/nilform/nilform/internal/algebra/charge"
	"github.com/nilform/nilform/internal/algebra/graded"
	"github.com/nilform/nilform/internal/opaque"
	"github.com/nilform/nilform/internal/write/report"
	"github.com/nilform/nilform/internal/write/typeset"
	"github.com/nilform/nilform/poly"
	"github.com/nilform/nilform/sl2"
)

// A NormalForm is the general system ẋ = (S + N)·x + c1·w1(x) + c2·w2(x) + … up to a degree.
// Each choice of the coefficients gives a different system in normal form, and every such
// system arises.
type NormalForm struct {
	module *Module
	system report.System
}

// A Term is one free coefficient of a [NormalForm], with the field that it multiplies.
type Term struct {
	Coefficient string
	// Conjugate names the coefficient that in a real system is the conjugate of this one: itself,
	// if this one is real. It is "" if the eigenvalues that are not real are not in conjugate pairs.
	Conjugate string
	// TimesI says that the coefficient, which is real, multiplies i times the field.
	TimesI bool
	Field  sl2.Field
}

// NormalForm returns the general normal form with the terms from degree lowest up to degree
// highest. Where eigenvalues come in conjugate pairs, the real and the complex coefficients of
// the real system come first, by rising degree, and then the conjugates of the complex ones.
func (m *Module) NormalForm(ctx context.Context, lowest, highest int) (*NormalForm, error) {
	basis, err := m.inside.NormalForm(ctx, lowest, highest)
	if err != nil {
		return nil, err
	}
	system := report.System{Fields: basis.Fields(), Lowest: lowest, Degree: highest}
	if s := m.Algebra().spectrum(); s.IsPaired() {
		if err := makeReal(ctx, s, &system); err != nil {
			return nil, err
		}
	}
	return &NormalForm{m, system}, nil
}

// makeReal replaces the fields by a basis that conjugation keeps, up to signs.
func makeReal(ctx context.Context, s *charge.Spectrum, system *report.System) error {
	var fields, conjugates []sl2.Field
	var complexes []int
	add := func(v sl2.Field, timesI bool) {
		system.Conjugates, system.TimesI = append(system.Conjugates, len(fields)), append(system.TimesI, timesI)
		fields = append(fields, v)
	}
	span := graded.FieldSpan{} // of the real rows
	for _, v := range system.Fields {
		if err := ctx.Err(); err != nil {
			return err
		}
		row := slices.IndexFunc(v, func(f poly.Poly) bool { return !f.IsZero() })
		if s.IsConjugate(row) {
			continue
		}
		w := conjugate(s, v)
		hasRealPart, hasImaginaryPart := true, true
		if s.Conjugates[row] == row {
			hasRealPart, hasImaginaryPart = span.Add(v.Add(w)), span.Add(v.Sub(w))
		}
		switch {
		case hasRealPart && hasImaginaryPart:
			complexes, conjugates = append(complexes, len(fields)), append(conjugates, w)
			add(v, false)
		case hasRealPart:
			add(graded.Primitive(v.Add(w)), false)
		case hasImaginaryPart:
			add(graded.Primitive(v.Sub(w)), true)
		}
	}
	for k, first := range complexes {
		last := len(fields)
		add(conjugates[k], false)
		system.Conjugates[first], system.Conjugates[last] = last, first
	}
	system.Fields = fields
	return nil
}

func conjugate(s *charge.Spectrum, v sl2.Field) sl2.Field {
	w := make(sl2.Field, len(v))
	for row, f := range v {
		var terms []poly.Term
		for t := range f.Terms() {
			exponents := make([]int, len(v))
			for x, e := range t.Exponents {
				exponents[s.Conjugates[x]] = e
			}
			terms = append(terms, poly.Term{Coefficient: t.Coefficient, Exponents: exponents})
		}
		w[s.Conjugates[row]], _ = poly.FromTerms(terms...) // the exponents are those of f
	}
	return w
}

// Terms returns the coefficients c1, c2, … with their fields.
func (f *NormalForm) Terms() []Term {
	names := typeset.Numbered("c", len(f.system.Fields))
	terms := make([]Term, len(names))
	for k, name := range names {
		terms[k] = Term{Coefficient: name, Field: slices.Clone(f.system.Fields[k])}
		switch {
		case f.system.Conjugates != nil:
			terms[k].Conjugate, terms[k].TimesI = names[f.system.Conjugates[k]], f.system.TimesI[k]
		case !f.module.Algebra().spectrum().IsComplex():
			terms[k].Conjugate = name
		}
	}
	return terms
}

// Equal reports whether f and g are the same system.
func (f *NormalForm) Equal(g *NormalForm) bool {
	if f == nil || g == nil {
		return f == g
	}
	a, b := f.module.Algebra(), g.module.Algebra()
	return a.Triad().Equal(b.Triad()) && a.Eigenvalues().Equal(b.Eigenvalues()) && slices.EqualFunc(f.system.Fields, g.system.Fields, sl2.Field.Equal)
}

// Write writes the system, with its style.
func (f *NormalForm) Write(ctx context.Context, w io.Writer, out boxproduct.Output) error {
	return report.Write(ctx, w, report.Options[boxproduct.Format](out), f.subject(), f.system)
}

func (f *NormalForm) subject() *report.Module {
	return opaque.Open(f.module.inside).Subject(f.module.inside)
}

// String writes the equations, one to a line, and one of each conjugate pair.
func (f *NormalForm) String() string { return f.system.Equations(f.subject(), string(boxproduct.Text)) }

// LaTeX writes the same as String as a display, broken into lines.
func (f *NormalForm) LaTeX() string { return f.system.Equations(f.subject(), string(boxproduct.LaTeX)) }

// MarshalJSON writes what [NormalForm.Write] does in the format JSON.
func (f *NormalForm) MarshalJSON() ([]byte, error) {
	return report.Marshal(f == nil || f.module == nil, func(ctx context.Context, w io.Writer) error {
		return f.Write(ctx, w, boxproduct.Output{Format: boxproduct.JSON})
	})
}
