package sl2

import (
	"context"
	"math/big"
	"slices"

	"github.com/nilform/nilform/internal/kernel/multiword"
	"github.com/nilform/nilform/internal/kernel/store"
	"github.com/nilform/nilform/internal/work"
	"github.com/nilform/nilform/poly"
)

// A piece is the part of a field in one slice, as integers over one denominator.
// They have a row for each field of the basis, and a column for each monomial in
// the constants. The zero piece has no columns.
type piece struct {
	slice       *fieldSlice
	constants   [][]int // exponents of the variables beyond the coordinates
	entries     multiword.Matrix
	denominator *big.Int
}

// size counts the entries as the limit on polynomial size counts terms.
func (p piece) size() int { return (p.entries.Words() + 3) / 4 }

// raised applies L_M.
func (p piece) raised() piece { return p.mapped(p.slice.raise, p.slice.above) }

// lowered applies L_N.
func (p piece) lowered() piece { return p.mapped(p.slice.lower, p.slice.below) }

func (p piece) mapped(operator []multiword.Entry, target *fieldSlice) piece {
	p.slice, p.entries = target, p.entries.Mapped(operator, len(target.basis))
	return p
}

// minus returns p - q, where p has the denominator 1.
func (p piece) minus(q piece) piece {
	q.entries = p.entries.TimesMinus(q.denominator, q.entries)
	return q
}

func (p piece) columns() [][]big.Int {
	columns := make([][]big.Int, len(p.constants))
	for j := range columns {
		columns[j] = make([]big.Int, len(p.slice.basis))
		for i := range columns[j] {
			p.entries.At(i, j, &columns[j][i])
		}
	}
	return columns
}

// A draft gathers the entries of a piece.
type draft struct {
	slice     *fieldSlice
	constants [][]int
	columnOf  map[string]int
	cells     []cell
}

type cell struct {
	row, column int
	value       *big.Int
}

func (d *draft) piece() piece {
	rows, columns := len(d.slice.basis), len(d.constants)
	entries := make([]*big.Int, rows*columns)
	for _, c := range d.cells {
		entries[c.row*columns+c.column] = c.value
	}
	return piece{d.slice, d.constants, multiword.NewMatrix(rows, columns, entries), big.NewInt(1)}
}

// cut writes v as scale times a sum of pieces with whole entries. It links each
// slice as far as its splitting needs.
func (s *fieldSpace) cut(ctx context.Context, v Field) (scale *big.Rat, drafts []*draft, err error) {
	n := len(s.coordinates)
	variables, contents := n, make([]*big.Rat, len(v))
	for i, f := range v {
		variables = max(variables, f.NumVariables())
		contents[i] = f.Content()
	}
	scale = multiword.Content(contents)
	draftOf := map[*fieldSlice]*draft{}
	degrees := make([]int, s.blocks)
	for row, f := range v {
		if f.IsZero() {
			continue
		}
		var last []int
		var d *draft
		var position int
		for term := range f.Scale(new(big.Rat).Inv(scale)).Terms() {
			exponents := append(term.Exponents, make([]int, variables-len(term.Exponents))...)
			m, constants := monomialField{exponents[:n], row}, exponents[n:]
			if !slices.Equal(m.exponents, last) {
				slice, err := s.slice(ctx, s.gradeOf(m, degrees))
				if err != nil {
					return nil, nil, err
				}
				if d = draftOf[slice]; d == nil {
					if err := slice.linkOutward(ctx); err != nil {
						return nil, nil, err
					}
					d = &draft{slice: slice, columnOf: map[string]int{}, cells: make([]cell, 0, len(slice.basis))}
					draftOf[slice] = d
					drafts = append(drafts, d)
				}
				last, position = m.exponents, slice.position(m)
			}
			column, err := s.column(ctx, d, constants)
			if err != nil {
				return nil, nil, err
			}
			d.cells = append(d.cells, cell{position, column, term.Coefficient.Num()})
		}
	}
	return scale, drafts, s.findOperators(ctx)
}

// column returns that of a monomial in the constants, which it adds if it is new.
func (s *fieldSpace) column(ctx context.Context, d *draft, constants []int) (int, error) {
	s.key = appendKey(s.key[:0], constants...)
	if column, known := d.columnOf[string(s.key)]; known {
		return column, nil
	}
	d.columnOf[string(s.key)] = len(d.constants)
	d.constants = append(d.constants, constants)
	s.stored += len(d.slice.basis)
	return len(d.constants) - 1, work.PolynomialSize.Check(ctx, s.stored)
}

// join returns scale times the sum of the pieces.
func (s *fieldSpace) join(ctx context.Context, scale *big.Rat, pieces []piece) (Field, error) {
	pieces = slices.DeleteFunc(pieces, func(p piece) bool { return p.entries.IsZero() })
	denominators := make([]*big.Int, len(pieces))
	for k, p := range pieces {
		denominators[k] = p.denominator
	}
	denominator := multiword.LCM(denominators)
	factors := make([]big.Int, len(pieces))
	for k, p := range pieces {
		factors[k].Quo(denominator, p.denominator)
	}
	scale = new(big.Rat).Quo(scale, new(big.Rat).SetInt(denominator))
	v := make(Field, len(s.coordinates))
	err := work.Parallel(ctx, len(v), func(row int) error {
		f, err := poly.FromTerms(termsOfRow(pieces, factors, row)...)
		v[row] = f.Scale(scale)
		return err
	})
	return v, err
}

// termsOfRow returns the terms in one component, with each piece's entries times its factor.
func termsOfRow(pieces []piece, factors []big.Int, row int) []poly.Term {
	count := 0
	for _, p := range pieces {
		start, end := p.slice.rangeOfRow(row)
		count += (end - start) * len(p.constants)
	}
	terms, coefficients := make([]poly.Term, 0, count), make([]big.Rat, count)
	var digits store.Arena[big.Word]
	var powers store.Arena[int]
	var entry big.Int
	for k, p := range pieces {
		start, end := p.slice.rangeOfRow(row)
		for i := start; i < end; i++ {
			for j, constants := range p.constants {
				if p.entries.At(i, j, &entry).Sign() == 0 {
					continue
				}
				c := &coefficients[len(terms)]
				c.Num().SetBits(digits.Take(len(entry.Bits()) + len(factors[k].Bits()))[:0])
				c.Num().Mul(&entry, &factors[k])
				exponents := powers.Concat(p.slice.basis[i].exponents, constants)
				terms = append(terms, poly.Term{Coefficient: c, Exponents: exponents})
			}
		}
	}
	return terms
}
