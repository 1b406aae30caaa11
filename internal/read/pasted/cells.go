package pasted

import (
	"slices"
	"strings"
)

// splitOutside cuts a text at the separators that stand outside brackets and quotes.
func splitOutside(text, separators string) []string {
	var parts []string
	start, depth, quoted := 0, 0, false
	for i, r := range text {
		switch {
		case r == '"':
			quoted = !quoted
		case quoted:
		case depth <= 0 && strings.ContainsRune(separators, r):
			parts, start = append(parts, text[start:i]), i+1
		default:
			depth += Nesting(r)
		}
	}
	return append(parts, text[start:])
}

// groupEnd returns the index after the bracket that closes the one at the start of text, or -1.
func groupEnd(text string) int {
	depth := 0
	for i, r := range text {
		if depth += Nesting(r); depth == 0 {
			if i == 0 || string(r) != Closer(rune(text[0])) {
				return -1
			}
			return i + 1
		}
	}
	return -1
}

// separatorOf returns what stands between the entries of rows: a tab, a comma, or a space.
func separatorOf(rows ...string) string {
	// Beside a comma, a tab is only space.
	if slices.ContainsFunc(rows, func(row string) bool {
		return strings.Contains(strings.TrimSpace(row), "\t") && !strings.Contains(row, ",\t")
	}) {
		return "\t"
	}
	if slices.ContainsFunc(rows, func(row string) bool { return len(splitOutside(row, ",")) > 1 }) {
		return ","
	}
	return " "
}

// cells splits a row at its separator, and at the bars between blocks.
func cells(row, separator string) []string {
	var list []string
	blocks := []string{row}
	if separator != "&" {
		blocks = splitOutside(row, "|")
	}
	for _, block := range blocks {
		switch {
		case separator == " ":
			list = append(list, spacedCells(block)...)
		case len(blocks) == 1:
			list = splitOutside(block, separator)
		case strings.Trim(block, " \t"+separator) != "":
			list = append(list, splitOutside(strings.Trim(block, " \t"+separator), separator)...)
		}
	}
	for i, cell := range list {
		list[i] = unquoted(cell)
	}
	return list
}

// spacedCells splits a row at its spaces, as MATLAB does: "1 -2" is two entries, and
// "1 - 2" is one. After a wider gap, as in Maxima's "1  - 2", a sign starts an entry.
func spacedCells(row string) []string {
	var list [][]string
	gap, open := 0, false
	tokens := splitOutside(row, " \t\n")
	for i, token := range tokens {
		if token == "" {
			gap++
			continue
		}
		isSign := token == "+" || token == "-"
		isBinary := isSign && (gap == 0 || i+1 < len(tokens) && tokens[i+1] == "") ||
			strings.ContainsAny(token[:1], "*/^") || strings.HasPrefix(token, ".*") || strings.HasPrefix(token, "./") || strings.HasPrefix(token, ".^")
		isTens := len(list) > 0 && spacedTens().MatchString(token) && strings.Contains(tokens[i-1], ".")
		if last := len(list) - 1; last >= 0 && (open || isBinary || isTens) {
			list[last] = append(list[last], token)
		} else {
			list = append(list, []string{token})
		}
		gap, open = 0, strings.ContainsAny(token[len(token)-1:], "+-*/^")
	}
	joined := make([]string, len(list))
	for i, parts := range list {
		joined[i] = strings.Join(parts, " ")
	}
	return joined
}

func unquoted(cell string) string {
	cell = strings.TrimSpace(cell)
	if n := len(cell); n > 1 && (cell[0] == '"' || cell[0] == '\'') && cell[n-1] == cell[0] {
		return strings.TrimSpace(cell[1 : n-1])
	}
	return cell
}

var (
	spacedTens = Pattern(`^E[-+]?\d+$`) // PARI's 1.5 E-9
	// A number with the marks of its type: 1L in R, 1.0f0 in Julia, 1.0d0 in Fortran,
	// 1.0b0 in Maxima, and .5p53 in Macaulay2.
	typedNumber  = Pattern(`^([-+]? ?(?:\d+\.\d*|\.\d+))(?:[fdDb]([-+]?\d+)|p\d+(?:e([-+]?\d+))?)$|^([-+]?\d+)(?:L|p\d+)$`)
	quotedNumber = Pattern(`^(-?)(?:\w+\.)?(?:Rational|Fraction|Float|Decimal|S|sym|QQ)\(['"]([-+\d./e]+)['"](?:, precision=\d+)?\)$`)
	// An imaginary part that is 0.
	noImaginary  = Pattern(`([\d.]) *[-+] *0\.?0*(?:e[-+]0+)?(?:im|[ij])\b`)
	abbreviation = Pattern(`\.\.\.|…|⋮|⋱|⋯|\\[lcvd]?dots`)
	// Digits and a bracket, as in 0.1(6) or 1.5(2), are a repeating decimal or an uncertainty.
	bracketedDigits = Pattern(`^[-+]?[\d.]+\(\d+\)$`)
	// In a spreadsheet, 1-2 and 1/2/2024 are dates, and (1) is negative.
	notArithmetic = Pattern(`^[-+]?[\d.]+(?:[-+][\d.]+)+$|^\d+/\d+/\d+$|^\([\d.]+\)$`)
	thousands     = Pattern(`^[-+]?[1-9]\d{0,2}[,.]\d{3}$`)
	fixedZero     = Pattern(`^-?0\.0{2,}$`)
)

// checkBare refuses the entries of rows without commas or brackets around them that
// look like arithmetic, and are mostly something else.
func checkBare(rows [][]string) error {
	for i, row := range rows {
		for j, cell := range row {
			if len(cell) > 2 && !strings.Contains(cell, "e") && notArithmetic().MatchString(cell) {
				return EntryError(i, j, cell, "is not a number, and may be a date, a negative amount or two entries; write it as one number")
			}
		}
	}
	return nil
}

// readDecimalCommas turns them into points, where the separator leaves no doubt.
func readDecimalCommas(rows [][]string, separator string) error {
	if separator != ";" && separator != "\t" {
		return nil
	}
	hasComma, hasPoint := false, false // a point that cannot separate thousands
	for _, row := range rows {
		for _, cell := range row {
			hasComma = hasComma || strings.Contains(cell, ",")
			hasPoint = hasPoint || strings.Contains(cell, ".") && !thousands().MatchString(cell)
		}
	}
	pointIsDecimal := hasPoint && !hasComma && separator == "\t"
	for i, row := range rows {
		for j, cell := range row {
			if !pointIsDecimal && thousands().MatchString(cell) {
				return EntryError(i, j, cell, "may have a decimal mark or a thousands separator; write it as a fraction or a plain whole number")
			}
			if !strings.Contains(cell, "(") {
				row[j] = strings.Replace(cell, ",", ".", 1)
			}
		}
	}
	return nil
}

// checkFixedZeros refuses the 0.0000 by which MATLAB and Octave show a small number.
// They write zero as 0, and all other entries with one number of places.
func checkFixedZeros(rows [][]string) error {
	entries := slices.Concat(rows...)
	if !slices.Contains(entries, "0") {
		return nil
	}
	for i, row := range rows {
		if j := slices.IndexFunc(row, fixedZero().MatchString); j >= 0 {
			_, zeros, _ := strings.Cut(row[j], ".")
			if all(entries, func(entry string) bool {
				_, places, _ := strings.Cut(entry, ".")
				return entry == "0" || len(places) == len(zeros)
			}) {
				return EntryError(i, j, row[j], "is how MATLAB rounds a small number, which may change the Jordan blocks; write 0 if it is zero, or print the matrix with mat2str")
			}
			return nil
		}
	}
	return nil
}

// checkComplete refuses a display that leaves entries out.
func checkComplete(rows [][]string) error {
	for i, row := range rows {
		for j, cell := range row {
			if (strings.Contains(cell, "..") || strings.ContainsAny(cell, `…⋮⋱⋯\`)) && abbreviation().MatchString(cell) {
				return EntryError(i, j, cell, "stands for entries that are left out; print the matrix in full")
			}
		}
	}
	return nil
}

// cleanEntries removes the marks of types from numbers, and refuses what stands in place of one.
func cleanEntries(rows [][]string) error {
	for i, row := range rows {
		for j, cell := range row {
			switch {
			case cell == "":
				return EntryError(i, j, cell, "is empty; write 0 for zero")
			case strings.Trim(cell, "-+.e0123456789") == "":
			case missingValue().MatchString(cell):
				return EntryError(i, j, cell, "is not a number; put a value in its place")
			case bracketedDigits().MatchString(cell):
				return EntryError(i, j, cell, "may be a repeating decimal, an uncertainty or a product; write it as a fraction")
			case quotedNumber().MatchString(cell):
				row[j] = quotedNumber().ReplaceAllString(cell, "$1$2")
			default:
				if match := typedNumber().FindStringSubmatch(cell); match != nil {
					row[j] = match[1] + match[4]
					if tens := match[2] + match[3]; tens != "" {
						row[j] += "e" + tens
					}
				}
			}
		}
	}
	return nil
}
