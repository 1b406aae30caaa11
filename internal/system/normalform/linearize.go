package normalform

import (
	"context"
	"math/big"

	"github.com/nilform/nilform/internal/read/formula"
	"github.com/nilform/nilform/internal/system/centre"
	"github.com/nilform/nilform/internal/system/model"
	"github.com/nilform/nilform/internal/system/numeric"
	"github.com/nilform/nilform/internal/system/series"
)

// A Linearization is a system's value and Jacobian at a point. Its blocks are those
// for general values of the parameters, and there may be none.
type Linearization struct {
	Point
	Value          []series.Number
	Jacobian       [][]series.Number
	Characteristic []series.Number
	// OutOfReach is a factor of that whose imaginary roots take more than square roots.
	OutOfReach []series.Number
}

// Linearize takes any point at which the system is smooth. The point is nilpotent
// where the value and the lowest coefficients of the characteristic polynomial vanish.
// Of the options, it ignores the style, the basis, the scale and the coordinates.
func Linearize(ctx context.Context, s *formula.System, o model.Options) (*Linearization, error) {
	o.Basis, o.BasisRows, o.Scale = "", nil, ""
	m, err := NewModel(ctx, s, o)
	if err != nil {
		return nil, err
	}
	l := &Linearization{Point: Point{Model: m}}
	if o.Numeric {
		err = l.computeNumerically(ctx, o)
	} else if err = checkRounding(ctx, m); err == nil {
		err = l.computeExactly(ctx, o)
	}
	if err != nil {
		return nil, l.Explain(l.Field, err)
	}
	return l, nil
}

func (l *Linearization) computeExactly(ctx context.Context, o model.Options) error {
	p, err := l.evaluateExactly(ctx, o)
	if err != nil {
		return err
	}
	l.Value = l.Numbers(p.value)
	for _, row := range p.jacobian {
		l.Jacobian = append(l.Jacobian, l.Numbers(row))
	}
	l.Characteristic = l.Numbers(p.field.Characteristic(p.jacobian))
	if p.field.Err() == nil && p.field.IsZero(l.Characteristic[0].Value) {
		frame, err := p.field.Frame(p.jacobian, nil)
		if err != nil {
			return err
		}
		l.Blocks = frame.Blocks
	}
	// What the oscillations assume is not needed for the rest, and is not stated.
	present(p.field, l.rewrite)
	assumed := assumptionsOf(p.field)
	axis := p.field.ImaginaryAxis(p.jacobian)
	if len(axis.Frequencies) > 0 {
		oscillations, err := p.field.Oscillations(p.jacobian, axis.Frequencies)
		if err != nil {
			return err
		}
		l.noteOscillations(oscillations)
	}
	l.OutOfReach = l.Numbers(axis.OutOfReach)
	present(p.field, l.rewrite)
	return l.name(ctx, assumed, l.rewrite)
}

func (l *Linearization) computeNumerically(ctx context.Context, o model.Options) error {
	p, err := l.analyze(ctx, o, 0)
	if err != nil {
		return err
	}
	layout, err := p.Layout(p.runs, nil)
	if err != nil {
		return err
	}
	l.noteLayout(layout, len(p.runs))
	numbers := func(of func(run numeric.Run) []*big.Rat) (numbers []series.Number) {
		var byRun [][]*big.Rat
		for _, run := range p.runs {
			byRun = append(byRun, of(run))
		}
		for _, values := range centre.Transpose(byRun) {
			numbers = append(numbers, series.Approximately(values))
		}
		return numbers
	}
	l.Value = numbers(func(run numeric.Run) []*big.Rat { return series.Rationals(run.Value) })
	for i := range l.Value {
		l.Jacobian = append(l.Jacobian, numbers(func(run numeric.Run) []*big.Rat { return series.Rationals(run.Jacobian[i]) }))
	}
	l.Characteristic = numbers(func(run numeric.Run) (coefficients []*big.Rat) {
		if err == nil {
			coefficients, err = run.Characteristic()
		}
		return coefficients
	})
	return err
}
