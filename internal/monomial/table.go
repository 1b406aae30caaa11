package monomial

import (
	"math/big"
	"strconv"

	"github.com/nilform/nilform/internal/typeset"
)

// A Table has a count at [degree][weight]. Each row ends at its last count that is
// not 0.
type Table [][]*big.Int

// Trimmed cuts the zeros off the ends of the rows, and returns t.
func (t Table) Trimmed() Table {
	for d := range t {
		for n := len(t[d]); n > 0 && t[d][n-1].Sign() == 0; n-- {
			t[d] = t[d][:n-1]
		}
	}
	return t
}

// At returns a new copy of a count, which is 0 outside the table.
func (t Table) At(degree, weight int) *big.Int {
	if degree < 0 || degree >= len(t) || weight < 0 || weight >= len(t[degree]) {
		return new(big.Int)
	}
	return new(big.Int).Set(t[degree][weight])
}

// Total returns the sum of a row, which is 0 outside the table.
func (t Table) Total(degree int) *big.Int {
	total := new(big.Int)
	for w := 0; 0 <= degree && degree < len(t) && w < len(t[degree]); w++ {
		total.Add(total, t[degree][w])
	}
	return total
}

// Layout has a row for each degree that has a count, with its total, and a column
// for each weight that has one.
func (t Table) Layout(n typeset.Notation) typeset.Table {
	var used []bool
	for _, row := range t {
		for w, count := range row {
			if w == len(used) {
				used = append(used, false)
			}
			used[w] = used[w] || count.Sign() != 0
		}
	}
	layout := typeset.Table{Header: []string{"degree", "total"}}
	for w := range used {
		if used[w] {
			layout.Header = append(layout.Header, strconv.Itoa(w))
		}
	}
	for degree, row := range t {
		cells := []string{strconv.Itoa(degree), t.Total(degree).String()}
		for w := range used {
			if w < len(row) && row[w].Sign() != 0 {
				cells = append(cells, row[w].String())
			} else if used[w] {
				cells = append(cells, n.Pick(".", ""))
			}
		}
		if len(row) > 0 {
			layout.Rows = append(layout.Rows, cells)
		}
	}
	return layout
}
