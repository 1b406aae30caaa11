package modp

import (
	"context"
	"slices"
)

// An Echelon is a growing set of independent rows of one length. It belongs to
// one goroutine.
type Echelon struct {
	Field Field
	rows  [][]uint64 // at the index of their first entry that is not 0, which is 1
	rank  int
}

// Rank returns the number of independent rows.
func (e *Echelon) Rank() int { return e.rank }

// Add takes over the row, and reports whether it was independent of the others.
func (e *Echelon) Add(row []uint64) bool {
	if e.rows == nil {
		e.rows = make([][]uint64, len(row))
	}
	for j := range row {
		if row[j] == 0 {
			continue
		}
		if e.rows[j] != nil {
			e.Field.AddMultiple(row[j:], e.Field.Sub(0, row[j]), e.rows[j][j:])
			continue
		}
		e.Field.AddMultiple(row[j:], e.Field.Sub(e.Field.Inv(row[j]), 1), row[j:])
		e.rows[j] = row
		e.rank++
		return true
	}
	return false
}

// Solution reads the rows as equations in the first columns, with one right-hand
// side in each later column. It returns solution[unknown][side], or nil if some
// side has no solution or more than one.
func (e *Echelon) Solution(ctx context.Context, unknowns int) ([][]uint64, error) {
	if e.rank != unknowns || slices.ContainsFunc(e.rows[:unknowns], func(row []uint64) bool { return row == nil }) {
		return nil, nil
	}
	solution := make([][]uint64, unknowns)
	for i := unknowns - 1; i >= 0; i-- {
		solution[i] = slices.Clone(e.rows[i][unknowns:])
		for j := i + 1; j < unknowns; j++ {
			e.Field.AddMultiple(solution[i], e.Field.Sub(0, e.rows[i][j]), solution[j])
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
	}
	return solution, nil
}

// Remainder takes over the row, and returns what is left of it modulo the rows
// so far: its entries outside their pivots.
func (e *Echelon) Remainder(row []uint64) (rest []uint64) {
	for j := range row {
		if e.rows == nil || e.rows[j] == nil {
			rest = append(rest, row[j])
		} else {
			e.Field.AddMultiple(row[j:], e.Field.Sub(0, row[j]), e.rows[j][j:])
		}
	}
	return rest
}
