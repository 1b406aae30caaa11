// Package ball computes with real numbers to any precision. Each carries a bound on
// its error, so a sign that it shows is proved.
package ball

import "math/big"

// A Ball is an interval that holds a real number. It is immutable. The zero Ball is
// unknown, as after a division by a ball that holds 0, and so is all that comes of it.
type Ball struct {
	mid, radius *big.Float
}

// maxExponent bounds the binary exponents, since a sum takes time for their difference.
const maxExponent = 1 << 22

// FromRat returns c. The results of operations have the precision of their first operand.
func FromRat(c *big.Rat, precision uint) Ball {
	return rounded(new(big.Float).SetPrec(precision).SetRat(c), bound())
}

// bound returns a radius of 0 that rounds upwards.
func bound() *big.Float { return new(big.Float).SetPrec(32).SetMode(big.AwayFromZero) }

// rounded adds the error of the operation that gave mid to the radius, which it takes over.
func rounded(mid, radius *big.Float) Ball {
	exponent := mid.MantExp(nil)
	if max(exponent, -exponent, radius.MantExp(nil)) > maxExponent {
		return Ball{}
	}
	if mid.Acc() != big.Exact {
		radius.Add(radius, powerOfTwo(exponent-int(mid.Prec())))
	}
	return Ball{mid, radius}
}

func powerOfTwo(exponent int) *big.Float { return new(big.Float).SetMantExp(big.NewFloat(1), exponent) }

// blank returns 0 with the precision of x.
func (x Ball) blank() *big.Float { return new(big.Float).SetPrec(x.mid.Prec()) }

// exactly returns a number with no more bits than x has, in the precision of x.
func (x Ball) exactly(value *big.Float) Ball { return Ball{x.blank().Set(value), bound()} }

func (x Ball) integer(n int) Ball { return Ball{x.blank().SetInt64(int64(n)), bound()} }

// widened returns x with a further error.
func (x Ball) widened(by *big.Float) Ball {
	if !x.IsKnown() {
		return x
	}
	return Ball{x.mid, bound().Add(x.radius, by)}
}

// size bounds the absolute value from above.
func (x Ball) size() *big.Float {
	size := bound().Abs(x.mid)
	return size.Add(size, x.radius)
}

// isBelow reports whether |x| < 2^exponent.
func (x Ball) isBelow(exponent int) bool {
	return x.IsKnown() && x.size().Cmp(powerOfTwo(exponent)) < 0
}

// IsKnown reports whether x has any bounds.
func (x Ball) IsKnown() bool { return x.mid != nil }

// Sign returns the sign of all numbers in x, or 0 if they have not one.
func (x Ball) Sign() int {
	if !x.IsKnown() || new(big.Float).Abs(x.mid).Cmp(x.radius) <= 0 {
		return 0
	}
	return x.mid.Sign()
}

// Mid returns the midpoint of a known ball.
func (x Ball) Mid() *big.Float { return new(big.Float).Copy(x.mid) }

// HasBits reports whether the relative error is below 2^-n.
func (x Ball) HasBits(n int) bool {
	return x.IsKnown() && (x.radius.Sign() == 0 || x.Sign() != 0 && x.mid.MantExp(nil)-x.radius.MantExp(nil) > n)
}

// Neg returns -x.
func (x Ball) Neg() Ball {
	if !x.IsKnown() {
		return x
	}
	return Ball{x.blank().Neg(x.mid), x.radius}
}

// Add returns x + y.
func (x Ball) Add(y Ball) Ball {
	if !x.IsKnown() || !y.IsKnown() {
		return Ball{}
	}
	return rounded(x.blank().Add(x.mid, y.mid), bound().Add(x.radius, y.radius))
}

// Sub returns x - y.
func (x Ball) Sub(y Ball) Ball { return x.Add(y.Neg()) }

// Mul returns x·y.
func (x Ball) Mul(y Ball) Ball {
	if !x.IsKnown() || !y.IsKnown() {
		return Ball{}
	}
	radius := bound().Mul(x.size(), y.radius)
	radius.Add(radius, bound().Mul(y.size(), x.radius))
	return rounded(x.blank().Mul(x.mid, y.mid), radius)
}

// Quo returns x/y.
func (x Ball) Quo(y Ball) Ball {
	if !x.IsKnown() || y.Sign() == 0 {
		return Ball{}
	}
	// The error is at most (x.radius + |x.mid/y.mid|·y.radius)/(|y.mid| - y.radius).
	least := bound().SetMode(big.ToZero).Sub(new(big.Float).Abs(y.mid), y.radius)
	radius := bound().Quo(x.mid, y.mid)
	radius.Abs(radius).Mul(radius, y.radius).Add(radius, x.radius).Quo(radius, least)
	return rounded(x.blank().Quo(x.mid, y.mid), radius)
}

// doubled returns x·2^n.
func (x Ball) doubled(n int) Ball {
	if !x.IsKnown() {
		return x
	}
	return x.Mul(x.exactly(powerOfTwo(n)))
}

// Raised returns x^n for n ≥ 1.
func (x Ball) Raised(n int) Ball {
	switch {
	case n == 1:
		return x
	case n%2 == 1:
		return x.Mul(x.Raised(n - 1))
	}
	return x.Mul(x).Raised(n / 2)
}
