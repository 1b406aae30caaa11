package formula

import (
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/nilform/nilform/internal/read/pasted"
	"github.com/nilform/nilform/internal/write/typeset"
)

// A NumberMatrix is a matrix of numbers as it was read. Its rows may differ in length.
type NumberMatrix struct {
	Rows    [][]*big.Rat
	written [][]*Expr
	table   pasted.Table
}

// Explain adds to an error which line was passed over as a title, if one was.
func (m NumberMatrix) Explain(err error) error { return m.table.Explain(err) }

var errTwoMatrices = errors.New("it holds two different matrices; paste only one")

// ParseNumberMatrix reads a matrix that is meant to be square, and whose entries are
// rational numbers. It takes the layouts of pasted.Tables.
func ParseNumberMatrix(text string) (NumberMatrix, error) {
	tables, err := pasted.Tables(text, pasted.Shape{Square: true})
	if err != nil {
		return NumberMatrix{}, err
	}
	var first NumberMatrix
	for i, table := range tables {
		m, err := numberMatrix(table)
		switch {
		case err != nil:
			return NumberMatrix{}, table.Explain(err)
		case i == 0:
			first = m
		case !sameRows(first.Rows, m.Rows, func(a, b *big.Rat) bool { return a.Cmp(b) == 0 }):
			return NumberMatrix{}, errTwoMatrices
		}
	}
	return first, nil
}

// A numberBuilder makes trees, and knows no names.
type numberBuilder struct{ *treeReader }

func (numberBuilder) Names(word Word) ([]*Expr, error) {
	return nil, Errorf(word.Position, "only a constant can stand here")
}

func numberMatrix(table pasted.Table) (NumberMatrix, error) {
	const cause = "is not a number such as 2, -1/3 or 0.25"
	b, c := numberBuilder{new(System).reader()}, newCalculator()
	m := NumberMatrix{table: table}
	var err error
	m.written, err = readEntries(table, func(entry string) (*Expr, error) {
		if len(entry) > 3*MaxDigits {
			return nil, fmt.Errorf("cannot be read: %s", causeOf(TooManyDigits(0)))
		}
		e, err := newParser(newScanner(entry), b).whole()
		if isLimit(err) || err != nil && causeOf(err) == divisionByZero {
			return nil, fmt.Errorf("cannot be read: %s", causeOf(err))
		}
		if err != nil {
			return nil, errors.New(cause)
		}
		return e, nil
	})
	if err != nil {
		return m, err
	}
	m.Rows = make([][]*big.Rat, len(m.written))
	for i, row := range m.written {
		for j, entry := range row {
			value, err := c.value(entry)
			if err != nil {
				return m, pasted.EntryError(i, j, table.Rows[i][j], "cannot be read: "+causeOf(err))
			}
			m.Rows[i] = append(m.Rows[i], value)
		}
	}
	return m, nil
}

// ParseMatrix reads a matrix of any shape, in the layouts of pasted.Tables. Its entries
// are formulas as for ParseValue, and its rows are of one length.
func (s *System) ParseMatrix(text string) ([][]*Expr, error) {
	t := s.reader()
	isName := func(word string) bool {
		names, err := parseNames(word, t.vocabulary, t.isDeclared)
		return err == nil && len(names) == 1 && (t.isDeclared(names[0]) || slices.Contains(typeset.Greek, stemOf(names[0])))
	}
	tables, err := pasted.Tables(text, pasted.Shape{IsName: isName})
	if err != nil {
		return nil, err
	}
	var first [][]*Expr
	for i, table := range tables {
		rows, err := t.matrix(table)
		switch {
		case err != nil:
			return nil, table.Explain(err)
		case i == 0:
			first = rows
		case !sameRows(first, rows, func(a, b *Expr) bool { return a.String() == b.String() }):
			return nil, errTwoMatrices
		}
	}
	return first, nil
}

func (t *treeReader) matrix(table pasted.Table) ([][]*Expr, error) {
	rows, err := readEntries(table, func(entry string) (*Expr, error) {
		values, err := t.formulas([]scanner{newScanner(entry)})
		if err != nil {
			return nil, fmt.Errorf("cannot be read: %s", causeOf(err))
		}
		return values[0], nil
	})
	for i, row := range rows {
		if len(row) != len(rows[0]) {
			return nil, fmt.Errorf("row 1 has length %d, and row %d has length %d; put commas between entries", len(rows[0]), i+1, len(row))
		}
	}
	return rows, err
}

// readEntries reads each distinct entry once, and applies any common factor.
func readEntries(table pasted.Table, read func(string) (*Expr, error)) ([][]*Expr, error) {
	var factor *Expr
	if table.Factor != "" {
		var err error
		if factor, err = read(table.Factor); err != nil {
			return nil, fmt.Errorf("the factor %.30q %w", table.Factor, err)
		}
	}
	known := map[string]*Expr{}
	rows := make([][]*Expr, len(table.Rows))
	for i, row := range table.Rows {
		for j, entry := range row {
			if known[entry] == nil {
				e, err := read(entry)
				if err != nil {
					return nil, pasted.EntryError(i, j, entry, err.Error())
				}
				if factor != nil {
					e = &Expr{Op: Product, Operands: []*Expr{factor, e}}
				}
				known[entry] = e
			}
			rows[i] = append(rows[i], known[entry])
		}
	}
	return rows, nil
}

func sameRows[T any](a, b [][]T, equal func(T, T) bool) bool {
	return slices.EqualFunc(a, b, func(x, y []T) bool { return slices.EqualFunc(x, y, equal) })
}

func causeOf(err error) string {
	if e := (*Error)(nil); errors.As(err, &e) {
		return e.Cause
	}
	return err.Error()
}
