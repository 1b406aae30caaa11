package sl2

// L_N, L_M and L_{N*} keep the degree of a monomial field x^a·e_r in each block,
// and the block of its row r. They change its weight by 2. So the fields fall into
// small slices, which these operators link into ladders.

import (
	"context"
	"encoding/binary"
	"slices"

	"github.com/nilform/nilform/internal/kernel/multiword"
	"github.com/nilform/nilform/internal/kernel/store"
	"github.com/nilform/nilform/internal/work"
)

// A fieldSpace is the vector fields in the Jordan coordinates of some blocks.
type fieldSpace struct {
	coordinates []jordanCoordinate
	blocks      int
	slices      map[string]*fieldSlice
	linked      []*fieldSlice // to the one above
	exponents   store.Arena[int]
	key         []byte // room for one
	stored      int    // the size of all slices, as the limit on polynomials counts it
}

type jordanCoordinate struct {
	block, weight int
	topWeight     int   // in its block
	first, last   bool  // in its block
	pressure      int64 // the entry of M below it
}

func newFieldSpace(sizes []int) *fieldSpace {
	s := &fieldSpace{blocks: len(sizes), slices: map[string]*fieldSlice{}}
	for block, size := range sizes {
		for i := range size {
			s.coordinates = append(s.coordinates, jordanCoordinate{
				block: block, weight: weightOfRow(i, size), topWeight: size - 1,
				first: i == 0, last: i == size-1,
				pressure: int64(pressure(i+1, size)),
			})
		}
	}
	return s
}

// A grade names a slice.
type grade struct {
	degrees []int // in each block
	block   int   // of the rows
	weight  int
}

// A monomialField is x^exponents·e_row.
type monomialField struct {
	exponents []int
	row       int
}

// A fieldSlice is the span of the monomial fields of one grade.
type fieldSlice struct {
	grade
	space *fieldSpace
	basis []monomialField // in the order of compareFields

	// The slices of the weights 2 higher and 2 lower, once they are linked.
	above, below *fieldSlice
	// The nonzero entries of L_M, L_{N*} and L_N on this slice.
	raise, raiseStar, lower []multiword.Entry
}

func appendKey(key []byte, numbers ...int) []byte {
	for _, n := range numbers {
		key = binary.AppendVarint(key, int64(n))
	}
	return key
}

// compareFields orders by rising row, and then by falling exponents.
func compareFields(a, b monomialField) int {
	if a.row != b.row {
		return a.row - b.row
	}
	return slices.Compare(b.exponents, a.exponents)
}

// position returns the place of m in the basis.
func (s *fieldSlice) position(m monomialField) int {
	i, _ := slices.BinarySearchFunc(s.basis, m, compareFields)
	return i
}

// rangeOfRow returns the places in the basis of the fields in one row.
func (s *fieldSlice) rangeOfRow(row int) (start, end int) {
	byRow := func(m monomialField, row int) int { return m.row - row }
	start, _ = slices.BinarySearchFunc(s.basis, row, byRow)
	end, _ = slices.BinarySearchFunc(s.basis, row+1, byRow)
	return start, end
}

// gradeOf writes the degrees of the grade to the room that it is given.
func (s *fieldSpace) gradeOf(m monomialField, degrees []int) grade {
	clear(degrees)
	row := s.coordinates[m.row]
	g := grade{degrees: degrees, block: row.block, weight: -row.weight}
	for i, c := range s.coordinates {
		g.degrees[c.block] += m.exponents[i]
		g.weight += m.exponents[i] * c.weight
	}
	return g
}

// slice returns the slice of a grade, which may be empty.
func (s *fieldSpace) slice(ctx context.Context, g grade) (*fieldSlice, error) {
	s.key = appendKey(appendKey(s.key[:0], g.degrees...), g.block, g.weight)
	if known := s.slices[string(s.key)]; known != nil {
		return known, nil
	}
	g.degrees = slices.Clone(g.degrees)
	slice := &fieldSlice{grade: g, space: s}
	for row, c := range s.coordinates {
		if c.block != g.block {
			continue
		}
		err := s.monomials(g.degrees, g.weight+c.weight, func(exponents []int) error {
			slice.basis = append(slice.basis, monomialField{s.exponents.Clone(exponents), row})
			s.stored += 4 + len(exponents)/4
			return work.PolynomialSize.Check(ctx, s.stored)
		})
		if err != nil {
			return nil, err
		}
	}
	s.slices[string(s.key)] = slice
	return slice, nil
}

// monomials visits those with the given degrees in the blocks and the given weight.
func (s *fieldSpace) monomials(degrees []int, weight int, visit func(exponents []int) error) error {
	// The blocks after block b can add any weight between ±reach[b].
	reach := make([]int, s.blocks)
	for _, c := range slices.Backward(s.coordinates) {
		if c.first && c.block > 0 {
			reach[c.block-1] = reach[c.block] + degrees[c.block]*c.weight
		}
	}
	exponents := make([]int, len(s.coordinates))
	var fill func(i, degree, weight int) error
	fill = func(i, degree, weight int) error {
		if i == len(exponents) {
			return visit(exponents)
		}
		c := s.coordinates[i]
		if c.first {
			degree = degrees[c.block]
		}
		// The exponent must leave a weight that the later coordinates can make up.
		most, least := degree, degree
		if !c.last {
			most = min(degree, (weight+reach[c.block]+degree*c.topWeight)/(c.weight+c.topWeight))
			least = max(0, (weight-reach[c.block]-degree*(c.weight-2)+1)/2)
		} else if needed := weight - degree*c.weight; needed > reach[c.block] || needed < -reach[c.block] {
			return nil
		}
		for e := most; e >= least; e-- {
			exponents[i] = e
			if err := fill(i+1, degree-e, weight-e*c.weight); err != nil {
				return err
			}
		}
		return nil
	}
	return fill(0, 0, weight)
}
