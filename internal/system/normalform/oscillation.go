package normalform

import (
	"slices"

	"github.com/nilform/nilform/internal/system/centre"
	"github.com/nilform/nilform/internal/system/series"
	"github.com/nilform/nilform/internal/write/typeset"
)

// An Oscillation is a Jordan block of an eigenvalue iω with ω > 0.
type Oscillation = centre.Oscillation[series.Number]

// A ComplexEquation is Name′ = Re + i·Im. The variables of both series are the complex
// coordinates of centre.Shape, and then the deviations.
type ComplexEquation struct {
	Name   string
	Re, Im series.Series
}

// Shape returns the sizes of all blocks on the imaginary axis.
func (l *Point) Shape() centre.Shape {
	return centre.Frame[series.Number]{Blocks: l.Blocks, Oscillations: l.Oscillations}.Shape()
}

// ComplexVariables returns the names of the complex coordinates, and then the deviations.
// A single pair is z and zbar, and several are z1, zbar1, ….
func (r *Result) ComplexVariables() []string {
	pairs := r.Shape().Pairs()
	variables := r.SeriesVariables()
	taken := slices.Concat(r.Model.AllNames(), variables)
	var names, conjugates []string
	for _, stem := range []string{"z", "w", "zeta", "xi"} {
		names, conjugates = typeset.Numbered(stem, len(pairs)), typeset.Numbered(stem+"bar", len(pairs))
		if len(pairs) == 1 {
			names, conjugates = []string{stem}, []string{stem + "bar"}
		}
		if !slices.ContainsFunc(slices.Concat(names, conjugates), func(name string) bool { return typeset.LooksLike(name, taken) }) {
			break
		}
		names, conjugates = typeset.UnusedNames(len(pairs), taken, "Z"), typeset.UnusedNames(len(pairs), taken, "Zbar")
	}
	for i, p := range pairs {
		variables[p.Z], variables[p.Conjugate] = names[i], conjugates[i]
	}
	return variables
}

// finishComplex takes what solve.Coordinates.ComplexTerms returns.
func (r *Result) finishComplex(parts [][]series.Term) {
	r.Complex = nil
	if len(parts) == 0 {
		return
	}
	shape, variables := r.Shape(), r.ComplexVariables()
	add := func(row int) {
		r.Complex = append(r.Complex, ComplexEquation{
			Name: variables[row],
			Re:   series.Series{Variables: variables, Terms: parts[row], Symbols: r.Symbols},
			Im:   series.Series{Variables: variables, Terms: parts[shape.Size()+row], Symbols: r.Symbols},
		})
	}
	for row := range shape.Zeros() {
		add(row)
	}
	for _, p := range shape.Pairs() {
		add(p.Z)
	}
}
