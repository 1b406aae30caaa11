package poly

import (
	"encoding/binary"
	"math/big"
	"math/bits"
)

// wordBits is the largest bit length that stays in machine words. Two such
// numbers add without overflowing 128 bits.
const wordBits = 126

// An int128 is a two's complement integer.
type int128 struct {
	lo uint64
	hi int64
}

func (a int128) add(b int128) int128 {
	lo, carry := bits.Add64(a.lo, b.lo, 0)
	hi, _ := bits.Add64(uint64(a.hi), uint64(b.hi), carry)
	return int128{lo, int64(hi)}
}

// isShort reports whether a is so far below wordBits that two such add within it.
func (a int128) isShort() bool { return -1<<60 <= a.hi && a.hi < 1<<60 }

// mul is exact when the product fits; callers bound it first.
func (a int128) mul(b int128) int128 {
	hi, lo := bits.Mul64(a.lo, b.lo)
	return int128{lo, int64(hi) + a.hi*int64(b.lo) + int64(a.lo)*b.hi}
}

func (a int128) sub(b int128) int128 {
	lo, borrow := bits.Sub64(a.lo, b.lo, 0)
	hi, _ := bits.Sub64(uint64(a.hi), uint64(b.hi), borrow)
	return int128{lo, int64(hi)}
}

func (a int128) neg() int128 { return int128{}.sub(a) }

// signBit is 1 for a negative number, and otherwise 0.
func (a int128) signBit() uint64 { return uint64(a.hi) >> 63 }

func (a int128) abs() int128 {
	if a.hi < 0 {
		return a.neg()
	}
	return a
}

func (a int128) bitLen() int {
	if a = a.abs(); a.hi != 0 {
		return 64 + bits.Len64(uint64(a.hi))
	}
	return bits.Len64(a.lo)
}

// divWord returns |a| / d and |a| mod d.
func (a int128) divWord(d uint64) (int128, uint64) {
	if a = a.abs(); a.hi == 0 {
		return int128{lo: a.lo / d}, a.lo % d
	}
	lo, rem := bits.Div64(uint64(a.hi)%d, a.lo, d)
	return int128{lo, int64(uint64(a.hi) / d)}, rem
}

// An integer is immutable. It is in words when it has at most wordBits bits,
// and in large otherwise, so equal integers have equal forms.
type integer struct {
	words int128
	large *big.Int
}

var one = small(1)

func small(n int64) integer { return integer{words: int128{uint64(n), n >> 63}} }

// fromBig may keep n, which must not change afterwards.
func fromBig(n *big.Int) integer {
	if n.IsInt64() {
		return small(n.Int64())
	}
	if n.BitLen() > wordBits {
		return integer{large: n}
	}
	var bytes [16]byte
	n.FillBytes(bytes[:])
	words := int128{binary.BigEndian.Uint64(bytes[8:]), int64(binary.BigEndian.Uint64(bytes[:8]))}
	if n.Sign() < 0 {
		words = words.neg()
	}
	return integer{words: words}
}

// toBig returns a number that must not be changed.
func (a integer) toBig() *big.Int {
	if a.large != nil {
		return a.large
	}
	if a.words.hi == int64(a.words.lo)>>63 {
		return big.NewInt(int64(a.words.lo))
	}
	size := a.words.abs()
	var bytes [16]byte
	binary.BigEndian.PutUint64(bytes[:8], uint64(size.hi))
	binary.BigEndian.PutUint64(bytes[8:], size.lo)
	n := new(big.Int).SetBytes(bytes[:])
	if a.words.hi < 0 {
		n.Neg(n)
	}
	return n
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

func (a integer) mul(b integer) integer {
	if a.large == nil && b.large == nil && a.words.bitLen()+b.words.bitLen() <= wordBits {
		return integer{words: a.words.mul(b.words)}
	}
	return fromBig(new(big.Int).Mul(a.toBig(), b.toBig()))
}

// quo divides a by one of its divisors.
func (a integer) quo(d integer) integer {
	q, _ := a.exactQuo(d)
	return q
}

// exactQuo returns a/d for d ≠ 0, and reports whether that is an integer.
func (a integer) exactQuo(d integer) (integer, bool) {
	if d == one {
		return a, true
	}
	if size := d.words.abs(); a.large == nil && d.large == nil && size.hi == 0 {
		q, rest := a.words.divWord(size.lo)
		if a.isNegative() != d.isNegative() {
			q = q.neg()
		}
		return integer{words: q}, rest == 0
	}
	q, rest := new(big.Int).QuoRem(a.toBig(), d.toBig(), new(big.Int))
	return fromBig(q), rest.Sign() == 0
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
	if a.isZero() {
		return b.abs()
	}
	if a.large == nil && b.large == nil {
		x, y := a.words.abs(), b.words.abs()
		if x.hi != 0 {
			x, y = y, x
		}
		if x.hi == 0 && x.lo != 0 {
			g := x.lo
			for _, r := y.divWord(g); r != 0; {
				g, r = r, g%r
			}
			return integer{words: int128{lo: g}}
		}
	}
	return fromBig(new(big.Int).GCD(nil, nil, a.toBig(), b.toBig()))
}

// A ratio is a rational number in lowest terms with den > 0.
type ratio struct{ num, den integer }

func fromRat(c *big.Rat) ratio {
	own := func(n *big.Int) integer {
		if n.BitLen() > wordBits {
			n = new(big.Int).Set(n)
		}
		return fromBig(n)
	}
	if c.IsInt() {
		return ratio{own(c.Num()), one}
	}
	return ratio{own(c.Num()), own(c.Denom())}
}

func (r ratio) toRat() *big.Rat {
	if r.den == one {
		return new(big.Rat).SetInt(r.num.toBig())
	}
	return new(big.Rat).SetFrac(r.num.toBig(), r.den.toBig())
}

func (r ratio) mul(s ratio) ratio {
	if r.den == one && s.den == one {
		return ratio{r.num.mul(s.num), one}
	}
	g, h := gcd(r.num, s.den), gcd(s.num, r.den)
	return ratio{r.num.quo(g).mul(s.num.quo(h)), r.den.quo(h).mul(s.den.quo(g))}
}

func (r ratio) times(n integer) ratio { return r.mul(ratio{n, one}) }

// inverse returns 1/r for r ≠ 0.
func (r ratio) inverse() ratio {
	if r.num.isNegative() {
		return ratio{r.den.neg(), r.num.neg()}
	}
	return ratio{r.den, r.num}
}
