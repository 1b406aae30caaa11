package normalize

import (
	"context"
	"math/big"
	"slices"

	"github.com/nilform/nilform/internal/system/centre"
	"github.com/nilform/nilform/internal/system/numeric"
)

// A Linearization is a system's value and Jacobian at a point. Its blocks are those
// for general values of the parameters, and there may be none.
type Linearization struct {
	linearPart
	value          []Number
	jacobian       [][]Number
	characteristic []Number
}

// Linearize takes any point at which the system is smooth. The point is nilpotent
// where the value and the lowest coefficients of the characteristic polynomial vanish.
// Of the options, it ignores the style, the basis and the coordinates.
func Linearize(ctx context.Context, s System, o Options) (*Linearization, error) {
	o.Basis = ""
	m, err := newModel(s, o)
	if err != nil {
		return nil, err
	}
	l := &Linearization{linearPart: linearPart{model: m}}
	if o.Numeric {
		err = l.computeNumerically(ctx, o)
	} else if err = m.checkRounding(ctx); err == nil {
		err = l.computeExactly(ctx, o)
	}
	if err != nil {
		return nil, err
	}
	return l, nil
}

func (l *Linearization) computeExactly(ctx context.Context, o Options) error {
	p, err := l.evaluateExactly(ctx, o)
	if err != nil {
		return err
	}
	l.value = l.numbers(p.value)
	for _, row := range p.jacobian {
		l.jacobian = append(l.jacobian, l.numbers(row))
	}
	l.characteristic = l.numbers(p.field.Characteristic(p.jacobian))
	if p.field.Err() == nil && l.characteristic[0].IsZero() {
		frame, err := p.field.Frame(p.jacobian, nil)
		if err != nil {
			return err
		}
		l.blocks = frame.Blocks
	}
	l.noteAssumptions(p.field)
	return p.field.Err()
}

func (l *Linearization) computeNumerically(ctx context.Context, o Options) error {
	analysis, err := l.analyze(ctx, o)
	if err != nil {
		return err
	}
	runs, err := analysis.Runs(ctx, nil)
	if err != nil {
		return err
	}
	l.blocks = runs[0].Frame.Blocks
	numbers := func(of func(run numeric.Run) []*big.Rat) (numbers []Number) {
		var byRun [][]*big.Rat
		for _, run := range runs {
			byRun = append(byRun, of(run))
		}
		for _, values := range centre.Transpose(byRun) {
			numbers = append(numbers, approximately(values))
		}
		return numbers
	}
	l.value = numbers(func(run numeric.Run) []*big.Rat { return rationals(run.Value) })
	for i := range l.value {
		l.jacobian = append(l.jacobian, numbers(func(run numeric.Run) []*big.Rat { return rationals(run.Jacobian[i]) }))
	}
	l.characteristic = numbers(func(run numeric.Run) (coefficients []*big.Rat) {
		if err == nil {
			coefficients, err = analysis.Characteristic(run)
		}
		return coefficients
	})
	return err
}

// Value returns f at the point.
func (l *Linearization) Value() []Number { return slices.Clone(l.value) }

// Jacobian returns the rows of the Jacobian A.
func (l *Linearization) Jacobian() [][]Number {
	rows := make([][]Number, len(l.jacobian))
	for i, row := range l.jacobian {
		rows[i] = slices.Clone(row)
	}
	return rows
}

// Characteristic returns the coefficients of det(λ·I - A), from degree 0.
func (l *Linearization) Characteristic() []Number { return slices.Clone(l.characteristic) }

// Equal reports whether l and k have the same value, Jacobian and blocks.
func (l *Linearization) Equal(k *Linearization) bool {
	if l == nil || k == nil {
		return l == k
	}
	entries := func(l *Linearization) []Number { return slices.Concat(l.value, slices.Concat(l.jacobian...)) }
	return slices.Equal(l.blocks, k.blocks) && slices.EqualFunc(entries(l), entries(k), Number.Equal)
}
