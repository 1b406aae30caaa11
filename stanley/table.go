package stanley

import (
	"fmt"
	"math/big"

	"github.com/nilform/nilform/internal/write/typeset"
)

// A Table counts something, such as dimensions, by degree and weight, from degree 0
// up to a last one. The zero value has no degree.
type Table struct {
	rows [][]*big.Int // each ends at its last count that is not 0
}

// NewTable returns the table with the count rows[degree][weight]. Counts that are nil,
// or beyond the end of a row, are 0.
func NewTable(rows [][]*big.Int) Table { return tableOf(copyRows(rows)) }

// tableOf takes over the rows.
func tableOf(rows [][]*big.Int) Table {
	for d, row := range rows {
		for len(row) > 0 && row[len(row)-1].Sign() == 0 {
			row = row[:len(row)-1]
		}
		rows[d] = row
	}
	return Table{rows}
}

func copyRows(rows [][]*big.Int) [][]*big.Int {
	copied := make([][]*big.Int, len(rows))
	for d, row := range rows {
		copied[d] = make([]*big.Int, len(row))
		for w, count := range row {
			copied[d][w] = new(big.Int)
			if count != nil {
				copied[d][w].Set(count)
			}
		}
	}
	return copied
}

// Rows returns copies of the counts by degree and weight. Each row ends at its last
// count that is not 0.
func (t Table) Rows() [][]*big.Int { return copyRows(t.rows) }

// MaxDegree returns the last degree of the table.
func (t Table) MaxDegree() int { return len(t.rows) - 1 }

// MaxWeight returns the highest weight that has a count in a degree, or -1.
func (t Table) MaxWeight(degree int) int {
	if degree > t.MaxDegree() {
		return -1
	}
	return len(t.row(degree)) - 1
}

// At returns the count for a degree and a weight. It panics if the degree is beyond
// the table, where the count is not known.
func (t Table) At(degree, weight int) *big.Int {
	row := t.row(degree)
	if weight < 0 || weight >= len(row) {
		return new(big.Int)
	}
	return new(big.Int).Set(row[weight])
}

// Total returns the count for a degree over all weights. It panics as At does.
func (t Table) Total(degree int) *big.Int {
	total := new(big.Int)
	for _, count := range t.row(degree) {
		total.Add(total, count)
	}
	return total
}

func (t Table) row(degree int) []*big.Int {
	if degree > t.MaxDegree() {
		panic(fmt.Sprintf("stanley: degree %d is beyond a table that ends at %d", degree, t.MaxDegree()))
	}
	if degree < 0 {
		return nil
	}
	return t.rows[degree]
}

// Equal reports whether t and u have the same degrees and counts.
func (t Table) Equal(u Table) bool { return t.MaxDegree() == u.MaxDegree() && t.String() == u.String() }

// String writes a row for each degree and a column for each weight.
func (t Table) String() string { return typeset.Counts(typeset.Text, t.rows).Text() }

// LaTeX writes the same as String, as an array for math mode.
func (t Table) LaTeX() string { return typeset.Counts(typeset.LaTeX, t.rows).Array() }
