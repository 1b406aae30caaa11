package grammar

import (
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/nilform/nilform/internal/read/formula"
	"github.com/nilform/nilform/internal/read/pasted"
)

// A NumberMatrix is a matrix of numbers as it was read. Its rows may differ in length.
type NumberMatrix struct {
	Rows    [][]*big.Rat
	written [][]*formula.Expr
	table   pasted.Table
}

// Explain adds to an error which line was passed over as a title, if one was.
func (m NumberMatrix) Explain(err error) error { return m.table.Explain(err) }

// ParseMatrix reads a matrix in the layouts of pasted.Tables, each distinct entry by read.
// Its rows are of one length.
func ParseMatrix(text string, isName func(word string) bool, read func(entry string) (*formula.Expr, error)) ([][]*formula.Expr, error) {
	isSame := func(a, b [][]*formula.Expr) bool {
		return sameRows(a, b, func(f, g *formula.Expr) bool { return f.String() == g.String() })
	}
	return oneMatrix(text, pasted.Shape{IsName: isName}, isSame, func(table pasted.Table) ([][]*formula.Expr, error) {
		rows, err := readEntries(table, func(entry string) (*formula.Expr, error) {
			e, err := read(entry)
			return e, unreadable(err)
		})
		for i, row := range rows {
			if len(row) != len(rows[0]) {
				return nil, fmt.Errorf("row 1 has length %d, and row %d has length %d; put commas between entries", len(rows[0]), i+1, len(row))
			}
		}
		return rows, err
	})
}

// ParseNumberMatrix reads a matrix that is meant to be square, and whose entries are
// rational numbers. It takes the layouts of pasted.Tables.
func ParseNumberMatrix(text string) (NumberMatrix, error) {
	isSame := func(a, b NumberMatrix) bool {
		return sameRows(a.Rows, b.Rows, func(x, y *big.Rat) bool { return x.Cmp(y) == 0 })
	}
	return oneMatrix(text, pasted.Shape{Square: true}, isSame, numberMatrix)
}

// oneMatrix reads each input and output of a text. They must all be the same.
func oneMatrix[M any](text string, shape pasted.Shape, isSame func(a, b M) bool, read func(pasted.Table) (M, error)) (M, error) {
	var first, none M
	tables, err := pasted.Tables(text, shape)
	for i, table := range tables {
		m, err := read(table)
		switch {
		case err != nil:
			return none, table.Explain(err)
		case i == 0:
			first = m
		case !isSame(first, m):
			return none, errors.New("it holds two different matrices; paste only one")
		}
	}
	return first, err
}

func numberMatrix(table pasted.Table) (m NumberMatrix, err error) {
	b, c := new(TreeBuilder), formula.NewCalculator()
	m.table = table
	m.written, err = readEntries(table, func(entry string) (*formula.Expr, error) {
		if len(entry) > 3*formula.MaxDigits {
			return nil, unreadable(formula.TooManyDigits(0))
		}
		e, err := newParser(NewScanner(entry), b).Whole()
		if err != nil && !formula.IsLimit(err) && causeOf(err) != formula.DivisionByZero {
			return nil, errors.New("is not a number such as 2, -1/3 or 0.25")
		}
		return e, unreadable(err)
	})
	m.Rows = make([][]*big.Rat, len(m.written))
	for i, row := range m.written {
		for j, entry := range row {
			value, err := c.Value(entry)
			if err != nil {
				return m, pasted.EntryError(i, j, table.Rows[i][j], unreadable(err).Error())
			}
			m.Rows[i] = append(m.Rows[i], value)
		}
	}
	return m, err
}

// readEntries reads each distinct entry once, and applies any common factor.
func readEntries(table pasted.Table, read func(string) (*formula.Expr, error)) ([][]*formula.Expr, error) {
	var factor *formula.Expr
	if table.Factor != "" {
		var err error
		if factor, err = read(table.Factor); err != nil {
			return nil, fmt.Errorf("the factor %.30q %w", table.Factor, err)
		}
	}
	known := map[string]*formula.Expr{}
	rows := make([][]*formula.Expr, len(table.Rows))
	for i, row := range table.Rows {
		for j, entry := range row {
			if known[entry] == nil {
				e, err := read(entry)
				if err != nil {
					return nil, pasted.EntryError(i, j, entry, err.Error())
				}
				if factor != nil {
					e = &formula.Expr{Op: formula.Product, Operands: []*formula.Expr{factor, e}}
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
	if e := (*formula.Error)(nil); errors.As(err, &e) {
		return e.Cause
	}
	return err.Error()
}

// unreadable words an error for an entry. It is nil for nil.
func unreadable(err error) error {
	if err == nil {
		return nil
	}
	return errors.New("cannot be read: " + causeOf(err))
}

// Unrounded returns the entries with simple fractions in place of their roundings, and
// with 0 for what arithmetic in doubles leaves of it. They are nil if there is no Example.
func (m NumberMatrix) Unrounded(faint bool) (rows [][]*big.Rat, example formula.Rounding) {
	noise := big.NewRat(1, 1e14) // relative to the largest entry
	largest := new(big.Rat)
	for _, entry := range slices.Concat(m.Rows...) {
		if size := new(big.Rat).Abs(entry); size.Cmp(largest) > 0 {
			largest = size
		}
	}
	u, c := formula.Unrounder{Faint: faint}, formula.NewCalculator()
	if m.table.Factor == "" {
		u.Noise = largest.Mul(largest, noise)
	}
	rows = make([][]*big.Rat, len(m.Rows))
	for i, row := range m.written {
		for _, entry := range row {
			value, err := c.Value(u.Unround(entry))
			if err != nil { // a divisor has become 0
				return nil, formula.Rounding{}
			}
			rows[i] = append(rows[i], value)
		}
	}
	example, found := u.Example()
	if !found {
		return nil, formula.Rounding{}
	}
	return rows, example
}

// Uncertainty returns how far an entry is from the number that it may be a rounding of,
// as a part of itself. It is 0 unless the entry is a decimal of 4 to 17 digits.
func (m NumberMatrix) Uncertainty(row, column int) float64 {
	const fewestDigits, doubleError = 4, 1e-15
	e := m.written[row][column]
	for e.Op == formula.Negation || e.Op == formula.Product && m.table.Factor != "" {
		e = e.Operands[len(e.Operands)-1]
	}
	count, unit := e.LastPlace()
	if count < fewestDigits || count > formula.NeededDigits {
		return 0
	}
	part, _ := unit.Quo(unit, e.Value).Float64()
	return max(part/2, doubleError)
}

// HasDecimals reports whether any entry may have been rounded.
func (m NumberMatrix) HasDecimals() bool {
	var hasDecimal func(e *formula.Expr) bool
	hasDecimal = func(e *formula.Expr) bool { return e.IsDecimal || slices.ContainsFunc(e.Operands, hasDecimal) }
	return slices.ContainsFunc(m.written, func(row []*formula.Expr) bool { return slices.ContainsFunc(row, hasDecimal) })
}
