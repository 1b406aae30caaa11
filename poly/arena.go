package poly

import "math/big"

// An arena holds the long coefficients of one polynomial in a few blocks, where
// math/big would allocate twice for each.
type arena struct {
	numbers []big.Int  // unused
	digits  []big.Word // unused
	kept    int
}

// keep returns a copy of n.
func (a *arena) keep(n *big.Int) integer {
	if !isLong(n) {
		return fromBig(n)
	}
	// Blocks grow with the polynomial, so that little of the last one is wasted.
	const mostDigits = 1 << 12
	digits := n.Bits()
	count := max(1, min(2+a.kept/2, mostDigits/len(digits)))
	if len(a.numbers) == 0 {
		a.numbers = make([]big.Int, count)
	}
	if len(a.digits) < len(digits) {
		a.digits = make([]big.Word, count*len(digits))
	}
	kept := &a.numbers[0]
	copy(a.digits, digits)
	kept.SetBits(a.digits[:len(digits):len(digits)])
	if n.Sign() < 0 {
		kept.Neg(kept)
	}
	a.numbers, a.digits = a.numbers[1:], a.digits[len(digits):]
	a.kept++
	return integer{large: kept}
}

// A tally sums products of integers, and uses its memory again. The zero value is 0.
type tally struct {
	words         int128 // short
	large         big.Int
	a, b, product big.Int
	results       arena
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
