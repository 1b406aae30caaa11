package poly

import (
	"math/big"

	"github.com/nilform/nilform/internal/kernel/modp"
	"github.com/nilform/nilform/internal/kernel/multiword"
)

// wordBits is the largest bit length that stays in machine words. Two such
// numbers add without overflowing 128 bits.
const wordBits = 126

// An integer is immutable. It is in words when it has at most wordBits bits,
// and in large otherwise, so equal integers have equal forms.
type integer struct {
	words int128
	large *big.Int
}

var one = small(1)

func small(n int64) integer { return integer{words: int128{uint64(n), n >> 63}} }

// isLong reports whether n has more than wordBits bits.
func isLong(n *big.Int) bool {
	digits := n.Bits()
	return len(digits) > 2 || len(digits) == 2 && digits[1]>>(wordBits-64) != 0
}

// fromBig may keep n, which must not change afterwards.
func fromBig(n *big.Int) integer {
	if isLong(n) {
		return integer{large: n}
	}
	var words int128
	digits := n.Bits()
	if len(digits) > 0 {
		words.lo = uint64(digits[0])
	}
	if len(digits) > 1 {
		words.hi = int64(digits[1])
	}
	if n.Sign() < 0 {
		words = words.neg()
	}
	return integer{words: words}
}

// copyOfBig does not keep n.
func copyOfBig(n *big.Int) integer {
	if isLong(n) {
		return integer{large: new(big.Int).Set(n)}
	}
	return integer{words: fromBig(n).words}
}

// toBig returns a number that must not be changed.
func (a integer) toBig() *big.Int {
	if a.large != nil {
		return a.large
	}
	return a.inBig(new(big.Int))
}

// inBig is toBig, but uses spare where that would make a new number.
func (a integer) inBig(spare *big.Int) *big.Int {
	if a.large != nil {
		return a.large
	}
	size := a.words.abs()
	spare.SetBits(append(spare.Bits()[:0], big.Word(size.lo), big.Word(size.hi)))
	if a.words.hi < 0 {
		spare.Neg(spare)
	}
	return spare
}

// size returns |a|, and reports whether that fits in one word.
func (a integer) size() (size uint64, fits bool) {
	words := a.words.abs()
	return words.lo, a.large == nil && words.hi == 0
}

// sizeModulo returns |a| mod d.
func (a integer) sizeModulo(d uint64) uint64 {
	if a.large != nil {
		return multiword.Remainder(a.large, d)
	}
	_, rest := a.words.divWord(d)
	return rest
}

// residue returns a in the field.
func (a integer) residue(field modp.Field) uint64 {
	rest := a.sizeModulo(uint64(field))
	if a.isNegative() {
		return field.Sub(0, rest)
	}
	return rest
}

func (a integer) isZero() bool { return a == integer{} }

func (a integer) isNegative() bool { return a.words.hi < 0 || a.large != nil && a.large.Sign() < 0 }

func (a integer) equal(b integer) bool {
	return a == b || a.large != nil && b.large != nil && a.large.Cmp(b.large) == 0
}

func (a integer) bitLen() int {
	if a.large != nil {
		return a.large.BitLen()
	}
	return a.words.bitLen()
}

func (a integer) neg() integer {
	if a.large != nil {
		return integer{large: new(big.Int).Neg(a.large)}
	}
	return integer{words: a.words.neg()}
}

func (a integer) abs() integer {
	if a.isNegative() {
		return a.neg()
	}
	return a
}

func (a integer) add(b integer) integer {
	if a.large == nil && b.large == nil {
		if sum := a.words.add(b.words); sum.bitLen() <= wordBits {
			return integer{words: sum}
		}
	}
	return fromBig(new(big.Int).Add(a.toBig(), b.toBig()))
}

// productFitsWords reports whether a, b and their product are all sure to be in words.
func (a integer) productFitsWords(b integer) bool {
	if a.large != nil || b.large != nil {
		return false
	}
	return a.words.isTiny() && b.words.isTiny() || a.words.bitLen()+b.words.bitLen() <= wordBits
}

func (a integer) mul(b integer) integer {
	if a.productFitsWords(b) {
		return integer{words: a.words.mul(b.words)}
	}
	switch one {
	case a:
		return b
	case b:
		return a
	}
	s := newScratch()
	defer s.release()
	return copyOfBig(s.result.Mul(a.inBig(&s.a), b.inBig(&s.b)))
}

// quo divides a by one of its divisors.
func (a integer) quo(d integer) integer {
	q, _ := a.exactQuo(d)
	return q
}

// exactQuo reports whether a/d is an integer, for d ≠ 0, and then returns it.
func (a integer) exactQuo(d integer) (integer, bool) {
	if d == one {
		return a, true
	}
	if size, fits := d.size(); fits && a.large == nil {
		q, rest := a.words.divWord(size)
		if a.isNegative() != d.isNegative() {
			q = q.neg()
		}
		return integer{words: q}, rest == 0
	}
	s := newScratch()
	defer s.release()
	s.divisor.Set(d.inBig(&s.b))
	if !s.divisor.Divide(&s.result, a.inBig(&s.a)) {
		return integer{}, false
	}
	return copyOfBig(&s.result), true
}

// divides reports whether b is a multiple of a.
func (a integer) divides(b integer) bool {
	if a.isZero() {
		return b.isZero()
	}
	_, exact := b.exactQuo(a)
	return exact
}

// gcd is never negative, and gcd(0, b) is |b|.
func gcd(a, b integer) integer {
	var common uint64
	x, xFits := a.size()
	y, yFits := b.size()
	switch {
	case xFits && yFits:
		common = multiword.GCDOfWords(y, x)
	case a.isZero():
		return b.abs()
	case b.isZero():
		return a.abs()
	case a == one || b == one:
		return one
	case xFits:
		common = multiword.GCDOfWords(x, b.sizeModulo(x))
	case yFits:
		common = multiword.GCDOfWords(y, a.sizeModulo(y))
	default:
		s := newScratch()
		defer s.release()
		return copyOfBig(s.reducer.GCD(a.inBig(&s.a), b.inBig(&s.b)))
	}
	return integer{words: int128{lo: common}}
}
