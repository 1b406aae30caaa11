package pasted

// Maxima draws a wide matrix one column at a time, several to a band of lines. Each
// column has its label in its middle line:
//
//	        [ 0 ]         [ 1 ]
//	Col 1 = [   ] Col 2 = [   ]
//	        [ 0 ]         [ 0 ]

import (
	"errors"
	"slices"
	"strconv"
	"strings"
)

var (
	drawnColumn = Pattern(`\bCol (\d+) = (\[[^\]]*\])`)

	errDrawnColumns = errors.New("its columns do not fit together; paste it whole, or in Maxima paste what grind(N) prints")
)

func hasDrawnColumn(line string) bool {
	return strings.Contains(line, "Col ") && drawnColumn().MatchString(line)
}

// drawnColumns reads lines that hold such columns and nothing else.
func (r *tableReader) drawnColumns(lines []string) ([][]string, error) {
	lines = slices.Clone(lines)
	var columns [][]string
	for middle := range lines {
		for _, at := range drawnColumn().FindAllStringSubmatchIndex(lines[middle], MaxRows) {
			if len(columns) == MaxRows || lines[middle][at[2]:at[3]] != strconv.Itoa(len(columns)+1) {
				return nil, errDrawnColumns
			}
			cut(&lines[middle], at[0], at[4])
			rows, err := r.drawnRows(cutColumn(lines, middle, at[4], at[5]))
			if err != nil {
				return nil, err
			}
			if !all(rows, func(row []string) bool { return len(row) == 1 }) {
				return nil, errDrawnColumns
			}
			columns = append(columns, slices.Concat(rows...))
		}
	}
	if len(WithoutBlanks(lines)) > 0 {
		return nil, errDrawnColumns
	}
	return transposed(columns)
}

// cutColumn cuts out the brackets that reach equally far above and below a line.
func cutColumn(lines []string, middle, from, to int) (column []string) {
	hasBrackets := func(i int) bool {
		return 0 <= i && i < len(lines) && to <= len(lines[i]) && lines[i][from] == '[' && lines[i][to-1] == ']'
	}
	reach := 0
	for hasBrackets(middle-reach-1) && hasBrackets(middle+reach+1) {
		reach++
	}
	for i := middle - reach; i <= middle+reach; i++ {
		column = append(column, cut(&lines[i], from, to))
	}
	return column
}

// cut returns a part of a line, and leaves spaces in its place.
func cut(line *string, from, to int) string {
	part := (*line)[from:to]
	*line = (*line)[:from] + strings.Repeat(" ", to-from) + (*line)[to:]
	return part
}
