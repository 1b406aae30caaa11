package sl2

import (
	"fmt"
	"io"
	"math/big"
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode"

	"github.com/nilform/nilform/internal/pasted"
)

const maxMatrixBytes = 16 << 20

// ReadMatrix reads a matrix in any form of [ParseMatrix] from a file of up to
// 16 MiB, in UTF-8, UTF-16 or a one-byte code page.
func ReadMatrix(r io.Reader) (Matrix, error) {
	data, err := io.ReadAll(io.LimitReader(r, maxMatrixBytes+1))
	if err != nil {
		return Matrix{}, fmt.Errorf("reading the matrix: %w", err)
	}
	if len(data) > maxMatrixBytes {
		return Matrix{}, fmt.Errorf("%w: the input is longer than 16 MiB", ErrMatrix)
	}
	return ParseMatrix(string(data))
}

// ParseMatrix reads a square matrix written as
//
//   - rows of numbers, on lines or between semicolons: 0 1; 0 0;
//   - CSV with commas, semicolons or tabs, quoted or not;
//   - JSON, Mathematica or MATLAB: [[0, 1], [0, 0]], {{0, 1}, {0, 0}}, [0 1; 0 0];
//   - a LaTeX matrix or array.
//
// Entries are integers, fractions or decimals, all taken exactly. A decimal
// comma is read only where semicolons or tabs separate the entries, and not
// where it could separate thousands. Byte-order marks, UTF-16, any line ends,
// blank rows, # comments, title lines and a leading "N =" change nothing. A factor
// or a sign outside the brackets is an error.
func ParseMatrix(text string) (Matrix, error) {
	text, err := pasted.Decode([]byte(text))
	if err != nil {
		return Matrix{}, fmt.Errorf("%w: %w", ErrMatrix, err)
	}
	lines, title := contentLines(text)
	m, err := readLines(lines)
	if err != nil && title != "" {
		err = fmt.Errorf("%w (the line %.40q was read as a title)", err, title)
	}
	return m, err
}

func readLines(lines []string) (Matrix, error) {
	if len(lines) == 0 {
		return Matrix{}, fmt.Errorf("%w: no row of numbers was found; write the rows as in \"0 1; 0 0\"", ErrMatrix)
	}
	rows, separator, err := splitRows(lines)
	if err != nil {
		return Matrix{}, err
	}
	if len(rows) > maxMatrixSize {
		return NewMatrix(make([][]*big.Rat, len(rows)))
	}
	entries, err := readEntries(rows, separator)
	if err != nil {
		return Matrix{}, err
	}
	return NewMatrix(entries)
}

// The patterns are compiled on first use, to keep the start of a program quick.
func pattern(expression string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expression) })
}

var (
	lineEnd      = pattern(`\r\n?|\n|\f|\x1A`)
	assignment   = pattern(`^[\s$]*(?:\\\[\s*)?(?:matrix +)?[A-Za-z]\w*(?:\[\d+\])*(?://MatrixForm)?\s*:?=\s*`)
	call         = pattern(`(?s)^(?:\w+\.)?(?:Matrix|matrix|array)\((?:\d+, *\d+, *)?(.*)\)$|^(.*?)\s*// *MatrixForm$`)
	environment  = pattern(`(?s)^(.*?)\\begin\{(?:[pbB]?matrix\}|array\}\{[^}]*\})(.*)\\end\{(?:[pbB]?matrix|array)\}(.*)$`)
	delimiters   = pattern(`\\(?:left|right|displaystyle)|\\(?:begin|end)\{equation\*?\}|\\[][()]|[][()$.,;\s]`)
	blankRow     = pattern(`^\[ +\]$`)
	command      = pattern(`\\[A-Za-z]+`)
	nestedRow    = pattern(`^\s*(?:\[([^][{}]*)\]|\{([^][{}]*)\}|\(([^][{}()]*)\))\s*[,;]?\s*`)
	number       = pattern(`^[-+]?(?:(?:\d+\.?\d*|\.\d+)(?:(?:[eE]|\*\^)[-+]?\d{1,3})?(?://?[-+]?\d+)?|\\[dt]?frac(?:\{-?\d+\}\{\d+\}|\d\d))$`)
	threeLetters = pattern(`\pL{3}`)
	spacedSlash  = pattern(` */ *`)
	thousands    = pattern(`^[-+]?[1-9]\d{0,2}[,.]\d{3}$`)
)

// contentLines returns the lines that are not blank, comments or titles, and the
// last title.
func contentLines(text string) (lines []string, title string) {
	for _, line := range lineEnd().Split(strings.Map(pasted.Plain, text), -1) {
		formula := assignment().ReplaceAllString(line, "")
		assigned := formula != line && !threeLetters().MatchString(command().ReplaceAllString(formula, ""))
		line = formula
		switch bare := strings.Trim(line, " \t,;\""); {
		case bare == "" || strings.HasPrefix(bare, "```") || blankRow().MatchString(bare):
		case len(lines) == 0 && !assigned && isTitle(bare):
			title = bare
		case bare[0] != '#' && bare[0] != '%':
			lines = append(lines, line)
		}
	}
	return lines, title
}

// isTitle reports whether a line before the matrix is words. A first row that
// was mistaken for one leaves a matrix that is not square.
func isTitle(line string) bool {
	if strings.ContainsAny(line[:1], `[{(\$`) || strings.Contains(line, "([") || strings.Contains(line, "[[") || command().MatchString(line) {
		return false
	}
	return unicode.IsLetter([]rune(line)[0]) || threeLetters().MatchString(line)
}

// splitRows returns the rows and what separates their entries; "" is space.
func splitRows(lines []string) (rows []string, separator string, err error) {
	whole := strings.TrimSpace(strings.TrimRight(strings.Join(lines, "\n"), "; \t"))
	whole = strings.TrimSpace(call().ReplaceAllString(whole, "$1$2"))
	switch {
	case strings.Contains(whole, `\begin`):
		rows, err = latexRows(whole)
		return rows, "&", err
	case strings.IndexAny(whole, "[{(") == 0:
		rows, err = bracketedRows(whole)
	case len(lines) == 1 || !slices.ContainsFunc(lines, func(line string) bool { return strings.Contains(strings.Trim(line, "; \t"), ";") }):
		rows = strings.FieldsFunc(strings.Join(lines, "\n"), func(r rune) bool { return r == ';' || r == '\n' })
	default:
		return lines, ";", nil
	}
	rows = withoutBlanks(rows)
	for _, separator := range []string{"\t", ",", "|"} {
		// Beside a comma, a tab is only space.
		if slices.ContainsFunc(rows, func(row string) bool {
			return strings.Contains(strings.TrimSpace(row), separator) && !strings.Contains(row, ","+separator)
		}) || separator == "," && strings.Contains(whole, ",,") {
			return rows, separator, err
		}
	}
	return rows, "", err
}

func latexRows(whole string) ([]string, error) {
	match := environment().FindStringSubmatch(whole)
	if match == nil {
		return nil, fmt.Errorf("%w: the LaTeX is not a whole matrix, pmatrix, bmatrix or array", ErrMatrix)
	}
	if outside := delimiters().ReplaceAllString(match[1]+match[3], ""); outside != "" {
		return nil, fmt.Errorf("%w: %.30q stands outside the matrix; work it into the entries", ErrMatrix, outside)
	}
	return withoutBlanks(strings.Split(match[2], `\\`)), nil
}

func withoutBlanks(rows []string) []string {
	return slices.DeleteFunc(rows, func(row string) bool { return strings.TrimSpace(row) == "" })
}

// bracketedRows reads [[…], […]], one […] to a row, or MATLAB's […; …].
func bracketedRows(whole string) (rows []string, err error) {
	closer := map[byte]string{'[': "]", '{': "}", '(': ")"}[whole[0]]
	inside, closed := strings.CutSuffix(whole[1:], closer)
	if !closed {
		return nil, fmt.Errorf("%w: it opens with %c and does not end with %s", ErrMatrix, whole[0], closer)
	}
	if strings.IndexAny(strings.TrimSpace(inside), "[{(") != 0 {
		if !strings.Contains(inside, closer) || closer == "}" {
			return strings.FieldsFunc(strings.ReplaceAll(inside, "...\n", " "), func(r rune) bool { return r == ';' || r == '\n' }), nil
		}
		inside = whole
	}
	for inside != "" {
		match := nestedRow().FindStringSubmatch(inside)
		if match == nil || strings.TrimSpace(match[1]+match[2]+match[3]) == "" {
			return nil, fmt.Errorf("%w: row %d is not a list of numbers in brackets, at %.20q", ErrMatrix, len(rows)+1, inside)
		}
		rows, inside = append(rows, strings.Join(strings.Fields(match[1]+match[2]+match[3]), " ")), inside[len(match[0]):]
	}
	return rows, nil
}
