package verdict

import (
	"slices"

	"github.com/nilform/nilform/internal/kernel/linear"
	"github.com/nilform/nilform/internal/system/series"
)

// A Direction is a term that a versal unfolding adds to one equation of the normal form.
// Its row and exponents are those of the complex coordinates.
type Direction struct {
	Row       int
	Exponents []int
	// Rates are the derivatives of its real coefficient by the deviations.
	Rates []Number
}

// Versality says how the parameters move the point away from its degeneracy.
type Versality struct {
	// Directions are as many as the codimension.
	Directions []Direction
	// Missing are those that would have to be added. Without any, the unfolding is versal.
	Missing []Direction
	// Determinant is that of the rates for the Parameters. Those are the first that are
	// enough, or else the first. There are none if the unfolding has too few.
	Determinant Number
	Parameters  []string
}

// rates returns the derivatives of a term's coefficient by the deviations.
func (v *Verdict) rates(s series.Series, exponents ...int) (rates []Number) {
	for i := range v.Form.Deviations {
		all := make([]int, len(s.Variables))
		copy(all, exponents)
		all[len(v.Form.Coordinates)+i] = 1
		rates = append(rates, s.Coefficient(all...))
	}
	return rates
}

// direction returns a term whose rates can be read from its equation.
func (v *Verdict) direction(row int, s series.Series, exponents ...int) Direction {
	return Direction{row, exponents, v.rates(s, exponents...)}
}

// unfoldsBy sets the codimension, and compares the deviations with the directions.
func (v *Verdict) unfoldsBy(directions ...Direction) {
	v.Codimension = len(directions)
	if v.Form.Deviations == 0 {
		return
	}
	u := &Versality{Directions: directions, Determinant: v.Zero()}
	v.Versality = u

	// Each row is cleared in the columns that earlier rows took.
	var rows [][]Number
	var columns []int
	product := v.One()
	for _, d := range directions {
		row := slices.Clone(d.Rates)
		for i, column := range columns {
			linear.AddMultiple(v.Arithmetic, row, v.Div(row[column], rows[i][column]).Neg(), rows[i])
			row[column] = v.Zero()
		}
		column := linear.FirstNonzero(v.Arithmetic, row)
		if column < 0 {
			u.Missing = append(u.Missing, d)
			continue
		}
		product = v.Mul(product, row[column])
		for _, earlier := range columns {
			if earlier > column {
				product = product.Neg()
			}
		}
		rows, columns = append(rows, row), append(columns, column)
	}
	switch {
	case len(u.Missing) == 0:
		u.Determinant = product
		v.restsOn(product)
		for _, column := range slices.Sorted(slices.Values(columns)) {
			u.Parameters = append(u.Parameters, v.Model.Unfolded[column])
		}
	case v.Form.Deviations >= len(directions):
		u.Parameters = v.Model.Unfolded[:len(directions)]
	}
}
