package pasted

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// MaxRows is the most rows, and the most columns, that a table can have.
const MaxRows = 500

// A Table is the entries of a matrix, still as text. Its rows may differ in length.
type Table struct {
	Rows [][]string
	// Factor is the common factor that MATLAB prints above the entries, or "".
	Factor string
	// Title is the last line that was passed over as one, for error messages.
	Title string
}

// A Shape says what kind of matrix is wanted, which helps to tell labels from entries.
type Shape struct {
	Square bool
	// IsName reports whether a word can stand in an entry. It is nil if entries are numbers.
	IsName func(word string) bool
}

// A tableReader finds the entries in one piece of text.
type tableReader struct {
	Shape
	titles []string
	sizes  []size // all that the text declares
	factor string
	listed int // the number of entries of a sparse matrix, if it is declared
	// framed says that brackets, bars or a declared size mark the rows.
	framed bool
	// isColumn says that the entries are polynomials, which may go on in the next line.
	isColumn bool
}

// A size is what a text says of its matrix. A count that it does not give is -1.
type size struct{ rows, columns int }

var errNoRows = errors.New(`no row of numbers was found; write the rows as in "0 1; 0 0"`)

// Tables returns the matrix of each input and output in a text. Mostly there is one.
//
// It passes over only what cannot change the value: prompts, labels, titles, comments
// and rules. Anything else is read or is an error, or is left in an entry.
func Tables(text string, shape Shape) ([]Table, error) {
	plain := []rune(plainLines(strings.Map(Plain, text)))
	pieces := Pieces(plain)
	if len(pieces) > MaxPieces {
		return nil, errors.New(SeveralInputs)
	}
	var tables []Table
	for _, piece := range pieces {
		if piece.IsRequest {
			continue
		}
		r := tableReader{Shape: shape}
		table, err := r.read(string(plain[piece.From:piece.To]), piece.Size)
		if errors.Is(err, errNoRows) && len(pieces) > 1 {
			continue // a banner or a title before the prompt
		}
		if err != nil {
			return nil, table.Explain(err)
		}
		tables = append(tables, table)
	}
	if len(tables) == 0 {
		return nil, errNoRows
	}
	return tables, nil
}

// Column returns the entries of a text that is plainly one column, as brackets, bars
// or a declared length mark it. For any other text it returns nil.
func Column(text string, declared string) []string {
	r := tableReader{Shape: Shape{IsName: func(string) bool { return true }}, isColumn: true}
	table, err := r.read(text, declared)
	if err != nil || !r.framed || table.Title != "" || table.Factor != "" {
		return nil
	}
	var entries []string
	for _, row := range table.Rows {
		if len(row) != 1 {
			return nil
		}
		entries = append(entries, row[0])
	}
	return entries
}

// Explain adds to an error which line was passed over as a title, if one was.
func (t Table) Explain(err error) error {
	if t.Title == "" {
		return err
	}
	return fmt.Errorf("%w (the line %.40q was read as a title)", err, t.Title)
}

// EntryError describes what is wrong with an entry, counted from 0.
func EntryError(row, column int, entry, cause string) error {
	return fmt.Errorf("entry %d of row %d, %.30q, %s", column+1, row+1, entry, cause)
}

func (r *tableReader) read(text, declared string) (table Table, err error) {
	if counts := strings.Fields(declared); len(counts) > 0 {
		r.declare(counts[0], strings.Join(counts[1:], ""))
	}
	table.Rows, err = r.rows(Lines(text))
	table.Factor = r.factor
	if len(r.titles) > 0 {
		table.Title = strings.Trim(r.titles[len(r.titles)-1], " \t,;\"")
	}
	if err == nil {
		err = checkComplete(table.Rows)
	}
	if err == nil {
		err = r.checkSize(table.Rows)
	}
	if err == nil {
		err = cleanEntries(table.Rows)
	}
	return table, err
}

func (r *tableReader) rows(lines []string) ([][]string, error) {
	if rows, found, err := r.savedFile(lines); found {
		return rows, err
	}
	if slices.ContainsFunc(lines, hasDrawnColumn) {
		return r.drawnColumns(lines)
	}
	lines, err := r.body(joinedRows(joinedStrips(lines)))
	if err != nil {
		return nil, err
	}
	whole := strings.TrimSpace(strings.Join(lines, "\n"))
	switch {
	case whole == "":
		return nil, errNoRows
	case latexStart().MatchString(whole):
		r.framed = true
		return r.latex(whole)
	case listedEntry().MatchString(lines[0]):
		return r.listing(lines)
	case r.isExpression(whole) && !rColumnLabels().MatchString(lines[0]):
		r.framed = true
		return r.expression(lines)
	}
	if match := beforeBrackets().FindStringSubmatch(whole); match != nil {
		return nil, outsideError(match[1])
	}
	return r.plain(lines)
}

// beforeBrackets finds what stands before the brackets of a matrix, as in 2*[0 1; 0 0].
var beforeBrackets = Pattern(`^([^[{]*[^\w[{])(?:\[[^]]*[;[]|\{\{)`)

// declare notes a size. A count that is "" is not given.
func (r *tableReader) declare(rows, columns string) {
	count := func(text string) int {
		if text == "" {
			return -1
		}
		n, _ := strconv.Atoi(text) // the largest int if it is too long
		return n
	}
	r.sizes, r.framed = append(r.sizes, size{count(rows), count(columns)}), true
}

func (r *tableReader) checkSize(rows [][]string) error {
	if len(rows) == 0 {
		return errNoRows
	}
	if err := checkCounts(len(rows), len(rows[0])); err != nil {
		return err
	}
	for _, declared := range r.sizes {
		if declared.rows >= 0 && declared.rows != len(rows) {
			return fmt.Errorf("it is declared to have %d rows, and has %d; paste it whole, or correct the size", declared.rows, len(rows))
		}
		for i, row := range rows {
			if declared.columns >= 0 && declared.columns != len(row) {
				return fmt.Errorf("it is declared to have %d columns, and row %d has length %d; paste it whole, or correct the size", declared.columns, i+1, len(row))
			}
		}
	}
	return nil
}

func checkCounts(rows, columns int) error {
	switch {
	case rows < 1 || rows > MaxRows:
		return fmt.Errorf("it has %d rows, and must have from 1 to %d", rows, MaxRows)
	case columns > MaxRows:
		return fmt.Errorf("it has %d columns, and must have from 1 to %d", columns, MaxRows)
	}
	return nil
}

func outsideError(text string) error {
	return fmt.Errorf("%.30q is not a number or a title, and stands outside the matrix; work it into the entries, or start a comment with #", strings.TrimSpace(text))
}
