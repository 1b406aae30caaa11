package sl2

import (
	"context"
	"math/big"
	"slices"

	"github.com/nilform/nilform/internal/work"
	"github.com/nilform/nilform/poly"
)

// A piece is a vector in one slice, times a monomial in the constants.
// Its entries are integers over one denominator, and are never changed.
type piece struct {
	slice       *fieldSlice
	constants   []int // exponents of the variables beyond the coordinates
	entries     []big.Int
	denominator *big.Int
}

func (p piece) isZero() bool {
	for i := range p.entries {
		if p.entries[i].Sign() != 0 {
			return false
		}
	}
	return true
}

// size counts the entries as the limit on polynomial size counts terms.
func (p piece) size() int {
	words := 0
	for i := range p.entries {
		words += len(p.entries[i].Bits())
	}
	return len(p.entries) + words/4
}

// newIntegers returns n zeros that can grow to the given words in one allocation.
func newIntegers(n, words int) []big.Int {
	integers := make([]big.Int, n)
	room := make([]big.Word, n*words)
	for i := range integers {
		integers[i].SetBits(room[i*words : i*words : (i+1)*words])
	}
	return integers
}

func longest(integers []big.Int) (words int) {
	for i := range integers {
		words = max(words, len(integers[i].Bits()))
	}
	return words
}

// raised applies L_M.
func (p piece) raised() piece { return p.mapped(p.slice.raise, p.slice.above) }

// lowered applies L_N.
func (p piece) lowered() piece { return p.mapped(p.slice.lower, p.slice.below) }

func (p piece) mapped(operator []operatorEntry, target *fieldSlice) piece {
	image := newIntegers(len(target.basis), longest(p.entries)+2)
	var factor, term big.Int
	for _, e := range operator {
		from, to := &p.entries[e.from], &image[e.to]
		switch {
		case from.Sign() == 0:
		case e.factor == -1:
			to.Sub(to, from)
		case to.Sign() == 0:
			to.Mul(from, factor.SetInt64(e.factor))
		default:
			to.Add(to, term.Mul(from, factor.SetInt64(e.factor)))
		}
	}
	p.slice, p.entries = target, image
	return p
}

// over returns p/n.
func (p piece) over(n int) piece {
	p.denominator = new(big.Int).Mul(p.denominator, big.NewInt(int64(n)))
	return p
}

// minus returns p - q, where the denominator of q is a multiple of that of p.
func (p piece) minus(q piece) piece {
	factor := new(big.Int).Quo(q.denominator, p.denominator)
	words := max(longest(p.entries)+len(factor.Bits()), longest(q.entries))
	difference := newIntegers(len(p.entries), words+1)
	for i := range difference {
		difference[i].Mul(&p.entries[i], factor)
		difference[i].Sub(&difference[i], &q.entries[i])
	}
	q.entries = difference
	return q
}

// cut writes v as scale times a sum of pieces with whole entries. It groups them
// by slice, and links each slice as far as its splitting needs.
func (s *fieldSpace) cut(ctx context.Context, v Field) (scale *big.Rat, groups [][]piece, err error) {
	scale = commonContent(v)
	n := len(s.coordinates)
	variables := n
	for _, f := range v {
		variables = max(variables, f.NumVariables())
	}
	groupOf := map[*fieldSlice]int{}
	type place struct {
		slice     *fieldSlice
		constants string
	}
	entriesAt := map[place][]big.Int{}
	for row, f := range v {
		if f.IsZero() {
			continue
		}
		var last []int
		var slice *fieldSlice
		var position int
		for term := range f.Scale(new(big.Rat).Inv(scale)).Terms() {
			exponents := append(term.Exponents, make([]int, variables-len(term.Exponents))...)
			m, constants := monomialField{exponents[:n], row}, exponents[n:]
			if !slices.Equal(m.exponents, last) {
				if slice, err = s.slice(ctx, s.gradeOf(m)); err != nil {
					return nil, nil, err
				}
				last, position = m.exponents, slice.position(m)
			}
			if _, seen := groupOf[slice]; !seen {
				if err := slice.linkOutward(ctx); err != nil {
					return nil, nil, err
				}
				groupOf[slice] = len(groups)
				groups = append(groups, nil)
			}
			at := place{slice, keyOf(constants)}
			entries := entriesAt[at]
			if entries == nil {
				s.stored += len(slice.basis)
				if err := work.PolynomialSize.Check(ctx, s.stored); err != nil {
					return nil, nil, err
				}
				entries = make([]big.Int, len(slice.basis))
				entriesAt[at] = entries
				groups[groupOf[slice]] = append(groups[groupOf[slice]], piece{slice, constants, entries, big.NewInt(1)})
			}
			entries[position] = *term.Coefficient.Num() // which is a copy already
		}
	}
	return scale, groups, nil
}

// commonContent returns the largest rational of which all coefficients are whole multiples.
func commonContent(v Field) *big.Rat {
	numerator, denominator := new(big.Int), big.NewInt(1)
	for _, f := range v {
		content := f.Content()
		numerator.GCD(nil, nil, numerator, content.Num())
		denominator = lcm(denominator, content.Denom())
	}
	return new(big.Rat).SetFrac(numerator, denominator)
}

func lcm(a, b *big.Int) *big.Int {
	multiple := new(big.Int).GCD(nil, nil, a, b)
	return multiple.Mul(multiple.Quo(b, multiple), a)
}

// join returns scale times the sum of the pieces.
func (s *fieldSpace) join(ctx context.Context, scale *big.Rat, groups [][]piece) (Field, error) {
	pieces := slices.Concat(groups...)
	denominator := big.NewInt(1)
	for _, p := range pieces {
		denominator = lcm(denominator, p.denominator)
	}
	factors := make([]big.Int, len(pieces))
	for k, p := range pieces {
		factors[k].Quo(denominator, p.denominator)
	}
	scale = new(big.Rat).Quo(scale, new(big.Rat).SetInt(denominator))
	v := make(Field, len(s.coordinates))
	err := work.Parallel(ctx, len(v), func(row int) error {
		var terms []poly.Term
		for k, p := range pieces {
			for i, m := range p.slice.basis {
				if m.row != row || p.entries[i].Sign() == 0 {
					continue
				}
				coefficient := new(big.Rat)
				coefficient.Num().Mul(&p.entries[i], &factors[k])
				terms = append(terms, poly.Term{Coefficient: coefficient, Exponents: slices.Concat(m.exponents, p.constants)})
			}
		}
		f, err := poly.FromTerms(terms...)
		v[row] = f.Scale(scale)
		return err
	})
	return v, err
}
