package centre

// Where sums are not multiplied out, the n² entries of an inverse are longer than the
// elimination that finds them. So the inverse on the rest is then kept as its steps.

import (
	"slices"

	"github.com/nilform/nilform/internal/kernel/linear"
)

// StepsOnRest returns the Steps of a frame of A. They take the part of a vector on the
// rest, solve A·y = x for it, and take the part of y on the rest.
func StepsOnRest[S any](f linear.Field[S], a [][]S, frame Frame[S]) [][]S {
	p := &program[S]{field: f, inputs: len(a)}
	x := make([]int, len(a))
	for i := range x {
		x[i] = i
	}
	p.project(frame, p.solve(a, p.project(frame, x)))
	return p.steps
}

// A program computes values, which are numbered from its inputs on.
type program[S any] struct {
	field  linear.Field[S]
	inputs int
	steps  [][]S
}

// add appends the step Σ weights[i]·values[i], and returns its number.
func (p *program[S]) add(weights []S, values []int) int {
	step := linear.Zeros(p.field, p.inputs+len(p.steps))
	for i, value := range values {
		step[value] = p.field.Add(step[value], weights[i])
	}
	p.steps = append(p.steps, step)
	return len(step)
}

// project ends with the steps of x - P·W·x.
func (p *program[S]) project(frame Frame[S], x []int) (rest []int) {
	f := p.field
	var onCentre []int
	for _, dual := range frame.Duals {
		onCentre = append(onCentre, p.add(dual, x))
	}
	for i, row := range frame.Chains {
		weights := append(linear.Scaled(f, f.Neg(f.One()), row), f.One())
		rest = append(rest, p.add(weights, append(slices.Clip(onCentre), x[i])))
	}
	return rest
}

// solve finds some y with A·y = x, for an x in the image of A.
func (p *program[S]) solve(a [][]S, x []int) []int {
	f, n := p.field, len(a)
	rows := make([][]S, n) // that have had no pivot, or else nil
	for i := range rows {
		rows[i] = slices.Clone(a[i])
	}
	// The right side of row i is its x, plus multiples of those of the pivots' rows.
	multiples := make([][]S, n)
	var columns, rights []int
	var upper [][]S
	for i, j := cheapest(f, rows); i >= 0 && f.Err() == nil; i, j = cheapest(f, rows) {
		pivotRow := rows[i]
		rights = append(rights, p.add(append(multiples[i], f.One()), append(slices.Clip(rights), x[i])))
		columns, upper, rows[i] = append(columns, j), append(upper, pivotRow), nil
		for k, row := range rows {
			if row != nil {
				multiple := f.Neg(f.Mul(row[j], f.Inverse(pivotRow[j])))
				linear.AddMultiple(f, row, multiple, pivotRow)
				multiples[k] = append(multiples[k], multiple)
			}
		}
	}
	y := slices.Repeat([]int{p.add(nil, nil)}, n)
	for k, j := range slices.Backward(columns) {
		inverse := f.Inverse(upper[k][j])
		weights := append(linear.Scaled(f, f.Neg(inverse), upper[k]), inverse)
		weights[j] = f.Zero()
		y[j] = p.add(weights, append(slices.Clip(y), rights[k]))
	}
	return y
}

// cheapest returns the place of the best pivot, on the diagonal if that is as good, or -1.
func cheapest[S any](f linear.Field[S], rows [][]S) (row, column int) {
	row, least := -1, 0
	for i := range rows {
		for j, entry := range rows[i] {
			if f.IsZero(entry) {
				continue
			}
			if cost := f.Cost(entry); row < 0 || cost < least || cost == least && i == j && row != column {
				row, column, least = i, j, cost
			}
		}
	}
	return row, column
}
