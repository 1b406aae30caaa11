package pasted

import (
	"strings"
	"unicode"
)

// A drawing is a formula in two dimensions, as Maxima, Maple and Macaulay2 print it:
//
//	  2
//	x2
//	--- - 2 x1 x3
//	 2
//
// Along its baseline, a run of dashes with something above and below is a fraction
// bar, and a gap with something above or below holds an exponent or a subscript.
// Anything else off the baseline means that the lines have slipped.
type drawing [][]rune

// tallest is the most lines that a drawing may have.
const tallest = 24

// Flatten writes a drawn formula on one line. The baseline is the number of its line
// from 0, or -1 if it is not known. It reports false if the lines do not fit together.
func Flatten(lines []string, baseline int) (string, bool) {
	if len(lines) > tallest {
		return "", false
	}
	d, width := make(drawing, len(lines)), 0
	for i, line := range lines {
		d[i] = []rune(line)
		width = max(width, len(d[i]))
	}
	if baseline < 0 {
		return d.flatten(0, width)
	}
	return d.along(baseline, 0, width)
}

func (d drawing) at(row, column int) rune {
	if column < len(d[row]) {
		return d[row][column]
	}
	return ' '
}

func (d drawing) isEmpty(from, to int) bool {
	for _, row := range d {
		if !isBlank(row[min(from, len(row)):min(to, len(row))]) {
			return false
		}
	}
	return true
}

// flatten finds the baseline in the first column that is not empty.
func (d drawing) flatten(from, to int) (string, bool) {
	for from < to && d.isEmpty(from, from+1) {
		from++
	}
	baseline := -1
	for row := range d {
		r := d.at(row, from)
		isFirst := r != ' ' && baseline < 0
		// What stands over a bar, as the minus of a dividend does, is not on the baseline.
		isBar := r == '-' && !d[row+1:].isEmpty(from, to)
		if isFirst || isBar {
			baseline = row
		}
	}
	if baseline < 0 || from == to {
		return "", false
	}
	text, ok := d.along(baseline, from, to)
	return strings.TrimSpace(text), ok
}

func (d drawing) along(baseline, from, to int) (string, bool) {
	above, below := d[:baseline], d[baseline+1:]
	isClear := func(from, to int) bool { return above.isEmpty(from, to) && below.isEmpty(from, to) }
	var b strings.Builder
	for column := from; column < to; {
		r, end := d.at(baseline, column), column+1
		for (r == '-' || r == ' ') && end < to && d.at(baseline, end) == r {
			end++
		}
		switch {
		case isClear(column, end):
			b.WriteString(strings.Repeat(string(r), end-column))
		case r == '-':
			dividend, ok := above.flatten(column, end)
			divisor, alsoOK := below.flatten(column, end)
			if !ok || !alsoOK {
				return "", false
			}
			b.WriteString("((" + dividend + ")/(" + divisor + "))")
		case r == ' ' && column > from && !isClear(column, column+1):
			if !below.isEmpty(column, end) && !unicode.IsLetter(d.at(baseline, column-1)) {
				return "", false // only a name has a subscript
			}
			for _, script := range []struct {
				mark string
				rows drawing
			}{{"_", below}, {"^", above}} {
				if script.rows.isEmpty(column, end) {
					continue
				}
				text, ok := script.rows.flatten(column, end)
				if !ok {
					return "", false
				}
				b.WriteString(script.mark + "{" + text + "}")
			}
			for i := end - 1; isClear(i, i+1); i-- {
				b.WriteByte(' ')
			}
		default:
			return "", false
		}
		column = end
	}
	return b.String(), true
}
