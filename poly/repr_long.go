package poly

import (
	"math/big"
	"sync"

	"github.com/nilform/nilform/internal/kernel/multiword"
	"github.com/nilform/nilform/internal/kernel/store"
)

// A scratch is room for the operands and results of math/big.
type scratch struct {
	a, b, result big.Int
	reducer      multiword.Reducer
	divisor      multiword.Divisor
}

var scratches = sync.Pool{New: func() any { return new(scratch) }}

func newScratch() *scratch { return scratches.Get().(*scratch) }

func (s *scratch) release() { scratches.Put(s) }

// longIntegers holds the long coefficients of one polynomial in a few blocks, where
// math/big would allocate twice for each.
type longIntegers struct {
	numbers store.Arena[big.Int]
	digits  store.Arena[big.Word]
}

// keep returns a copy of n.
func (a *longIntegers) keep(n *big.Int) integer {
	if !isLong(n) {
		return fromBig(n)
	}
	kept := &a.numbers.Take(1)[0]
	kept.SetBits(a.digits.Take(len(n.Bits()))[:0])
	return integer{large: kept.Set(n)}
}

// A tally sums products of integers, and uses its memory again. The zero value is 0.
type tally struct {
	words         int128 // short
	large         big.Int
	a, b, product big.Int
	results       longIntegers
}

// add adds a·b.
func (t *tally) add(a, b integer) {
	if a.productFitsWords(b) {
		sum := t.words.add(a.words.mul(b.words))
		if sum.isShort() {
			t.words = sum
			return
		}
	}
	switch {
	case b == one:
		t.large.Add(&t.large, a.inBig(&t.a))
	case t.large.Sign() == 0:
		t.large.Mul(a.inBig(&t.a), b.inBig(&t.b))
	default:
		t.large.Add(&t.large, t.product.Mul(a.inBig(&t.a), b.inBig(&t.b)))
	}
}

// take returns the sum, and starts again from 0.
func (t *tally) take() integer {
	sum := integer{words: t.words}
	t.words = int128{}
	if t.large.Sign() == 0 {
		return sum
	}
	if !sum.isZero() {
		t.large.Add(&t.large, sum.inBig(&t.a))
	}
	sum = t.results.keep(&t.large)
	t.large.SetInt64(0)
	return sum
}
