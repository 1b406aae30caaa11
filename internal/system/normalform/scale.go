package normalform

import (
	"math"
	"slices"

	"github.com/nilform/nilform/internal/system/centre"
	"github.com/nilform/nilform/internal/system/model"
	"github.com/nilform/nilform/internal/system/numeric"
	"github.com/nilform/nilform/internal/system/taylor"
	"github.com/nilform/nilform/internal/work"
	"github.com/nilform/nilform/internal/write/typeset"
)

// scale makes the model's Scale the first coordinate of each block whose eigenvector
// has that entry. The frames are those of the runs, and isZero judges an entry of
// their chains.
func scale[S any](m *model.Model, field taylor.Field[S], isZero func(row, column int) bool, frames ...centre.Frame[S]) error {
	if m.Scale == "" {
		return nil
	}
	spansWith := func(row int) []centre.Span {
		return slices.DeleteFunc(frames[0].Shape().Spans(), func(s centre.Span) bool {
			return row < 0 || isZero(row, s.Start) && isZero(row, s.Start+s.Width-1)
		})
	}
	names := m.Kept()
	row := slices.Index(names, m.Scale)
	spans := spansWith(row)
	if len(spans) == 0 {
		var others []string
		for row, name := range names {
			if len(spansWith(row)) > 0 {
				others = append(others, name)
			}
		}
		return work.Argumentf("Options.Scale: the entry of %s is 0 in every critical eigenvector; choose among %s", m.Scale, typeset.Listed(others))
	}
	for _, frame := range frames {
		for _, span := range spans {
			if err := frame.Scale(field, row, span); err != nil {
				return err
			}
		}
	}
	return nil
}

// scaleExactly is scale for an arithmetic that knows what is 0.
func scaleExactly[S any](m *model.Model, field taylor.Field[S], frame centre.Frame[S]) error {
	return scale(m, field, func(row, column int) bool { return field.IsZero(frame.Chains[row][column]) }, frame)
}

// scaleRuns takes an entry for 0 unless it is well above what the runs move it by.
func scaleRuns(m *model.Model, frames []centre.Frame[float64]) error {
	const margin, rounding = 2, 1e-14
	columns := centre.Transpose(frames[0].Chains)
	isZero := func(row, column int) bool {
		entry, noise := columns[column][row], rounding*largest(columns[column])
		for _, frame := range frames {
			noise = max(noise, math.Abs(frame.Chains[row][column]-entry))
		}
		return math.Abs(entry) <= margin*noise
	}
	return scale(m, numeric.NewField(numeric.Disturbance{}), isZero, frames...)
}
