package pasted

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// A grid is a matrix that is filled entry by entry. The others are 0.
type grid [][]string

func newGrid(s size) (grid, error) {
	if s.rows < 0 || s.columns < 0 {
		return nil, errors.New("this lists entries by their places, with no size; paste the full matrix, as full(N) or N.toarray() prints it")
	}
	if err := checkCounts(s.rows, s.columns); err != nil {
		return nil, err
	}
	g := make(grid, s.rows)
	for i := range g {
		g[i] = make([]string, s.columns)
	}
	return g, nil
}

// set gives an entry its value. The row and the column are counted from first.
func (g grid) set(row, column string, first int, value string) error {
	i, rowErr := strconv.Atoi(row)
	j, columnErr := strconv.Atoi(column)
	if i, j = i-first, j-first; rowErr != nil || columnErr != nil || i < 0 || i >= len(g) || j < 0 || j >= len(g[0]) {
		return fmt.Errorf("the place (%.10s, %.10s) is not in a matrix of %d by %d; correct it, or the size", row, column, len(g), len(g[0]))
	}
	if g[i][j] != "" {
		return fmt.Errorf("the place (%s, %s) has two entries; keep one of them", row, column)
	}
	g[i][j] = strings.TrimSpace(value)
	return nil
}

func (g grid) filled() [][]string {
	for _, row := range g {
		for j := range row {
			if row[j] == "" {
				row[j] = "0"
			}
		}
	}
	return g
}

var (
	// An entry at its place: (1, 2) = v in Maple, (0, 1): v in Python, {1, 2} -> v in
	// Mathematica, and <1, 2, v> in Magma.
	sparseStart = Pattern(`^\{\s*(?:\}$|[({]\s*\d+\s*,\s*\d+\s*[)}]\s*(?:=|:|->))|^\[\s*<`)
	sparseEntry = Pattern(`(?s)^[({]\s*(\d+)\s*,\s*(\d+)\s*(?:[)}]\s*(=|:|->)\s*(\S.*)|,\s*(\S.*)\))$`)
	// The same on a line: (1, 2) -> v in Octave, (1,2) v in MATLAB and SciPy, and N[1,2]=v in Singular.
	listedEntry = Pattern(`^\s*(?:\((\d+), ?(\d+)\)\s+(?:-> )?|\w+\[(\d+),(\d+)\]=)([^\s(].*)$`)
)

func sparseRows(data string, s size) ([][]string, error) {
	g, err := newGrid(s)
	if err != nil {
		return nil, err
	}
	if groupEnd(data) != len(data) {
		return nil, outsideError(data)
	}
	if data[0] == '[' {
		data = strings.NewReplacer("<", "(", ">", ")").Replace(data)
	}
	for _, entry := range WithoutBlanks(trimmed(splitOutside(data[1:len(data)-1], ","))) {
		match := sparseEntry().FindStringSubmatch(entry)
		if match == nil {
			return nil, fmt.Errorf("%.30q is not an entry with its row and column", entry)
		}
		first := 1
		if match[3] == ":" {
			first = 0
		}
		if err := g.set(match[1], match[2], first, match[4]+match[5]); err != nil {
			return nil, err
		}
	}
	return g.filled(), nil
}

// listing reads one entry to a line, each with its place counted from 1.
func (r *tableReader) listing(lines []string) ([][]string, error) {
	s := size{-1, -1}
	if last := listedEntry().FindStringSubmatch(lines[len(lines)-1]); last != nil && last[3] != "" {
		r.declare(last[3], last[4]) // Singular lists every entry
		r.listed = r.sizes[len(r.sizes)-1].rows * r.sizes[len(r.sizes)-1].columns
	}
	if len(r.sizes) > 0 {
		s = r.sizes[0]
	}
	g, err := newGrid(s)
	if err != nil {
		return nil, err
	}
	if r.listed > 0 && r.listed != len(lines) {
		return nil, entryCountError(r.listed, len(lines))
	}
	for _, line := range lines {
		match := listedEntry().FindStringSubmatch(line)
		if match == nil {
			return nil, outsideError(line)
		}
		if err := g.set(match[1]+match[3], match[2]+match[4], 1, match[5]); err != nil {
			return nil, err
		}
	}
	return g.filled(), nil
}

func entryCountError(declared, found int) error {
	return fmt.Errorf("it is declared to list %d entries, and lists %d; paste it whole", declared, found)
}

var octaveField = Pattern(`^[#%] (type|rows|columns|nnz|ndims): (.*\S)\s*$`)

// savedFile reads the files whose comments say how their numbers are laid out: those of
// Matrix Market and of Octave. It reports whether the lines are one.
func (r *tableReader) savedFile(lines []string) (rows [][]string, found bool, err error) {
	var banner []string
	octave := map[string]string{}
	for _, line := range lines {
		if strings.IndexAny(strings.TrimSpace(line), "#%") != 0 {
			continue
		}
		if fields := strings.Fields(strings.ToLower(line)); strings.TrimLeft(fields[0], "%") == "matrixmarket" {
			banner = fields
		} else if match := octaveField().FindStringSubmatch(line); match != nil {
			octave[match[1]] = match[2]
		}
	}
	if octave["rows"] != "" {
		r.declare(octave["rows"], octave["columns"])
	}
	isSparse := octave["nnz"] != ""
	if banner == nil && !isSparse && octave["ndims"] == "" {
		return nil, false, nil
	}
	var records [][]string
	for _, line := range withoutComments(lines) {
		records = append(records, strings.Fields(line))
	}
	switch {
	case banner != nil:
		rows, err = r.matrixMarket(banner, records)
	case isSparse && len(r.sizes) > 0:
		rows, err = coordinates(r.sizes[0], octave["nnz"], records, "")
	default:
		rows, err = r.byColumns(records)
	}
	return rows, true, err
}

func (r *tableReader) matrixMarket(banner []string, records [][]string) ([][]string, error) {
	if len(banner) != 5 || banner[1] != "matrix" || !slices.Contains([]string{"real", "integer", "double", "pattern"}, banner[3]) {
		return nil, errors.New("this Matrix Market file is not of a real or an integer matrix")
	}
	layout, isPattern, symmetry := banner[2], banner[3] == "pattern", banner[4]
	switch {
	case layout == "array" && symmetry == "general":
		return r.byColumns(records)
	case layout != "coordinate" || !slices.Contains([]string{"general", "symmetric", "skew-symmetric"}, symmetry):
		return nil, fmt.Errorf("the Matrix Market layout %.20s %.20s cannot be read; save it as general", layout, symmetry)
	case len(records) == 0 || len(records[0]) != 3 || !all(records[0], count().MatchString):
		return nil, errors.New("the Matrix Market file has no line with its rows, columns and number of entries")
	}
	r.declare(records[0][0], records[0][1])
	for i := 1; isPattern && i < len(records); i++ {
		records[i] = append(records[i], "1")
	}
	return coordinates(r.sizes[len(r.sizes)-1], records[0][2], records[1:], symmetry)
}

// byColumns reads a size, and then the entries column by column.
func (r *tableReader) byColumns(records [][]string) ([][]string, error) {
	if len(records) == 0 || len(records[0]) != 2 || !all(records[0], count().MatchString) {
		return nil, errors.New("the file has no line with its rows and columns")
	}
	r.declare(records[0][0], records[0][1])
	return reshaped(slices.Concat(records[1:]...), r.sizes[len(r.sizes)-1], true)
}

// coordinates reads records of a row, a column and a value.
func coordinates(s size, declared string, records [][]string, symmetry string) ([][]string, error) {
	g, err := newGrid(s)
	if err != nil {
		return nil, err
	}
	if n, _ := strconv.Atoi(declared); n != len(records) {
		return nil, entryCountError(n, len(records))
	}
	for _, record := range records {
		if len(record) != 3 {
			return nil, fmt.Errorf("%.30q is not a row, a column and a value", strings.Join(record, " "))
		}
		err := g.set(record[0], record[1], 1, record[2])
		if mirrored := map[string]string{"symmetric": record[2], "skew-symmetric": "-" + record[2]}[symmetry]; err == nil && mirrored != "" && record[0] != record[1] {
			err = g.set(record[1], record[0], 1, mirrored)
		}
		if err != nil {
			return nil, err
		}
	}
	return g.filled(), nil
}
