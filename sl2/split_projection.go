package sl2

// In the inner product in which the monomial fields x^a·e_r are orthogonal, with the
// squared lengths a!, L_{N*} is the adjoint of L_N. So R - g lies in the image of L_N
// exactly when it is orthogonal to a basis k_1 … k_m of ker L_{N*}.
//
// The inner style has the basis k_j itself, and the simplified style the bottom rows
// of the k_j. Either way g = Σ c_j·b_j solves the Gram system ⟨k_i, b_j⟩·c = ⟨k_i, R⟩.
// Its matrix is positive definite, and far smaller than the slice.

import (
	"context"
	"math/big"

	"github.com/nilform/nilform/internal/kernel/multiword"
	"github.com/nilform/nilform/internal/work"
)

// project returns the normal part of a piece with the denominator 1, in the inner or
// the simplified style.
func project(ctx context.Context, p piece, bottomRowsOnly bool) (piece, error) {
	slice, columns := p.slice, p.columns()
	kernel, err := slice.kernel(ctx)
	if err != nil {
		return piece{}, err
	}
	styleBasis := kernel
	if bottomRowsOnly {
		styleBasis = slice.bottomRows(kernel)
	}
	lengths := slice.squaredLengths()
	system := make([][]big.Int, len(kernel))
	for i, k := range kernel {
		weighted := make([]big.Int, len(k))
		for at := range k {
			weighted[at].Mul(&k[at], &lengths[at])
		}
		system[i] = make([]big.Int, len(kernel)+len(columns))
		for j, b := range styleBasis {
			dot(&system[i][j], weighted, b)
		}
		for j, column := range columns {
			dot(&system[i][len(kernel)+j], weighted, column)
		}
		if err := ctx.Err(); err != nil {
			return piece{}, err
		}
	}
	determinant, err := solveDefinite(ctx, system)
	if err != nil {
		return piece{}, err
	}
	// The normal part goes column by column. The denominator is kept as a last entry
	// while common factors go.
	rows := len(slice.basis)
	normal := make([]big.Int, len(columns)*rows+1)
	entries := make([]*big.Int, rows*len(columns))
	for j := range columns {
		column := normal[j*rows:][:rows]
		for i, b := range styleBasis {
			addMultiple(column, &system[i][len(kernel)+j], b)
		}
		for i := range column {
			entries[i*len(columns)+j] = &column[i]
		}
	}
	p.denominator = normal[len(normal)-1].Set(determinant)
	removeContent(normal)
	p.entries = multiword.NewMatrix(rows, len(columns), entries)
	return p, nil
}

// kernel returns a basis of ker L_{N*} in the slice.
func (s *fieldSlice) kernel(ctx context.Context) ([][]big.Int, error) {
	if err := work.SliceDimension.Check(ctx, len(s.basis)); err != nil {
		return nil, err
	}
	// A row is the image of a field, and then the field. Rows are reduced until
	// their images have different leading entries, or are 0.
	images := len(s.above.basis)
	columns := make([][]multiword.Entry, len(s.basis))
	for _, e := range s.raiseStar {
		columns[e.From] = append(columns[e.From], e)
	}
	rowWithLead := make([][]big.Int, images)
	var kernel [][]big.Int
	for from, column := range columns {
		row := make([]big.Int, images+from+1)
		row[images+from].SetInt64(1)
		for _, e := range column {
			row[e.To].SetInt64(e.Factor)
		}
		lead := images - 1
		for ; lead >= 0; lead-- {
			if row[lead].Sign() == 0 {
				continue
			}
			if rowWithLead[lead] == nil {
				break
			}
			eliminate(row, rowWithLead[lead], lead)
		}
		removeContent(row)
		if lead >= 0 {
			rowWithLead[lead] = row
		} else {
			field := make([]big.Int, len(s.basis))
			copy(field, row[images:])
			kernel = append(kernel, field)
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
	}
	return kernel, nil
}

// bottomRows returns the fields with all other rows set to 0.
func (s *fieldSlice) bottomRows(fields [][]big.Int) [][]big.Int {
	bottoms := make([][]big.Int, len(fields))
	for j, field := range fields {
		bottoms[j] = make([]big.Int, len(field))
		for i, m := range s.basis {
			if s.space.coordinates[m.row].last {
				bottoms[j][i].Set(&field[i])
			}
		}
		removeContent(bottoms[j])
	}
	return bottoms
}

// squaredLengths returns a! for each x^a·e_r, up to a common factor.
func (s *fieldSlice) squaredLengths() []big.Int {
	least := append([]int(nil), s.basis[0].exponents...)
	for _, m := range s.basis {
		for v, e := range m.exponents {
			least[v] = min(least[v], e)
		}
	}
	lengths := make([]big.Int, len(s.basis))
	var factorial big.Int
	for i, m := range s.basis {
		lengths[i].SetInt64(1)
		for v, e := range m.exponents {
			lengths[i].Mul(&lengths[i], factorial.MulRange(int64(least[v]+1), int64(e)))
		}
	}
	removeContent(lengths)
	return lengths
}

// solveDefinite takes the rows of (G | B) for a positive definite G. It returns
// det G, and leaves det G·G⁻¹·B in place of B. By Bareiss's method every division
// is exact, and G needs no pivoting.
func solveDefinite(ctx context.Context, rows [][]big.Int) (*big.Int, error) {
	determinant := big.NewInt(1)
	var sum, term big.Int
	for k, pivot := range rows {
		for _, row := range rows[k+1:] {
			for j := k + 1; j < len(row); j++ {
				sum.Mul(&row[j], &pivot[k])
				sum.Sub(&sum, term.Mul(&row[k], &pivot[j]))
				row[j].Quo(&sum, determinant)
			}
			if err := ctx.Err(); err != nil {
				return nil, err
			}
		}
		determinant = &pivot[k]
	}
	for k := len(rows) - 1; k >= 0; k-- {
		row := rows[k]
		for j := len(rows); j < len(row); j++ {
			sum.Mul(&row[j], determinant)
			for i := k + 1; i < len(rows); i++ {
				sum.Sub(&sum, term.Mul(&row[i], &rows[i][j]))
			}
			row[j].Quo(&sum, &row[k])
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
	}
	return determinant, nil
}

// eliminate makes row[lead] 0, by a whole combination of row and pivot.
func eliminate(row, pivot []big.Int, lead int) {
	common := new(big.Int).GCD(nil, nil, &row[lead], &pivot[lead])
	own := new(big.Int).Quo(&pivot[lead], common)
	other := new(big.Int).Quo(&row[lead], common)
	for i := range row {
		if row[i].Sign() != 0 {
			row[i].Mul(&row[i], own)
		}
	}
	addMultiple(row, other.Neg(other), pivot)
}

// addMultiple adds c·from to the start of sum.
func addMultiple(sum []big.Int, c *big.Int, from []big.Int) {
	var term big.Int
	for i := range from {
		if from[i].Sign() != 0 {
			sum[i].Add(&sum[i], term.Mul(c, &from[i]))
		}
	}
}

// dot adds the product of a and b to sum.
func dot(sum *big.Int, a, b []big.Int) {
	var term big.Int
	for i := range a {
		if a[i].Sign() != 0 && b[i].Sign() != 0 {
			sum.Add(sum, term.Mul(&a[i], &b[i]))
		}
	}
}

// removeContent divides integers, which are not all 0, by their greatest common divisor.
func removeContent(integers []big.Int) {
	var content big.Int
	for i := range integers {
		if integers[i].Sign() != 0 && content.GCD(nil, nil, &content, &integers[i]).BitLen() == 1 {
			return
		}
	}
	for i := range integers {
		if integers[i].Sign() != 0 {
			integers[i].Quo(&integers[i], &content)
		}
	}
}
