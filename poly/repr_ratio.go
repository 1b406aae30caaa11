package poly

import "math/big"

// A ratio is a rational number in lowest terms with den > 0.
type ratio struct{ num, den integer }

func fromRat(c *big.Rat) ratio {
	if c.IsInt() {
		return ratio{copyOfBig(c.Num()), one}
	}
	return ratio{copyOfBig(c.Num()), copyOfBig(c.Denom())}
}

// toRat sets the denominator in place, since SetFrac would look for a common factor again.
func (r ratio) toRat() *big.Rat {
	c := new(big.Rat)
	c.SetInt(r.num.inBig(c.Num()))
	if r.den != one {
		c.Denom().Set(r.den.inBig(c.Denom()))
	}
	return c
}

// The methods that sums call for each summand take pointers, as a ratio is dear to copy.

// multiplyBy sets r to r·s.
func (r *ratio) multiplyBy(s *ratio) {
	if r.den == one && s.den == one {
		r.num = r.num.mul(s.num)
		return
	}
	g, h := gcd(r.num, s.den), gcd(s.num, r.den)
	r.num = r.num.quo(g).mul(s.num.quo(h))
	r.den = r.den.quo(h).mul(s.den.quo(g))
}

func (r ratio) mul(s ratio) ratio {
	r.multiplyBy(&s)
	return r
}

func (r ratio) times(n integer) ratio {
	if n == one {
		return r
	}
	return r.mul(ratio{n, one})
}

// inverse returns 1/r for r ≠ 0.
func (r ratio) inverse() ratio {
	if r.num.isNegative() {
		return ratio{r.den.neg(), r.num.neg()}
	}
	return ratio{r.den, r.num}
}

// shrinkToDivide sets r to the largest number of which both r and s are integer multiples.
func (r *ratio) shrinkToDivide(s *ratio) {
	r.num = gcd(r.num, s.num)
	if s.den != one && !s.den.equal(r.den) {
		r.den = r.den.mul(s.den.quo(gcd(r.den, s.den)))
	}
}

// over returns r/d, which must be an integer.
func (r *ratio) over(d *ratio) integer {
	n := r.num.quo(d.num)
	if d.den == one {
		return n
	}
	return n.mul(d.den.quo(r.den))
}
