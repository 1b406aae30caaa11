package typeset

import (
	"math/big"
	"strconv"
)

// Counts lays out counts[degree][weight]. It has a row for each degree that has a
// count, with its total, and a column for each weight that has one.
func Counts(n Notation, counts [][]*big.Int) Table {
	var used []bool // by weight
	for _, row := range counts {
		for w, count := range row {
			if w == len(used) {
				used = append(used, false)
			}
			used[w] = used[w] || count.Sign() != 0
		}
	}
	table := Table{Header: []string{"degree", "total"}, Over: "weight"}
	for w := range used {
		if used[w] {
			table.Header = append(table.Header, strconv.Itoa(w))
		}
	}
	for degree, row := range counts {
		if len(row) == 0 {
			continue
		}
		var cells []string
		total := new(big.Int)
		for w := range used {
			if w < len(row) && row[w].Sign() != 0 {
				cells = append(cells, row[w].String())
				total.Add(total, row[w])
			} else if used[w] {
				cells = append(cells, n.Pick(".", ""))
			}
		}
		table.Rows = append(table.Rows, append([]string{strconv.Itoa(degree), total.String()}, cells...))
	}
	return table
}
