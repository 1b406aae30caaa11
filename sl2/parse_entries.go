package sl2

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/nilform/nilform/poly"
)

// cells splits a row at the separators outside quotes.
func cells(row, separator string) []string {
	row = spacedSlash().ReplaceAllString(row, "/")
	list := strings.Fields(row)
	if separator != "" {
		list = nil
		for _, piece := range strings.Split(row, separator) {
			if last := len(list) - 1; last >= 0 && strings.Count(list[last], `"`)%2 == 1 {
				list[last] += separator + piece
			} else {
				list = append(list, piece)
			}
		}
	}
	for i, cell := range list {
		list[i] = strings.TrimSpace(cell)
		if n := len(list[i]); n > 1 && strings.ContainsAny(list[i][:1], `"'`) && list[i][n-1] == list[i][0] {
			list[i] = strings.TrimSpace(list[i][1 : n-1])
		}
	}
	return list
}

func readEntries(rows []string, separator string) ([][]*big.Rat, error) {
	table, margin := make([][]string, len(rows)), maxMatrixBytes
	for i, row := range rows {
		table[i] = cells(row, separator)
		for n := len(table[i]); n > 0 && table[i][n-1] == ""; n-- {
			table[i] = table[i][:n-1]
		}
		margin = min(margin, max(0, slices.IndexFunc(table[i], func(cell string) bool { return cell != "" })))
	}
	decimalCommas := slices.ContainsFunc(table, func(row []string) bool { return strings.Contains(strings.Join(row, ""), ",") })
	entries := make([][]*big.Rat, len(rows))
	for i, row := range table {
		for j, cell := range row[margin:] { // a spreadsheet may have empty columns on the left
			entry, cause := readEntry(cell, separator, decimalCommas)
			if entry == nil {
				return nil, fmt.Errorf("%w: entry %d of row %d, %.30q, %s", ErrMatrix, j+1, i+1, cell, cause)
			}
			entries[i] = append(entries[i], entry)
		}
	}
	return entries, nil
}

func readEntry(cell, separator string, decimalCommas bool) (entry *big.Rat, cause string) {
	if cell == "" {
		return nil, "is empty; write 0 for zero, and save no row or column labels"
	}
	if (decimalCommas || separator == ";") && thousands().MatchString(cell) {
		return nil, "may have a decimal mark or a thousands separator; write it as a fraction or a plain whole number"
	}
	if separator == ";" || separator == "\t" {
		cell = strings.Replace(cell, ",", ".", 1)
	}
	if !number().MatchString(cell) {
		return nil, "is not a number such as 2, -1/3 or 0.25"
	}
	value, err := poly.Parse(strings.Replace(cell, "//", "/", 1))
	if err == nil {
		entry, err = value.Evaluate()
	}
	if err != nil {
		return nil, "cannot be read: " + err.Error()
	}
	return entry, ""
}
