package pasted

import (
	"errors"
	"fmt"
	"slices"
	"strings"
)

var (
	// A call, a type before brackets, or a bracket.
	expressionStart = Pattern(`^(?:[\[{<]|[\w.]+(?:\{[\w{}, ]*\})? ?[(\[{])`)
	degreeLabel     = Pattern(`^\s*\{-?\d+(?:, ?-?\d+)*\} +\|`) // of a row, in Macaulay2
	wideGap         = Pattern(`  +`)
	postfixForm     = Pattern(`\s*// *\w+Form$`)
)

// isExpression reports whether a text is a matrix in brackets or a call that makes
// one, and not rows whose first entry has brackets.
func (r *tableReader) isExpression(text string) bool {
	if degreeLabel().MatchString(text) {
		return true
	}
	if text[0] == '(' {
		return startsWithRow(strings.TrimRight(text, ";"))
	}
	start := expressionStart().FindString(text)
	name := strings.TrimRight(start, " ([{")
	if r.IsName != nil && strings.HasSuffix(start, "(") && !strings.ContainsAny(text, "[{<") && !constructor().MatchString(name) {
		return false
	}
	return start != "" && !isNumberCall(name) && !rLabel().MatchString(strings.Fields(text)[0])
}

// isNumberCall reports whether a name before a bracket starts an entry.
func isNumberCall(name string) bool {
	return slices.Contains([]string{"Rational", "Fraction", "Integer", "sqrt", "S"}, name) || isNumber(name)
}

// expression reads the lines of a matrix in brackets, or of a call that makes one.
func (r *tableReader) expression(lines []string) ([][]string, error) {
	lines = r.withoutImaginary(lines)
	if degreeLabel().MatchString(lines[0]) {
		for i, line := range lines {
			lines[i] = degreeLabel().ReplaceAllString(line, "|")
		}
		return r.plain(lines)
	}
	if slices.ContainsFunc(lines, isEmptyRow) && all(lines, isOneGroup) {
		return r.drawnRows(lines)
	}
	whole := strings.TrimSpace(strings.Join(lines, "\n"))
	whole = postfixForm().ReplaceAllString(strings.TrimRight(whole, ";:$,. \t\n"), "")
	return r.value(whole, 0)
}

// value reads a matrix in brackets or a call, at some depth within others.
func (r *tableReader) value(text string, depth int) ([][]string, error) {
	const deepest = 4
	switch text = strings.TrimSpace(text); {
	case text == "":
		return nil, errNoRows
	case depth > deepest:
		return nil, errors.New("its calls are nested too deeply; paste only the rows")
	case text[0] == '<':
		return mapleRows(text)
	case strings.HasPrefix(text, `{"`) && strings.Contains(text, `":`):
		return r.jsonRows(text)
	case text[0] == '(' && groupEnd(text) == len(text) && strings.HasPrefix(strings.Join(strings.Fields(text), ""), "({{"):
		return r.value(text[1:len(text)-1], depth+1) // as Mathematica copies a typeset matrix
	case Nesting(rune(text[0])) > 0:
		return r.bracketedRows(text)
	}
	return r.call(text, depth)
}

// bracketedRows reads [[…], […]], one […] to a row, or MATLAB's […; …].
func (r *tableReader) bracketedRows(text string) ([][]string, error) {
	closing := Closer(rune(text[0]))
	if !strings.HasSuffix(text, closing) {
		if end := groupEnd(text); end > 0 {
			return nil, fmt.Errorf("it opens with %c and does not end with %s: %w", text[0], closing, outsideError(text[strings.LastIndex(text, closing)+1:]))
		}
		return nil, fmt.Errorf("it opens with %c and does not end with %s", text[0], closing)
	}
	if end := groupEnd(text); end > 0 && end < len(text) {
		return listedRows(text, false)
	}
	inside := strings.TrimSpace(text[1 : len(text)-1])
	if startsWithRow(inside) {
		return listedRows(inside, true)
	}
	inside = strings.ReplaceAll(inside, "...\n", " ")
	if r.isColumn && strings.Contains(inside, "\n") {
		return nil, errors.New("a line break may start a row or continue one")
	}
	var rows [][]string
	lines := WithoutBlanks(splitOutside(inside, ";\n"))
	if len(lines) > MaxRows {
		return nil, checkCounts(len(lines), 0)
	}
	separator := separatorOf(lines...)
	for _, line := range lines {
		rows = append(rows, withoutLastComma(cells(line, separatorOf(line))))
	}
	if err := readDecimalCommas(rows, separator); err != nil || separator == "," {
		return rows, err
	}
	return rows, checkBare(rows)
}

// startsWithRow reports whether a text starts with a row in brackets, and not with an entry.
func startsWithRow(text string) bool {
	if !strings.HasPrefix(text, "(") {
		return strings.IndexAny(text, "[{") == 0
	}
	end := groupEnd(text)
	return end < 0 || end == len(text) || strings.Contains(text[:end], ";") || len(bracketedCells(text[1:end-1])) > 1
}

// listedRows reads rows that each have their own brackets.
func listedRows(text string, nested bool) (rows [][]string, err error) {
	for text != "" && len(rows) <= MaxRows {
		end := groupEnd(text)
		if end < 0 || strings.TrimSpace(text[1:end-1]) == "" {
			return nil, fmt.Errorf("row %d is not a list of numbers in brackets, at %.20q", len(rows)+1, text)
		}
		row, rest := text[1:end-1], strings.TrimLeft(text[end:], " \t")
		if nested && separatorOf(row) == "," && strings.IndexAny(rest, "[{") == 0 {
			return nil, errors.New("lists side by side are columns in Julia, and may be meant as rows; write commas between rows, or write them as in [0 1; 0 0]")
		}
		rows = append(rows, bracketedCells(row))
		rest = strings.TrimSpace(rest)
		if strings.IndexAny(rest, ",;") == 0 {
			rest = rest[1:]
		}
		text = strings.TrimSpace(rest)
	}
	return rows, nil
}

// bracketedCells splits what stands in the brackets of one row.
func bracketedCells(row string) []string {
	row = strings.NewReplacer("\t", " ", "\n", " ").Replace(row)
	return withoutLastComma(cells(row, separatorOf(row)))
}

// withoutLastComma drops the empty cell after a comma that ends a row.
func withoutLastComma(row []string) []string {
	if last := len(row) - 1; last > 0 && row[last] == "" {
		return row[:last]
	}
	return row
}

func isOneGroup(line string) bool {
	line = strings.TrimSpace(line)
	return groupEnd(line) == len(line)
}

func isEmptyRow(line string) bool {
	line = strings.TrimSpace(line)
	return len(line) > 2 && isOneGroup(line) && strings.TrimSpace(line[1:len(line)-1]) == ""
}

// drawnRows reads rows that have empty brackets between them, and may take several
// lines each for their fractions.
func (r *tableReader) drawnRows(lines []string) (rows [][]string, err error) {
	var drawn []string
	for i, line := range lines {
		line = strings.TrimSpace(line)
		if !isEmptyRow(line) {
			drawn = append(drawn, line[1:len(line)-1])
		}
		if len(drawn) == 0 || !isEmptyRow(line) && i < len(lines)-1 {
			continue
		}
		row, ok := Flatten(drawn, -1)
		if !ok {
			return nil, fmt.Errorf("the lines of row %d do not fit together; paste the one-line form", len(rows)+1)
		}
		if r.IsName != nil && !strings.Contains(row, ",") { // one space is a product
			row = wideGap().ReplaceAllString(strings.TrimSpace(row), ",") + ","
		}
		rows, drawn = append(rows, bracketedCells(row)), nil
	}
	return rows, nil
}

// mapleRows reads Maple's <<a|b>, <c|d>> and <a, b; c, d>, or the same by columns:
// <<a, c>|<b, d>> and <a, c|b, d>.
func mapleRows(text string) ([][]string, error) {
	text = strings.NewReplacer("<", "{", ">", "}").Replace(text)
	if groupEnd(text) != len(text) {
		return nil, errors.New("it opens with < and does not end with the matching >")
	}
	inside := text[1 : len(text)-1]
	outer, inner := ";", ","
	if len(splitOutside(inside, "|")) > 1 {
		outer = "|"
	} else if strings.HasPrefix(strings.TrimSpace(inside), "{") {
		outer, inner = ",", "|"
	}
	var lists [][]string
	for _, part := range splitOutside(inside, outer) {
		if part = strings.TrimSpace(part); strings.HasPrefix(part, "{") && groupEnd(part) == len(part) {
			part = part[1 : len(part)-1]
		}
		lists = append(lists, trimmed(splitOutside(part, inner)))
	}
	if outer == "|" {
		return transposed(lists)
	}
	return lists, nil
}

func trimmed(texts []string) []string {
	for i, text := range texts {
		texts[i] = strings.TrimSpace(text)
	}
	return texts
}

// transposed returns the rows of a matrix that is given by its columns.
func transposed(columns [][]string) ([][]string, error) {
	if len(columns) == 0 {
		return nil, errNoRows
	}
	rows := make([][]string, len(columns[0]))
	for j, column := range columns {
		if len(column) != len(rows) {
			return nil, fmt.Errorf("column 1 has length %d, and column %d has length %d", len(rows), j+1, len(column))
		}
		for i, entry := range column {
			rows[i] = append(rows[i], entry)
		}
	}
	return rows, nil
}

// jsonRows reads what pandas saves with orient="split". Its other layouts may be by
// rows or by columns.
func (r *tableReader) jsonRows(text string) ([][]string, error) {
	var data string
	for _, member := range splitOutside(strings.TrimSuffix(text[1:], "}"), ",") {
		switch key, value, _ := strings.Cut(member, ":"); unquoted(key) {
		case "data":
			data = strings.TrimSpace(value)
		case "columns", "index":
		default:
			return nil, errors.New(`this JSON object may list rows or columns; save it as a list of rows, in pandas with orient="values"`)
		}
	}
	if !strings.HasPrefix(data, "[") {
		return nil, errNoRows
	}
	return r.bracketedRows(data)
}
