package pasted

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

var (
	// A wide matrix is printed some columns at a time.
	chunkHeading  = Pattern(`^\s*Columns? (\d+)(?: (?:through|and) (\d+))?:?\s*$`)
	rColumnLabels = Pattern(`^\s*(?:\[,\d+\]\s*)+$`)
	rLabel        = Pattern(`^\[(?:,(\d+)|(\d+),)\]$`)
	wordLabel     = Pattern(`^\\?\pL[\pL\pN_.{}: ]*'?$`)
)

// A chunk is some columns of a table, with the lines above them that may hold their labels.
type chunk struct{ above, lines []string }

// plain reads rows that have no brackets around them: CSV, or columns as programs print them.
func (r *tableReader) plain(lines []string) ([][]string, error) {
	lines = r.withoutImaginary(lines)
	separator := ";"
	if len(lines) == 1 || !slices.ContainsFunc(lines, func(line string) bool { return strings.Contains(strings.Trim(line, "; \t"), ";") }) {
		lines = WithoutBlanks(strings.FieldsFunc(strings.Join(lines, "\n"), func(r rune) bool { return r == ';' || r == '\n' }))
		separator = separatorOf(lines...)
	}
	chunks, err := r.chunks(lines, separator)
	if err != nil {
		return nil, err
	}
	var rows [][]string
	hasLabels := false
	for _, c := range chunks {
		if len(c.lines) == 0 || len(c.lines) > MaxRows+1 {
			return nil, checkCounts(len(c.lines), 0)
		}
		part := make([][]string, len(c.lines))
		for i, line := range c.lines {
			part[i] = cells(line, separator)
		}
		shape := tableShape{Shape: r.Shape, separator: separator, indented: strings.IndexAny(c.lines[0], " |") == 0, isPart: len(chunks) > 1}
		width := len(part[len(part)-1])
		part, err := shape.entries(part, c.above)
		if err != nil {
			return nil, err
		}
		hasLabels = hasLabels || len(part[len(part)-1]) < width
		if rows, err = besideEachOther(rows, part, c); err != nil {
			return nil, err
		}
	}
	if err := readDecimalCommas(rows, separator); err != nil {
		return nil, err
	}
	if separator == " " && len(lines) > 1 && !hasLabels { // R labels its rows, and pads its zeros
		if err := checkFixedZeros(rows); err != nil {
			return nil, err
		}
	}
	r.framed = r.framed || strings.HasPrefix(strings.TrimSpace(lines[0]), "|")
	return rows, checkBare(rows)
}

func (r *tableReader) withoutImaginary(lines []string) []string {
	for i, line := range lines {
		if r.IsName == nil && strings.ContainsAny(line, "ij") {
			lines[i] = noImaginary().ReplaceAllString(line, "$1")
		}
	}
	return lines
}

// chunks cuts the lines where new labels of columns come.
func (r *tableReader) chunks(lines []string, separator string) ([]chunk, error) {
	chunks := []chunk{{above: r.titles}}
	mayHaveLabels := separator == " " && r.IsName == nil
	isContinued := false // pandas ends the labels of each chunk but the last with a backslash
	for _, line := range lines {
		last := &chunks[len(chunks)-1]
		bare, continues := strings.CutSuffix(strings.TrimRight(line, " "), ` \`)
		isBetweenChunks := mayHaveLabels && line[0] == ' ' && (continues || len(last.lines) > 0)
		isLabels := isBetweenChunks && areColumnLabels(strings.Fields(bare), continues || isContinued)
		if isLabels {
			line, isContinued = bare, continues
		}
		switch {
		case !isLabels && !chunkHeading().MatchString(line) && !rColumnLabels().MatchString(line):
			last.lines = append(last.lines, line)
		case len(last.lines) == 0:
			last.above = []string{line}
		default:
			chunks = append(chunks, chunk{above: []string{line}})
		}
	}
	if isContinued {
		return nil, errors.New("a line ends in a backslash, and no further columns follow; paste the matrix whole, or write each row on one line")
	}
	return chunks, nil
}

// areColumnLabels reports whether cells are words or, where numbers may be labels, a run of them.
func areColumnLabels(cells []string, mayBeNumbers bool) bool {
	if len(cells) == 0 {
		return false
	}
	first, err := strconv.Atoi(cells[0])
	return all(cells, isWordLabel) || mayBeNumbers && err == nil && countsFrom(cells, first)
}

// besideEachOther joins the columns of a chunk to those before it.
func besideEachOther(rows, part [][]string, c chunk) ([][]string, error) {
	width := 0
	if len(rows) > 0 {
		width = len(rows[0])
	}
	if len(c.above) > 0 && len(part) > 0 {
		numbers := strings.FieldsFunc(c.above[0], func(r rune) bool { return r < '0' || r > '9' })
		hasNumbers := chunkHeading().MatchString(c.above[0]) || rColumnLabels().MatchString(c.above[0])
		if hasNumbers && (numbers[0] != strconv.Itoa(width+1) || numbers[len(numbers)-1] != strconv.Itoa(width+len(part[0]))) {
			return nil, fmt.Errorf("the columns under %.40q are not those that it names, or do not come next; paste the matrix whole", strings.TrimSpace(c.above[0]))
		}
	}
	if rows == nil {
		return part, nil
	}
	if len(part) != len(rows) {
		return nil, fmt.Errorf("it has %d rows up to column %d, and %d after it; paste the matrix whole", len(rows), width, len(part))
	}
	for i := range rows {
		rows[i] = append(rows[i], part[i]...)
	}
	return rows, nil
}

// A tableShape is what is known of cells among which there may be labels.
type tableShape struct {
	Shape
	separator string
	indented  bool // the first line is, as labels of columns are over those of rows
	isPart    bool // of the columns
}

// entries returns the cells without empty margins and without labels. The lines
// above them were taken for titles, and may be the labels of the columns.
func (s tableShape) entries(rows [][]string, above []string) ([][]string, error) {
	rows, margin := s.withoutMargins(rows)
	if len(rows) == 0 {
		return nil, errNoRows
	}
	var header []string
	if len(rows) > 1 && s.isHeader(withoutLastEmpty(rows[0]), rows[1:]) {
		header, rows = withoutLastEmpty(rows[0]), rows[1:]
	}
	width := len(rows[0])
	for _, line := range above[max(0, len(above)-2):] { // pandas may put the name of the index between
		title := withoutLastEmpty(cells(line, s.separator))
		title = title[min(margin, len(title)):]
		isProse := s.separator == " " && line[0] != ' ' && line[0] != '"' && longWord().MatchString(line)
		if header == nil && !isProse && (len(title) == width || len(title) == width-1) {
			header, s.indented = title, line[0] == ' '
		}
	}
	if !s.hasRowLabels(rows, header) {
		return rows, nil
	}
	labels := firstColumn(rows)
	columns := header[max(0, len(header)-width+1):]
	if !slices.Equal(labels, columns) && slices.Equal(slices.Sorted(slices.Values(labels)), slices.Sorted(slices.Values(columns))) {
		return nil, errors.New("the rows and the columns have the same labels in different orders; put them in one order")
	}
	for i := range rows {
		rows[i] = rows[i][1:]
	}
	return rows, nil
}

// withoutMargins drops the columns on the left and right that are empty in all rows.
func (s tableShape) withoutMargins(rows [][]string) (_ [][]string, left int) {
	rows = slices.DeleteFunc(rows, func(row []string) bool { return len(withoutLastEmpty(row)) == 0 })
	left, right, shortest := MaxRows, 0, MaxRows
	for _, row := range rows {
		left = min(left, slices.IndexFunc(row, func(cell string) bool { return cell != "" }))
		right, shortest = max(right, len(withoutLastEmpty(row))), min(shortest, len(row))
	}
	if s.Square && len(rows) == right-left+1 && shortest > right && all(rows[0][left:right], isNumber) {
		right++ // the last column belongs to the matrix
	}
	for i, row := range rows {
		rows[i] = row[left:min(right, len(row))]
	}
	return rows, left
}

func withoutLastEmpty(row []string) []string {
	for len(row) > 0 && row[len(row)-1] == "" {
		row = row[:len(row)-1]
	}
	return row
}

// isHeader reports whether a first row holds the labels of the columns below it.
func (s tableShape) isHeader(first []string, below [][]string) bool {
	width := len(below[0])
	emptyCorner := len(first) == width && first[0] == ""
	if emptyCorner {
		first = first[1:]
	}
	overLabels := len(first) == width-1
	labels := firstColumn(below)
	if overLabels && !isCount(labels) && !all(labels, isWordLabel) {
		return false
	}
	if all(first, isWordLabel) {
		if s.IsName == nil {
			return overLabels || len(first) == width
		}
		return emptyCorner || overLabels && s.indented // as words may be entries
	}
	if !isCount(first) {
		return false
	}
	// Counts look like entries, so something else must set them apart.
	start := len(below[0]) - len(first)
	hasDecimals := start >= 0 && all(below, func(row []string) bool {
		return len(row) == width && all(row[start:], func(cell string) bool { return strings.ContainsAny(cell, ".e") })
	})
	if overLabels {
		return emptyCorner || s.indented || hasDecimals
	}
	return len(first) == width && s.Square && len(below) == width && first[0] == "0" && hasDecimals && s.separator != " "
}

// hasRowLabels reports whether the first column holds labels.
func (s tableShape) hasRowLabels(rows [][]string, header []string) bool {
	labels, width := firstColumn(rows), len(rows[0])
	leavesSquare := width == len(rows)+1
	emptyCorner := len(header) == width && header[0] == ""
	overLabels := emptyCorner || len(header) == width-1
	switch {
	case width < 2 || len(rows) < 2 && !emptyCorner && isNumber(labels[0]):
		return false
	case rLabel().MatchString(labels[0]):
		return isCount(labels)
	case all(labels, isWordLabel) && s.IsName == nil:
		return overLabels || leavesSquare
	case all(labels, isWordLabel): // which may be entries
		return emptyCorner || overLabels && s.indented
	case overLabels && width > 2 && isCount(labels) && (emptyCorner || isNumbered(header)):
		return true
	case s.Square && !s.isPart:
		return leavesSquare && (emptyCorner || header != nil && isCount(labels))
	}
	return isCount(labels) && (emptyCorner || overLabels && (s.indented || isCount(header)))
}

func firstColumn(rows [][]string) []string {
	column := make([]string, len(rows))
	for i, row := range rows {
		if len(row) > 0 {
			column[i] = row[0]
		}
	}
	return column
}

func isWordLabel(cell string) bool {
	return wordLabel().MatchString(cell) && !missingValue().MatchString(cell) && !strings.Contains(cell, "frac") && !strings.Contains(cell, "sqrt")
}

// isNumbered reports whether labels are a count with any one prefix, as V1, V2, … are.
func isNumbered(labels []string) bool {
	prefix := strings.TrimRight(labels[0], "0123456789")
	var counts []string
	for _, label := range labels {
		counts = append(counts, strings.TrimPrefix(label, prefix))
	}
	return isCount(counts)
}

// isCount reports whether labels count up from 0 or from 1, plainly or as R writes them.
func isCount(labels []string) bool { return countsFrom(labels, 0) || countsFrom(labels, 1) }

func countsFrom(labels []string, first int) bool {
	for i, label := range labels {
		if rLabel().ReplaceAllString(label, "$1$2") != strconv.Itoa(first+i) {
			return false
		}
	}
	return len(labels) > 0
}
