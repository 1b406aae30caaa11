package sl2

// A triangular matrix stays nilpotent when its entries are rounded, and may change its
// blocks. So a matrix that was read with decimals keeps them as they were written, and
// FromMatrix tries two things before it trusts the blocks that it found:
//
//   - it puts simple fractions in place of the decimals that look like their roundings;
//   - it checks that the rank of each power is the same within half a unit of each last digit.

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/nilform/nilform/internal/read/formula"
)

// checkRounding returns an error if the blocks may be those of a rounding only.
func (a Matrix) checkRounding(ctx context.Context, sizes []int) error {
	if a.decimals == nil {
		return nil
	}
	const remedy = "write the entries as the fractions that are meant"
	for _, faint := range []bool{false, true} {
		others, found, err := a.unroundedSizes(ctx, faint)
		if err != nil {
			return err
		}
		if others != nil && blamesRounding(descending(sizes), others, faint) {
			return fmt.Errorf("%w: %v, and rounding changes the Jordan blocks from %s to %s; %s, as %s or %s",
				ErrMatrix, found, listSizes(others), listSizes(descending(sizes)), remedy, found.Meant.RatString(), found.Written.RatString())
		}
	}
	if power := a.uncertainPower(sizes); power > 0 {
		return fmt.Errorf("%w: the rank of its power %d depends on the last digits of its decimals, so rounding may have changed the Jordan blocks; %s", ErrMatrix, power, remedy)
	}
	return nil
}

// blamesRounding reports whether the blocks of the matrix as written, and those with
// fractions for its decimals, differ in a way that shows the decimals to be roundings.
//
// If the decimals are clearly like the fractions, any difference does. A faint likeness,
// as of 0.17 to 1/6, is often chance, and a chance change of the entries can make blocks
// larger. But it makes them smaller only if terms cancel exactly, which is no chance.
func blamesRounding(written, withFractions []int, faint bool) bool {
	if faint {
		return slices.Compare(withFractions, written) < 0
	}
	return !slices.Equal(withFractions, written)
}

// explainRounding adds to ErrNotNilpotent that rounding is the cause, where it is.
func (a Matrix) explainRounding(ctx context.Context, err error) error {
	if a.decimals == nil || !errors.Is(err, ErrNotNilpotent) {
		return err
	}
	for _, faint := range []bool{false, true} {
		if sizes, found, _ := a.unroundedSizes(ctx, faint); sizes != nil {
			return fmt.Errorf("%w; %v, and with fractions it is nilpotent, so write those", err, found)
		}
	}
	return err
}

// unroundedSizes returns the blocks of the matrix with its roundings undone, from the
// largest down, and one of the roundings. They are nil if there is no rounding, or
// if that matrix is not nilpotent.
func (a Matrix) unroundedSizes(ctx context.Context, faint bool) ([]int, formula.Rounding, error) {
	rows, example := a.decimals.Unrounded(faint)
	if rows == nil {
		return nil, example, nil
	}
	chains, err := jordanChains(ctx, fromRows(rows))
	if errors.Is(err, ErrNotNilpotent) {
		err = nil
	}
	var sizes []int
	for _, chain := range chains {
		sizes = append(sizes, len(chain))
	}
	return descending(sizes), example, err
}

func descending(sizes []int) []int {
	return slices.SortedFunc(slices.Values(sizes), func(a, b int) int { return b - a })
}

func listSizes(sizes []int) string { return strings.Trim(fmt.Sprint(sizes), "[]") }

// An estimate is a number with a bound on its error.
type estimate struct{ value, bound float64 }

func (x estimate) plusProduct(y, z estimate) estimate {
	return estimate{x.value + y.value*z.value, x.bound + y.bound*(math.Abs(z.value)+z.bound) + math.Abs(y.value)*z.bound}
}

// uncertainPower returns the first power whose rank could be lower within the rounding
// of the decimals, or 0. It looks only at a matrix that is nilpotent by its zeros alone:
// any other would not be nilpotent if it had been rounded.
func (a Matrix) uncertainPower(sizes []int) int {
	const largest = 64 // the work grows as the fourth power, and the bounds get too coarse
	n := a.Size()
	if n > largest || !a.isNilpotentByZeros() {
		return 0
	}
	entries := make([][]estimate, n)
	for i, row := range a.decimals.Rows {
		for j, entry := range row {
			value, _ := entry.Float64()
			entries[i] = append(entries[i], estimate{value, math.Abs(value) * a.decimals.Uncertainty(i, j)})
		}
	}
	power := entries
	for k := 1; k < slices.Max(sizes); k++ {
		rank := 0
		for _, size := range sizes {
			rank += max(0, size-k)
		}
		if hasUncertainRank(power, rank) {
			return k
		}
		power = timesEstimates(power, entries)
	}
	return 0
}

// isNilpotentByZeros reports whether some order of the coordinates makes the matrix
// strictly triangular.
func (a Matrix) isNilpotentByZeros() bool {
	placed := make([]bool, a.Size())
	for range placed {
		for i, row := range a.decimals.Rows {
			ready := true
			for j, entry := range row {
				ready = ready && (placed[j] || entry.Sign() == 0)
			}
			placed[i] = ready
		}
	}
	return !slices.Contains(placed, false)
}

func timesEstimates(a, b [][]estimate) [][]estimate {
	product := make([][]estimate, len(a))
	for i, row := range a {
		product[i] = make([]estimate, len(a))
		for k, x := range row {
			for j, y := range b[k] {
				product[i][j] = product[i][j].plusProduct(x, y)
			}
		}
	}
	return product
}

// hasUncertainRank eliminates, always with the pivot that is surest not to
// be 0. It reports whether it comes to one that may be 0 before it reaches the rank.
func hasUncertainRank(matrix [][]estimate, rank int) bool {
	rows := make([][]estimate, len(matrix))
	for i, row := range matrix {
		rows[i] = slices.Clone(row)
	}
	for range rank {
		row, column, doubt := surestPivot(rows)
		if row < 0 { // the doubles are exhausted, which says nothing of the decimals
			return false
		}
		if doubt >= 1 {
			return true
		}
		pivotRow := rows[row]
		rows = slices.Delete(rows, row, row+1)
		pivot := pivotRow[column].value
		minusInverse := estimate{-1 / pivot, doubt / (1 - doubt) / math.Abs(pivot)}
		for _, other := range rows {
			multiple := estimate{}.plusProduct(other[column], minusInverse)
			for j := range other {
				other[j] = other[j].plusProduct(multiple, pivotRow[j])
			}
			other[column] = estimate{}
		}
	}
	return false
}

// surestPivot returns the entry whose error is the least part of it, and that part.
// The row is -1 if all entries are exactly 0.
func surestPivot(rows [][]estimate) (row, column int, doubt float64) {
	row = -1
	for i := range rows {
		for j, x := range rows[i] {
			if part := x.bound / math.Abs(x.value); !math.IsNaN(part) && (row < 0 || part < doubt) {
				row, column, doubt = i, j, part
			}
		}
	}
	return row, column, doubt
}
