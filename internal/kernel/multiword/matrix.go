// Package multiword computes with integers of a few words, where math/big would spend
// most of its time on allocation.
package multiword

import (
	"math/big"
	"math/bits"
	"slices"
)

// A Matrix holds integers in two's complement, all in one block. It is immutable.
type Matrix struct {
	rows, columns int
	words         []uint
	// An entry takes stride words, the lowest first. Those past width only repeat its sign.
	stride, width int
}

// NewMatrix copies entries that are given row by row. A nil entry is 0.
func NewMatrix(rows, columns int, entries []*big.Int) Matrix {
	longest := 0
	for _, x := range entries {
		if x != nil {
			longest = max(longest, len(x.Bits()))
		}
	}
	m := zeros(rows, columns, longest+1)
	for i, x := range entries {
		if x == nil {
			continue
		}
		entry := m.entry(i)
		for k, word := range x.Bits() {
			entry[k] = uint(word)
		}
		if x.Sign() < 0 {
			negate(entry)
		}
	}
	return m.trimmed()
}

func zeros(rows, columns, width int) Matrix {
	return Matrix{rows: rows, columns: columns, words: make([]uint, rows*columns*width), stride: width, width: width}
}

func (m *Matrix) entry(i int) []uint { return m.words[i*m.stride:][:m.width] }

// trimmed lowers the width as far as all entries allow.
func (m Matrix) trimmed() Matrix {
	for ; m.width > 1; m.width-- {
		for top := m.width - 1; top < len(m.words); top += m.stride {
			if m.words[top] != signOf(m.words[top-1]) {
				return m
			}
		}
	}
	return m
}

// signOf returns the word that continues a number with this last word.
func signOf(word uint) uint { return uint(int(word) >> (bits.UintSize - 1)) }

func negate[W uint | big.Word](x []W) {
	var borrow uint
	for k, word := range x {
		var difference uint
		difference, borrow = bits.Sub(0, uint(word), borrow)
		x[k] = W(difference)
	}
}

// Words returns the size of the matrix in words.
func (m Matrix) Words() int { return len(m.words) }

// IsZero reports whether all entries are 0.
func (m Matrix) IsZero() bool {
	return !slices.ContainsFunc(m.words, func(word uint) bool { return word != 0 })
}

// At sets z to an entry, and returns z.
func (m *Matrix) At(row, column int, z *big.Int) *big.Int {
	entry := m.entry(row*m.columns + column)
	words := slices.Grow(z.Bits()[:0], m.width)[:m.width]
	for k, word := range entry {
		words[k] = big.Word(word)
	}
	if signOf(entry[m.width-1]) == 0 {
		return z.SetBits(words)
	}
	negate(words)
	return z.Neg(z.SetBits(words))
}

// An Entry of a sparse operator adds Factor times row From to row To.
type Entry struct {
	From, To int
	Factor   int64
}

// Mapped returns the operator times m, with so many rows. The sizes of the factors
// that go to one row must add up to less than 2^63.
func (m Matrix) Mapped(operator []Entry, rows int) Matrix {
	image := zeros(rows, m.columns, m.width+1)
	for _, e := range operator {
		flip := signOf(uint(e.Factor))
		size := (uint(e.Factor) ^ flip) - flip
		for j := range m.columns {
			addMultiple(image.entry(e.To*m.columns+j), m.entry(e.From*m.columns+j), size, flip)
		}
	}
	return image.trimmed()
}

// TimesMinus returns c·m - n, for c > 0 and matrices of one shape.
func (m Matrix) TimesMinus(c *big.Int, n Matrix) Matrix {
	const minus = ^uint(0)
	difference := zeros(m.rows, m.columns, max(m.width+len(c.Bits()), n.width)+1)
	for i := range m.rows * m.columns {
		sum := difference.entry(i)
		for k, word := range c.Bits() {
			addMultiple(sum[k:], m.entry(i), uint(word), 0)
		}
		addMultiple(sum, n.entry(i), 1, minus)
	}
	return difference.trimmed()
}

// addMultiple adds factor·x to a sum that is no shorter, or subtracts it if flip
// is all ones. That rests on -x = ^x + 1.
func addMultiple(sum, x []uint, factor, flip uint) {
	carry := factor & flip
	low, high := sum[:len(x)], sum[len(x):]
	for k, word := range x {
		carry, low[k] = multiplyAdd(word^flip, factor, low[k], carry)
	}
	sign := signOf(x[len(x)-1]) ^ flip
	for k := range high {
		carry, high[k] = multiplyAdd(sign, factor, high[k], carry)
	}
}

// multiplyAdd returns a·b + c + d, which fits in two words.
func multiplyAdd(a, b, c, d uint) (high, low uint) {
	high, low = bits.Mul(a, b)
	low, carry := bits.Add(low, c, 0)
	high, _ = bits.Add(high, 0, carry)
	low, carry = bits.Add(low, d, 0)
	high, _ = bits.Add(high, 0, carry)
	return high, low
}
